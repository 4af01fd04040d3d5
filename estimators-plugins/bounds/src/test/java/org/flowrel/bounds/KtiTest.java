package org.flowrel.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Options;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.bounds.Dodecahedron.Row;
import org.flowrel.testkit.Enumeration;
import org.flowrel.testkit.EstimatorContract;
import org.flowrel.testkit.PaperNetworks;
import org.flowrel.testkit.RandomNetworks;
import org.flowrel.testkit.TestContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KtiTest extends EstimatorContract {
    @Override
    protected Estimator estimator() {
        return new Kti();
    }

    @Test
    void itsOwnChoiceNearlyMatchesThePapers() {
        double truth = Dodecahedron.EXACT.get(0.05);
        Estimate estimate = TestContext.defaults().estimate(estimator(), Dodecahedron.problem(0.05), 262_144);
        assertThat(estimate.value()).isCloseTo(truth, within(4 * estimate.standardError()));
        assertThat(truth * (1 - truth) / (262_144 * Math.pow(estimate.standardError(), 2)))
                .isGreaterThan(500);
    }

    @Test
    void choosesDisjointPathsThatConnectAndDisjointCutsThatSeparate() {
        for (int seed = 0; seed < 600; seed++) {
            Problem problem = RandomNetworks.draw(seed).problem();
            if (problem.isConnectivity()
                    && TestContext.defaults().openSolver(problem).meetsDemand()) {
                checkChoice(problem);
            }
        }
    }

    /** By Menger's theorem there are as many disjoint paths as the maximum flow of unit links. */
    @Test
    void findsAllTheDisjointPathsThereAre() {
        for (int seed = 0; seed < 100; seed++) {
            RandomStream random = RandomStream.of(seed, 0);
            Network.Builder builder = Network.builder().link("0", "19", 1, 1e-6);
            for (int link = 0; link < 50 + seed; link++) {
                int from = random.nextInt(20);
                String to = "" + (from + 1 + random.nextInt(4)) % 20;
                builder.link("" + from, to, 1, Math.pow(10, -6 - 2 * random.nextDouble()));
            }
            Network network = builder.link("9", "10", 1, 1e-6).build();
            Problem problem = Problem.of(network, Question.reach("0", "10"));
            assertThat((long) control(problem).paths().size())
                    .as("seed %d", seed)
                    .isEqualTo(Enumeration.maxFlow(problem, Enumeration.highest(problem)));
        }
    }

    @Test
    void goesByProbabilityAndNotByCount() {
        Network network = Network.builder()
                .link("s", "a", 1, 1e-9)
                .link("a", "t", 1, 0.1)
                .link("a", "b", 1, 0.1)
                .link("b", "t", 1, 1e-9)
                .link("a", "c", 1, 1e-9)
                .link("c", "d", 1, 1e-9)
                .link("d", "t", 1, 1e-3)
                .build();
        Control control = control(Problem.of(network, Question.reach("s", "t")));
        assertThat(control.cuts().get(0)).containsExactly(1, 2, 6);
        assertThat(control.paths()).containsExactly(new int[] {0, 4, 5, 6});
    }

    @Test
    void packsSeveralSpanningTrees() {
        Network.Builder complete = Network.builder();
        for (int from = 0; from < 7; from++) {
            for (int to = 0; to < from; to++) {
                complete.link("" + from, "" + to, 1, 0.01);
            }
        }
        assertThat(control(Problem.of(complete.build(), Question.allTerminals()))
                        .paths())
                .hasSize(3);
    }

    @Test
    void addsTheFailingNodesToAGivenPathAndTakesThemInCuts() {
        Network network = PaperNetworks.dodecahedron(0.1).mapNodes(node -> node.withFailureProbability(0.01));
        Options options = Options.DEFAULTS.with(Kti.PATHS, "1,4,11,19,28").with(Kti.CUTS, "1, 2, node:4");
        Bounds bounds = estimator()
                .prepare(
                        Problem.of(network, Dodecahedron.QUESTION),
                        TestContext.defaults().withOptions(options))
                .bounds();
        assertThat(bounds.upper()).isCloseTo(1 - Math.pow(0.9, 5) * Math.pow(0.99, 6), withinPercentage(1e-9));
        assertThat(bounds.lower()).isCloseTo(1e-4, withinPercentage(1e-9));
    }

    @Test
    void fitsItsOwnCutsToATableOfGivenPaths() {
        Options options = Row.KTI1.options().with(Kti.CUTS, "");
        Estimate estimate =
                TestContext.defaults().withOptions(options).estimate(estimator(), Dodecahedron.problem(0.1), 20_000);
        assertThat(estimate.bounds().lower()).isGreaterThan(0.001998);
        assertThat(estimate.value()).isCloseTo(Dodecahedron.EXACT.get(0.1), within(4 * estimate.standardError()));
        assertThat(estimator().acceptsReduction(options)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,4,11,19|1,2,3|auto|does not lead from the source to the sink",
                "1,4,11,19,28|1,2|auto|leaves a way",
                "1,4,11,19,31|1,2,3|auto|Unknown link '31'",
                "1,4,11,19,28;|1,2,3|auto|Unknown link ''",
                "1,4,11,19,28;3,9,18,27,28|1,2,3|sequential|set sampling=table",
                "1,4,11,19,28|1,2,3;28,29,30;11,12,14,15,17,18;4,5,6,7,8,9;19,21,22,24,25,27|table|have 24"
            })
    void refusesWrongPathsAndCuts(String paths, String cuts, String sampling, String message) {
        Options options =
                Options.DEFAULTS.with(Kti.PATHS, paths).with(Kti.CUTS, cuts).with(Kti.SAMPLING, sampling);
        assertThatThrownBy(() -> estimator()
                        .prepare(
                                Dodecahedron.problem(0.1),
                                TestContext.defaults().withOptions(options)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static void checkChoice(Problem problem) {
        Control control = control(problem);
        long[] highest = Enumeration.highest(problem);
        assertThat(control.isDisjoint()).as("%s", problem).isTrue();
        for (int[] path : control.paths()) {
            long[] capacities = new long[highest.length];
            Arrays.setAll(
                    capacities, component -> problem.distribution(component).lowest());
            Arrays.stream(path).forEach(component -> capacities[component] = highest[component]);
            assertThat(Enumeration.maxFlow(problem, capacities)).isGreaterThanOrEqualTo(problem.demand());
        }
        for (int[] cut : control.cuts()) {
            long[] capacities = highest.clone();
            Arrays.stream(cut).forEach(component -> capacities[component] = 0);
            assertThat(Enumeration.maxFlow(problem, capacities)).isLessThan(problem.demand());
        }
    }

    private static Control control(Problem problem) {
        return Kti.control(new Connectivity(problem), TestContext.defaults());
    }
}
