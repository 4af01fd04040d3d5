package org.flowrel.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flowrel.sensitivity.Run.assertHolds;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Findings;
import org.flowrel.sensitivity.Run.Tree;
import org.flowrel.sensitivity.criticality.CriticalityAnalysis;
import org.flowrel.testkit.Enumeration;
import org.flowrel.testkit.PaperNetworks;
import org.flowrel.testkit.RandomNetworks;
import org.junit.jupiter.api.Test;

class CriticalityTest {
    private static final Network BRIDGE = Network.builder()
            .link("s", "a", 3, 0.1)
            .link("s", "b", 2, 0.1)
            .link("a", "b", 1, 0.1)
            .link("a", "t", 2, 0.1)
            .link("b", "t", 3, 0.1)
            .build();
    private static final Question ACROSS = Question.flow("s", "t", 5);

    private final Run bridge = new Run(new CriticalityAnalysis(), BRIDGE, ACROSS);
    private final Run fishman =
            new Run(new CriticalityAnalysis(), PaperNetworks.fishman(0.1), Question.reach("1", "10"));

    @Property(tries = 200, seed = "4")
    @Tag("slow")
    void ranksCutsAsEnumerationDoes(@ForAll long seed) {
        RandomNetworks.Case drawn = RandomNetworks.draw(seed);
        Question question = drawn.question() instanceof Question.Reach reach
                ? new Question.Flow(reach.sources(), reach.sinks(), BigDecimal.TEN)
                : drawn.question();
        Problem problem = Problem.of(drawn.network(), question);
        double above = seed % 2 == 0 ? -1 : 0.5;
        double atMost = problem.amount(problem.demand() - 1).doubleValue();
        Run run = new Run(new CriticalityAnalysis(), drawn.network(), question)
                .with("flow-above", "" + above)
                .with("flow-at-most", "" + atMost);
        double inside = new Truth(drawn.network(), question, above, atMost).probability(List.of());
        if (inside == 0) {
            assertRefused(run, "flow interval is empty");
            return;
        }
        Tree found = run.fields(3000);
        assertHolds(found.list("points").get(0).interval("flowProbabilityInterval"), inside);
        assertThat(found.list("points").get(0).number("criticality")).isGreaterThan(0.95);
        for (Tree cut :
                found.list("cuts").subList(0, Math.min(4, found.list("cuts").size()))) {
            List<String> names = new ArrayList<>(cut.texts("links"));
            cut.texts("nodes").forEach(id -> names.add("node:" + id));
            cut.texts("supplies").forEach(id -> names.add("supply:" + id));
            double truth = new Truth(drawn.network(), question, above, atMost).criticality(List.of(names));
            assertHolds(cut.interval("interval"), truth);
            assertHolds(cut.interval("simultaneousInterval"), truth);
            assertThat(cut.interval("interval").halfWidth()).isLessThan(0.3);
        }
    }

    @Property(tries = 60, seed = "5")
    void reweightsAsEnumerationDoes(@ForAll long seed) {
        RandomNetworks.Case drawn = RandomNetworks.draw(seed);
        Network network = drawn.network().mapNodes(node -> node.withFailureProbability(null));
        Assume.that(network.links().size() <= 9
                && network.links().stream().allMatch(link -> link.failureProbability() != null));
        Question question = Question.flow("n0", "n1", 1);
        List<String> cut = network.links().stream()
                .filter(link -> link.inService()
                        && link.from().equals("n0") != link.to().equals("n0"))
                .filter(link -> link.from().equals("n0") || !link.directed())
                .map(Link::id)
                .toList();
        Assume.that(new Truth(network.withFailureProbability(0.1), question, 0, 2.5).probability(List.of()) > 0);
        List<Tree> points = new Run(new CriticalityAnalysis(), network, question)
                .with("cut", String.join(",", cut))
                .with("flow-above", "0")
                .with("flow-at-most", "2.5")
                .with("availabilities", "0.7,0.8,0.9")
                .fields(4000)
                .list("points");
        for (Tree point : points) {
            Network at = network.withFailureProbability(1 - point.number("availability"));
            assertAllHold(point, new Truth(at, question, 0, 2.5).criticality(List.of(cut)));
        }
    }

    @Test
    void countsAnyOfSeveralCuts() {
        List<Tree> points = bridge.with("cut", "1,2;2,3,4")
                .with("availabilities", "0.8,0.95")
                .fields(150_000)
                .list("points");
        for (Tree point : points) {
            Truth truth = new Truth(BRIDGE.withFailureProbability(1 - point.number("availability")), ACROSS, -1, 4);
            assertAllHold(point, truth.criticality(List.of(List.of("1", "2"), List.of("2", "3", "4"))));
            assertThat(point.list("estimators")).hasSize(4);
            assertThat(point.interval("simultaneousInterval").halfWidth()).isLessThan(0.06);
        }
    }

    @Test
    void theFourEstimatorsKnowTheirVariancesAndTheBestIsReported() {
        Run run = new Run(new CriticalityAnalysis(), BRIDGE, ACROSS)
                .with("cut", "1,2")
                .with("flow-at-most", "3")
                .with("availabilities", "0.6,0.9");
        double truth = new Truth(BRIDGE, ACROSS, -1, 3).criticality(List.of(List.of("1", "2")));
        double[] squares = new double[4];
        for (int seed = 0; seed < 50; seed++) {
            Tree point = run.withSeed(seed).fields(2000).list("points").get(1);
            for (int i = 0; i < 4; i++) {
                Tree estimator = point.list("estimators").get(i);
                squares[i] +=
                        Math.pow((estimator.number("criticality") - truth) / estimator.number("standardError"), 2) / 50;
                assertThat(point.number("standardError")).isLessThan(1.1 * estimator.number("standardError"));
            }
        }
        for (double meanSquare : squares) {
            assertThat(meanSquare).isBetween(0.5, 1.7);
        }
    }

    @Test
    void samplesAtTheMinimaxPoint() {
        // With no interval the bound is c(q, p) alone, whose least maximum a scan finds.
        double best = IntStream.range(700, 950)
                .mapToObj(i -> i / 1000.0)
                .min((a, b) -> Double.compare(worstFactor(a), worstFactor(b)))
                .orElseThrow();
        Tree found = fishman.with("cut", "1,2,3")
                .with("availabilities", "0.7,0.71,0.72,0.95")
                .fields(0);
        assertThat(found.number("samplingAvailability")).isCloseTo(best, within(0.002));
    }

    @Test
    void readsVectorsWithStatesFromAFile() {
        Network network = BRIDGE.mapLinks(link -> link.id().equals("1")
                ? link.withFailureProbability(null).withCapacity(Examples.states(0.1, 0.1, 0.1, 0.7))
                : link);
        Network worn = network.mapLinks(link -> switch (link.id()) {
            case "1" -> link.withCapacity(Examples.states(0.2, 0.3, 0, 0.5));
            case "5" -> link.withFailureProbability(0.3);
            default -> link;
        });
        List<Tree> points = new Run(new CriticalityAnalysis(), network, ACROSS)
                .with("cut", "1,2")
                .with("vectors-file", "id,today,worn\n1,,0:0.2 1:0.3 3:0.5\n5,0.9,0.7\n")
                .fields(20_000)
                .list("points");
        assertThat(points).extracting(point -> point.get("vector")).containsExactly("today", "worn");
        assertAllHold(points.get(0), new Truth(network, ACROSS, -1, 4).criticality(List.of(List.of("1", "2"))));
        assertAllHold(points.get(1), new Truth(worn, ACROSS, -1, 4).criticality(List.of(List.of("1", "2"))));
    }

    @Test
    void takesContinuousCapacities() {
        List<Tree> points = new Run(new CriticalityAnalysis(), Examples.twoUniformLinks(0.1), Question.reach("s", "t"))
                .with("cut", "a")
                .with("flow-above", "0.2")
                .with("flow-at-most", "0.5")
                .with("availabilities", "0.8,0.9")
                .fields(10_000)
                .list("points");
        assertAllHold(points.get(1), 0.5);
        assertHolds(points.get(1).interval("flowProbabilityInterval"), 0.81 * (0.8 * 0.8 - 0.5 * 0.5));
    }

    @Test
    void ranksCutsWhereFailureIsRareAndPathsAreLong() {
        Network network = Examples.stages(50, 3, 1e-6)
                .mapLinks(link -> link.id().equals("31/0") ? link.withFailureProbability(49e-6) : link);
        Tree first = new Run(new CriticalityAnalysis(), network, Question.flow("n0", "n50", 1))
                .onCuts()
                .fields(4000)
                .list("cuts")
                .get(0);
        assertThat(first.texts("links")).containsExactly("31/0", "31/1", "31/2");
        assertThat(first.number("criticality")).isCloseTo(0.5, within(0.03));
    }

    @Test
    void recommendsNoCutAmongManyEqualOnes() {
        Run run = new Run(new CriticalityAnalysis(), Examples.stages(30, 2, 1e-3), Question.flow("n0", "n30", 1));
        assertThat(String.join(" ", run.onCuts().findings(2000).summary()))
                .contains("Too little was measured to rank the cuts", "no local fix")
                .doesNotContain("Reinforce");
        assertThat(String.join(" ", run.onCuts().findings(10_000).summary()))
                .contains("29 other cuts")
                .doesNotContain("Reinforce");
    }

    @Test
    void warnsOfVectorsThatAreTooFarApart() {
        Run run = fishman.with("cut", "1,2,3");
        assertThat(run.with("availabilities", "0.85,0.95").findings(2000).warnings())
                .isEmpty();
        Findings far = run.with("availabilities", "0.1,0.999").findings(2000);
        assertThat(far.warnings()).singleElement().asString().contains("too far from the sampling point");
        assertHolds(new Tree(far.fields()).list("points").get(1).interval("interval"), 0.99);
    }

    @Test
    void warnsOfACutThatIsNotMinimal() {
        assertThat(bridge.with("cut", "1,2,3").findings(100).warnings())
                .singleElement()
                .asString()
                .contains("without 3");
    }

    @Test
    void refusesWithTheReason() {
        assertRefused(bridge.with("cut", "1,5"), "no cut: without it, flow still gets through by 2, 3 and 4");
        assertRefused(bridge.with("cut", "1,9"), "Unknown link '9'");
        assertRefused(bridge.with("flow-above", "3").with("flow-at-most", "3"), "must be less than");
        assertRefused(bridge.with("flow-above", "5"), "between 0 and 5");
        assertRefused(fishman.with("flow-above", "0").with("flow-at-most", "5"), "No combination");
        assertRefused(bridge.with("availabilities", "90"), "outside 0..1");
        assertRefused(bridge.with("availabilities", "0"), "above 0");
        assertRefused(bridge.with("vectors-file", "id,a\n1,0.9\n1,0.8"), "row 3: Link 1 is listed twice");
        assertRefused(bridge.with("vectors-file", "1,0.9\n2,0.8"), "header");
    }

    private static double worstFactor(double p) {
        return Math.max(0.49 / p + 0.09 / (1 - p), 0.9025 / p + 0.0025 / (1 - p));
    }

    private static void assertAllHold(Tree point, double truth) {
        assertHolds(point.interval("interval"), truth);
        assertHolds(point.interval("simultaneousInterval"), truth);
        point.list("estimators").forEach(estimator -> assertHolds(estimator.interval("interval"), truth));
    }

    private static void assertRefused(Run run, String reason) {
        assertThatThrownBy(run::prepare).isInstanceOf(InputException.class).hasMessageContaining(reason);
    }

    /** Criticality from its definition, over all states. */
    private record Truth(Network network, Question question, double above, double atMost) {
        double criticality(List<List<String>> cuts) {
            return probability(cuts) / probability(List.of());
        }

        /** The probability of a flow in the interval, with one of the cuts critical if there are any. */
        double probability(List<List<String>> cuts) {
            Problem problem = Problem.of(network, question);
            long[] beforeCut =
                    cuts.stream().mapToLong(cut -> flowWithout(problem, cut)).toArray();
            double[] total = {0};
            Enumeration.forEachState(problem, (capacities, probability) -> {
                long flow = Enumeration.maxFlow(problem, capacities);
                double amount = problem.amount(flow).doubleValue();
                boolean critical = IntStream.range(0, cuts.size())
                        .anyMatch(i -> capacity(problem, cuts.get(i), capacities) + beforeCut[i] == flow);
                total[0] += amount > above && amount <= atMost && (critical || cuts.isEmpty()) ? probability : 0;
            });
            return total[0];
        }

        /** The demands that are on the source's side of a cut: those that a flow without limits would meet. */
        private static long flowWithout(Problem problem, List<String> cut) {
            long[] capacities = Enumeration.highest(problem);
            for (int i = 0; i < capacities.length; i++) {
                if (problem.component(i).kind() != Component.Kind.DEMAND) {
                    capacities[i] = cut.contains(name(problem.component(i))) ? 0 : problem.demand();
                }
            }
            return Enumeration.maxFlow(problem, capacities);
        }

        private long capacity(Problem problem, List<String> cut, long[] capacities) {
            List<String> down = IntStream.range(0, capacities.length)
                    .filter(i -> capacities[i] == 0 && problem.component(i).kind() == Component.Kind.GROUP)
                    .mapToObj(i -> problem.component(i).id())
                    .toList();
            return IntStream.range(0, capacities.length)
                    .filter(i -> cut.contains(name(problem.component(i))))
                    .filter(i -> problem.component(i).kind() != Component.Kind.LINK
                            || network.link(problem.component(i).id()).groups().stream()
                                    .noneMatch(down::contains))
                    .mapToLong(i -> capacities[i])
                    .reduce(0, Problem::plus);
        }

        private static String name(Component component) {
            return switch (component.kind()) {
                case LINK -> component.id();
                case NODE -> "node:" + component.id();
                case SUPPLY -> "supply:" + component.id();
                default -> "";
            };
        }
    }
}
