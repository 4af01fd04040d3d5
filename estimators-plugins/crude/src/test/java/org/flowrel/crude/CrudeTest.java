package org.flowrel.crude;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Estimator;
import org.flowrel.testkit.EstimatorContract;
import org.flowrel.testkit.PaperNetworks;
import org.flowrel.testkit.TestContext;
import org.junit.jupiter.api.Test;

class CrudeTest extends EstimatorContract {
    @Override
    protected Estimator estimator() {
        return new Crude();
    }

    @Test
    void seeingNoFailureGivesAnUpperLimit() {
        Problem problem = Problem.of(PaperNetworks.dodecahedron(1e-6), Question.reach("1", "20"));
        Estimate estimate = TestContext.defaults().estimate(estimator(), problem, 10_000);
        assertThat(estimate.value()).isZero();
        assertThat(estimate.interval().upper()).isCloseTo(-Math.log(0.025) / 10_000, withinPercentage(0.1));
        assertThat(estimate.warnings()).singleElement().asString().contains("No failure was seen");
    }
}
