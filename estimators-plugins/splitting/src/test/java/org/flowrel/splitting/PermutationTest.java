package org.flowrel.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Estimator;
import org.flowrel.testkit.Enumeration;
import org.flowrel.testkit.EstimatorContract;
import org.flowrel.testkit.PaperNetworks;
import org.flowrel.testkit.RandomNetworks;
import org.flowrel.testkit.TestContext;
import org.junit.jupiter.api.Test;

class PermutationTest extends EstimatorContract {
    @Override
    protected Estimator estimator() {
        return new Permutation();
    }

    @Override
    protected long samples() {
        return 300;
    }

    /** A wrong merge shows only on some shapes, so this takes more networks than the contract does. */
    @Test
    void mergesOnlyWhatCannotMatter() {
        for (int seed = 100; seed < 500; seed++) {
            Problem problem = RandomNetworks.draw(seed).problem();
            if (estimator().objection(problem).isEmpty()) {
                assertNear(Enumeration.unreliability(problem), problem, 500, 1);
            }
        }
    }

    @Test
    void findsRareDisconnection() {
        assertNear(2.000006000018e-18, KnownNetworks.dodecahedron(1e-6), 10_000, 0.1);
    }

    @Test
    void findsRareShortfallsOfFlow() {
        assertNear(
                1.031687195442e-4, Problem.of(PaperNetworks.fishman(0.01), Question.flow("1", "10", 20)), 10_000, 0.1);
    }

    @Test
    void handlesEightHundredLinks() {
        Network torus = KnownNetworks.torus(20, 1e-3);
        assertNear(400e-12, Problem.of(torus, Question.allTerminals()), 300, 0.05);
        assertNear(2e-12, Problem.of(torus, Question.reach("0", "210")), 3000, 0.5);
    }

    @Test
    void answersWhereEveryOrderGivesOneValue() {
        Network.Builder ring = Network.builder();
        for (int node = 0; node < 6; node++) {
            ring.link("" + node, "" + (node + 1) % 6, 1, 1e-3);
        }
        Problem problem = Problem.of(ring.build(), Question.allTerminals());
        assertNear(Enumeration.unreliability(problem), problem, 500, 0.1);
    }

    @Test
    void objectsToCapacitiesOfMoreStates() {
        assertThat(estimator().objection(KnownNetworks.uniform(PaperNetworks.dodecahedron(0.1), "20", 150)))
                .hasValueSatisfying(reason -> assertThat(reason).contains("two states"));
    }

    private void assertNear(double truth, Problem problem, long samples, double relativeError) {
        Estimate estimate = TestContext.defaults().estimate(estimator(), problem, samples);
        assertThat(estimate.value())
                .as("%s", problem)
                .isCloseTo(truth, within(4.5 * estimate.standardError() + 1e-9 * truth));
        assertThat(2 * estimate.standardError()).isLessThanOrEqualTo(relativeError * truth);
    }
}
