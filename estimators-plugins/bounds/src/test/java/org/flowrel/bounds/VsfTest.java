package org.flowrel.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Estimator;
import org.flowrel.testkit.Enumeration;
import org.flowrel.testkit.EstimatorContract;
import org.flowrel.testkit.PaperNetworks;
import org.flowrel.testkit.RandomNetworks;
import org.flowrel.testkit.TestContext;
import org.junit.jupiter.api.Test;

class VsfTest extends EstimatorContract {
    @Override
    protected Estimator estimator() {
        return new Vsf();
    }

    @Test
    void countsTheSmallestCutAndTheShortestPathOrTree() {
        Network links = PaperNetworks.dodecahedron(0.1);
        assertCounts(links, Dodecahedron.QUESTION, 3, 5);
        assertCounts(links, Question.allTerminals(), 3, 19);
        Network nodesToo = links.mapNodes(
                node -> node.id().equals("1") || node.id().equals("20") ? node : node.withFailureProbability(0.1));
        assertCounts(nodesToo, Dodecahedron.QUESTION, 3, 9);
    }

    @Test
    void decidesNoStateWrongly() {
        for (int seed = 0; seed < 600; seed++) {
            Problem problem = RandomNetworks.draw(seed).problem();
            if (problem.isConnectivity()
                    && TestContext.defaults().openSolver(problem).meetsDemand()) {
                checkEveryState(new Connectivity(problem));
            }
        }
    }

    @Test
    void objectsToFlow() {
        assertThat(estimator().objection(Problem.of(PaperNetworks.fishman(0.1), Question.flow("1", "10", 50))))
                .hasValueSatisfying(reason -> assertThat(reason).contains("connectivity"));
    }

    private static void checkEveryState(Connectivity network) {
        Problem problem = network.problem();
        int smallestCut = Vsf.smallestCut(network, TestContext.defaults());
        int shortestPath = Vsf.shortestPath(network);
        Enumeration.forEachState(problem, (capacities, probability) -> {
            int failed = 0;
            int working = 0;
            for (int component = 0; component < capacities.length; component++) {
                failed += network.isRandom(component) && capacities[component] == 0 ? 1 : 0;
                working += network.isRandom(component) && capacities[component] > 0 ? 1 : 0;
            }
            boolean works = Enumeration.maxFlow(problem, capacities) >= problem.demand();
            assertThat(works ? working >= shortestPath : failed >= smallestCut)
                    .as("%s", problem)
                    .isTrue();
        });
    }

    private static void assertCounts(Network network, Question question, int smallestCut, int shortestPath) {
        Connectivity connectivity = new Connectivity(Problem.of(network, question));
        assertThat(Vsf.smallestCut(connectivity, TestContext.defaults())).isEqualTo(smallestCut);
        assertThat(Vsf.shortestPath(connectivity)).isEqualTo(shortestPath);
    }
}
