package org.flowrel.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Estimator;
import org.flowrel.testkit.EstimatorContract;
import org.flowrel.testkit.PaperNetworks;
import org.flowrel.testkit.TestContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactTest extends EstimatorContract {
    @Override
    protected Estimator estimator() {
        return new Exact();
    }

    /** Table 1 of Bulteau and El Khadiri. */
    @ParameterizedTest
    @CsvSource({"20, 0.985506", "36, 0.909608", "50, 0.667960", "60, 0.456285", "71, 0.372807"})
    void givesThePublishedValues(int demand, double reliability) {
        Problem problem = Problem.of(PaperNetworks.fishman(0.1), Question.flow("1", "10", demand));
        Estimate estimate = TestContext.defaults().estimate(estimator(), problem, 0);
        assertThat(estimate.exact()).isTrue();
        assertThat(estimate.value()).isCloseTo(1 - reliability, within(5e-7));
    }
}
