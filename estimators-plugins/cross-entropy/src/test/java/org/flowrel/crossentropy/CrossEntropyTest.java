package org.flowrel.crossentropy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Goal;
import org.flowrel.testkit.EstimatorContract;
import org.flowrel.testkit.PaperNetworks;
import org.flowrel.testkit.TestContext;
import org.junit.jupiter.api.Test;

class CrossEntropyTest extends EstimatorContract {
    @Override
    protected Estimator estimator() {
        return new CrossEntropy();
    }

    /** Eighty equal generators, of which sixteen or more must fail: a binomial tail. */
    @Test
    void findsAShortageThatTakesManyOutages() {
        Network.Builder network = Network.builder();
        for (int i = 0; i < 80; i++) {
            network.arc("s", "t", 1, 0.02);
        }
        double tail = 0;
        double term = Math.pow(0.98, 80);
        for (int failed = 0; failed <= 80; failed++) {
            tail += failed >= 16 ? term : 0;
            term *= (80.0 - failed) / (failed + 1) * 0.02 / 0.98;
        }
        Problem problem = Problem.of(network.build(), Question.flow("s", "t", 65));
        Estimate estimate = TestContext.defaults().withGoal(Goal.DEFAULT).estimate(estimator(), problem, 40_000);
        assertThat(estimate.value()).isCloseTo(tail, within(4 * estimate.standardError()));
        assertThat(estimate.relativeError()).isLessThan(0.05);
    }

    /** Each of the twenty nodes can be cut off, and a tilt alone would settle on one or two of them. */
    @Test
    void doesNotSettleOnOneWayOfFailing() {
        Problem problem = Problem.of(PaperNetworks.dodecahedron(1e-5), Question.allTerminals());
        Estimate estimate = TestContext.defaults().withGoal(Goal.DEFAULT).estimate(estimator(), problem, 20_000);
        assertThat(estimate.value()).isCloseTo(20e-15, withinPercentage(5));
    }
}
