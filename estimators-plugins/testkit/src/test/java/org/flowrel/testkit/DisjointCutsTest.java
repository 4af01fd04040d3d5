package org.flowrel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.cutsets.SearchBudget;
import org.flowrel.cutsets.bounds.DisjointCuts;
import org.junit.jupiter.api.Test;

class DisjointCutsTest {
    @Test
    void theBoundIsBelowTheTruthAndUsuallyNear() {
        int near = 0;
        for (int seed = 0; seed < 500; seed++) {
            Problem problem = RandomNetworks.draw(seed).problem();
            double truth = Enumeration.unreliability(problem);
            double bound = DisjointCuts.bound(problem, TestContext.defaults()).lower();
            assertThat(bound).as("seed %d", seed).isLessThanOrEqualTo(truth * (1 + 1e-12));
            near += bound >= truth / 2 ? 1 : 0;
        }
        assertThat(near).isGreaterThan(400);
    }

    @Test
    void findsEveryLayerOfAChainOfPairs() {
        Network.Builder chain = Network.builder();
        for (int i = 0; i < 20; i++) {
            chain.link("" + i, "" + (i + 1), 3, 1e-4).link("" + i, "" + (i + 1), 4, 1e-4);
        }
        Problem problem = Problem.of(chain.build(), Question.flow("0", "20", 4));
        assertThat(DisjointCuts.bound(problem, TestContext.defaults()).lower()).isCloseTo(20e-4, withinPercentage(0.2));
    }

    /** The corners fail with q² each, and every other node of the edges with q³. */
    @Test
    void findsTheCornersOfAMeshWithNoBudgetForFlows() {
        Network.Builder mesh = Network.builder();
        for (int a = 0; a < 30; a++) {
            for (int b = 0; b < 29; b++) {
                mesh.link(a + "-" + b, a + "-" + (b + 1), 1, 1e-4).link(b + "-" + a, (b + 1) + "-" + a, 1, 1e-4);
            }
        }
        Problem problem = Problem.of(mesh.build(), Question.allTerminals());
        TestContext context = TestContext.defaults();
        assertThat(DisjointCuts.likeliest(problem, context, new SearchBudget(context, 0)))
                .filteredOn(cut -> cut.components().length == 2)
                .hasSize(4);
    }
}
