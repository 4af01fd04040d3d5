package org.flowrel.reductions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.model.Supply;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Reducer;
import org.flowrel.api.spi.Reducer.Reduction;
import org.flowrel.testkit.Enumeration;
import org.flowrel.testkit.RandomNetworks;
import org.flowrel.testkit.TestContext;
import org.junit.jupiter.api.Test;

class ReductionsTest {
    @Test
    void isRegistered() {
        assertThat(ServiceLoader.load(Reducer.class)).hasAtLeastOneElementOfType(Reductions.class);
    }

    @Test
    void keepsTheUnreliabilityOfRandomNetworks() {
        for (int seed = 0; seed < 600; seed++) {
            check(RandomNetworks.draw(seed).problem());
        }
    }

    @Test
    void keepsTheUnreliabilityOfSparseNetworks() {
        for (int seed = 0; seed < 600; seed++) {
            check(SparseNetworks.draw(seed));
        }
    }

    @Test
    void solvesALongChainOfPairsWithAllItsDigits() {
        int pairs = 20_000;
        Network.Builder network = Network.builder();
        for (int i = 0; i < 2 * pairs; i++) {
            network.link(Link.between("e" + i, "n" + i / 2, "n" + (i / 2 + 1)));
        }
        Question question = Question.terminals("n0", "n" + pairs);
        assertSolved(network.build().withFailureProbability(1e-13), question, pairs * 1e-26);
    }

    @Test
    void mergesManyLinksBetweenTwoHubs() {
        Network.Builder network = Network.builder();
        for (int i = 0; i < 30; i++) {
            network.link(Link.between("forth" + i, "s", "t").withDirected(i % 3 == 0));
            network.link(Link.between("back" + i, "t", "s").withDirected(i % 3 == 0));
        }
        // Ten arcs and forty undirected links lead from s to t.
        assertSolved(network.build().withFailureProbability(0.5), Question.terminals("s", "t"), Math.pow(0.5, 50));
    }

    @Test
    void solvesARingOfTerminals() {
        int size = 1000;
        Network.Builder network = Network.builder();
        for (int i = 0; i < size; i++) {
            network.link(Link.between("e" + i, "n" + i, "n" + (i + 1) % size));
        }
        double anyTwoLinks = size * (size - 1) / 2.0 * 1e-30;
        assertSolved(network.build().withFailureProbability(1e-15), Question.allTerminals(), anyTwoLinks);
    }

    @Test
    void solvesARingWhoseNodesFail() {
        Network.Builder network = Network.builder();
        for (int i = 0; i < 10; i++) {
            network.node(Node.of("n" + i).withFailureProbability(0.01));
        }
        for (int i = 0; i < 10; i++) {
            network.link(Link.between("e" + i, "n" + i, "n" + (i + 1) % 10).withFailureProbability(0.1));
        }
        double oneSideFails = 1 - Math.pow(0.9, 5) * Math.pow(0.99, 4);
        double truth = 1 - 0.99 * 0.99 * (1 - oneSideFails * oneSideFails);
        assertSolved(network.build(), Question.terminals("n0", "n5"), truth);
    }

    @Test
    void solvesALongFeederWithLoadsAllAlongIt() {
        int loads = 200;
        Network.Builder network = Network.builder().node(Node.of("n0"));
        network.supply(new Supply("plant", "n0", Capacity.of(BigDecimal.valueOf(loads)), 0.0));
        for (int i = 1; i <= loads; i++) {
            network.node(Node.of("n" + i).withDemand(BigDecimal.ONE));
            network.link(Link.between("e" + i, "n" + (i - 1), "n" + i)
                    .withCapacity(Capacity.of(BigDecimal.valueOf(loads - i + 1L)))
                    .withFailureProbability(1e-20));
        }
        assertSolved(network.build(), new Question.Adequacy(BigDecimal.ONE), loads * 1e-20);
    }

    @Test
    void solvesAllButTheLargestOfSomeBlocksInSeries() {
        Network.Builder network = Network.builder();
        addClique(network, List.of("s", "a", "b", "m"));
        addClique(network, List.of("m", "c", "d", "e", "n"));
        addClique(network, List.of("n", "f", "g", "t"));
        addClique(network, List.of("c", "x", "y", "z"));
        Reduction reduction = reduce(Problem.of(network.build(), Question.terminals("s", "t")));
        assertThat(reduction.rest().arcCount()).isEqualTo(10);
        // Each of the two small blocks has two cuts of three links.
        assertThat(reduction.failure()).isCloseTo(4e-24, withinPercentage(1e-5));
    }

    /** Methods for undirected networks are much faster, and rounding must not split a link into two unequal arcs. */
    @Test
    void leavesAnUndirectedNetworkUndirected() {
        Random random = new Random(1);
        Network.Builder network = Network.builder();
        for (int i = 0; i < 300; i++) {
            String from = "n" + random.nextInt(200);
            Link link = Link.between("e" + i, from, "n" + random.nextInt(200));
            network.link(link.withCapacity(Capacity.of(BigDecimal.valueOf(1 + random.nextInt(3))))
                    .withFailureProbability(random.nextDouble() / 10));
        }
        addClique(network, List.of("s", "n1", "n2", "n3", "t"));
        for (Question question : List.of(Question.terminals("s", "t"), Question.flow("s", "t", 3))) {
            Problem rest = reduce(Problem.of(network.build(), question)).rest();
            assertThat(IntStream.range(0, rest.arcCount()))
                    .hasSizeBetween(50, 250)
                    .allMatch(rest::isUndirected);
        }
    }

    @Test
    void returnsAProblemThatItCannotShrink() {
        Network.Builder network = Network.builder();
        addClique(network, List.of("s", "a", "b", "t"));
        Problem problem = Problem.of(network.build(), Question.allTerminals());
        assertThat(reduce(problem).rest()).isSameAs(problem);
    }

    private static void addClique(Network.Builder network, List<String> nodes) {
        for (int i = 0; i < nodes.size(); i++) {
            for (String other : nodes.subList(0, i)) {
                network.link(
                        Link.between(other + nodes.get(i), other, nodes.get(i)).withFailureProbability(1e-8));
            }
        }
    }

    private static void assertSolved(Network network, Question question, double truth) {
        Reduction reduction = reduce(Problem.of(network, question));
        assertThat(reduction.failure()).isCloseTo(truth, withinPercentage(1e-8));
        assertThat(reduction.rest().arcCount()).isEqualTo(1);
        assertThat(Enumeration.unreliability(reduction.rest())).isZero();
    }

    static void check(Problem problem) {
        Reduction reduction = reduce(problem);
        Problem rest = reduction.rest();
        double truth = Enumeration.unreliability(problem);
        double found = reduction.failure() + (1 - reduction.failure()) * Enumeration.unreliability(rest);
        assertThat(found).as("%s%nreduced to %s", problem, rest).isCloseTo(truth, within(1e-12 * truth));
        assertThat(rest.isConnectivity() || !problem.isConnectivity())
                .as("%s%nreduced to %s", problem, rest)
                .isTrue();
    }

    private static Reduction reduce(Problem problem) {
        return new Reductions().reduce(problem, TestContext.defaults());
    }
}
