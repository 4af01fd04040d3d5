package org.flowrel.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Goal;
import org.flowrel.testkit.EstimatorContract;
import org.flowrel.testkit.PaperNetworks;
import org.flowrel.testkit.TestContext;
import org.junit.jupiter.api.Test;

class CertainBoundsTest extends EstimatorContract {
    @Override
    protected Estimator estimator() {
        return new CertainBounds();
    }

    @Test
    void stopsOnceTheBoundsAreCloseEnough() {
        Problem problem = Problem.of(PaperNetworks.dodecahedron(1e-6), Question.reach("1", "20"));
        Estimate estimate = TestContext.defaults().withGoal(Goal.DEFAULT).estimate(estimator(), problem, 0);
        assertThat(estimate.interval().method()).isEqualTo("certain");
        assertThat(estimate.relativeError()).isPositive().isLessThanOrEqualTo(0.01);
        assertThat(2.000006000018e-18)
                .isCloseTo(estimate.value(), within(estimate.interval().halfWidth() + 1e-29));
    }
}
