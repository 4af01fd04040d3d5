package org.flowrel.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.flowrel.api.InputException;
import org.flowrel.api.io.Equipment;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Findings;
import org.flowrel.crude.Crude;
import org.flowrel.testkit.Enumeration;
import org.flowrel.testkit.TestContext;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class UpgradeTest {
    private static final Network PATH =
            Network.builder().link("a", "b", 5, 0.1).link("b", "c", 5, 0.2).build();

    @Test
    void thePlanAndItsFrontierAreThoseOfEnumeration() {
        assertAsEnumerated(0, 3);
    }

    @Test
    @Tag("slow")
    void soAreThoseOfMoreTenders() {
        assertAsEnumerated(3, 16);
    }

    private static void assertAsEnumerated(int firstSeed, int endSeed) {
        for (int seed = firstSeed; seed < endSeed; seed++) {
            Tender tender = RandomTenders.small(seed);
            ToDoubleFunction<Network> risk = network -> Enumeration.unreliability(Problem.of(network, tender.question));
            Findings found = tender.run("budget", 6);
            assertThat(found.fields()).as("seed %d", seed).containsEntry("optimal", true);
            assertThat(Tender.after(found).value())
                    .as("seed %d", seed)
                    .isCloseTo(tender.leastRisk(6, risk), within(1e-10))
                    .isCloseTo(risk.applyAsDouble((Network) found.fields().get(Findings.OUTPUT)), within(1e-10));
            for (Map<String, Object> point : list(found, "frontier")) {
                int cost = ((BigDecimal) point.get("cost")).intValueExact();
                assertThat((double) point.get("unreliability")).isCloseTo(tender.leastRisk(cost, risk), within(1e-10));
            }
        }
    }

    @Test
    void recheckedSamplesGiveEachPlansShortfall() {
        for (int seed = 30; seed < 34; seed++) {
            Tender tender = RandomTenders.small(seed);
            ToDoubleFunction<Network> risk = network -> shortfall(Problem.of(network, tender.question));
            Findings found = tender.run("budget", 6, "objective", "shortfall", "effort", 0.1);
            assertThat(found.fields()).containsEntry("optimal", false);
            assertThat(risk.applyAsDouble(tender.with(found.fields().get("plan"))))
                    .as("seed %d", seed)
                    .isLessThanOrEqualTo(1.01 * tender.leastRisk(6, risk));
            for (Map<String, Object> point : list(found, "frontier")) {
                assertThat((double) point.get("expectedShortfall"))
                        .as("seed %d, %s", seed, point)
                        .isCloseTo(
                                risk.applyAsDouble(tender.with(point.get("plan"))),
                                within(4.5 * (double) point.get("standardError") + 1e-12));
            }
        }
    }

    @Test
    void aBypassOfThreeLinksIsFoundThoughNoneHelpsAlone() {
        Tender tender = new Tender(PATH, Question.flow("a", "c", 5))
                .change(PATH.link("1").withFailureProbability(0.05), 1)
                .change(PATH.link("2").withFailureProbability(0.1), 2)
                .link("a", "x", Capacity.of(5), 0.01, 1)
                .link("x", "y", Capacity.of(5), 0.01, 1)
                .link("y", "c", Capacity.of(5), 0.01, 1);
        assertThat(tender.run("budget", 3, "search", "local").fields())
                .containsEntry("plan", List.of("c2", "c3", "c4"))
                .containsEntry("optimal", false);
        assertThat(tender.run("budget", 3, "search", "greedy").fields()).containsEntry("plan", List.of("c0", "c1"));
    }

    @Test
    void aTargetIsMetAtTheLeastCostOrSaidToBeOutOfReach() {
        Tender tender = new Tender(PATH, Question.reach("a", "c"))
                .change(PATH.link("1").withFailureProbability(0.01), 2)
                .change(PATH.link("2").withFailureProbability(0.1), 1)
                .change(PATH.link("2").withFailureProbability(0.01), 5);
        assertThat(tender.run("target-unreliability", 0.3).fields()).containsEntry("plan", List.of());
        assertThat(tender.run("target-unreliability", 0.19).fields()).containsEntry("plan", List.of("c1"));
        assertThat(tender.run("target", 0.89).fields()).containsEntry("plan", List.of("c0", "c1"));
        Findings missed = tender.run("target-unreliability", 0.01);
        assertThat(missed.fields()).containsEntry("plan", List.of("c0", "c2")).containsEntry("targetMet", false);
        assertThat(String.join(" ", missed.summary())).contains("No plan meets", "1.99 times the target");
        assertThat(tender.run("budget", 0.5).summary().get(0)).contains("buys nothing", "c1, costs 1");
    }

    @Test
    void samplesThatSawNothingDoNotSayThatNothingHelps() {
        Network quiet = Network.builder()
                .link("a", "b", 5, 1e-6)
                .link("a", "b", 5, 1e-6)
                .build();
        Findings found = new Tender(quiet, Question.reach("a", "b"))
                .runIn(TestContext.defaults().withEstimator(new Crude()), 100, "harden", 1, "effort", 0.01);
        assertThat(found.summary().get(0)).startsWith("Too little was measured");
    }

    @Test
    void equalPlansAreATieWhetherExactOrSampled() {
        Tender tender = new Tender(PATH.withFailureProbability(0.1), Question.reach("a", "c"));
        for (TestContext context :
                List.of(TestContext.defaults(), TestContext.defaults().withEstimator(new Crude()))) {
            assertThat(list(tender.runIn(context, 1000, "harden", 1), "ties")).hasSize(1);
            assertThat(list(new Tender(PATH, tender.question).runIn(context, 1000, "harden", 1), "ties"))
                    .isEmpty();
        }
    }

    @Test
    void linksAreHardenedOrDuplicatedWithoutAList() {
        Tender tender = new Tender(PATH, Question.reach("a", "c"));
        assertThat(Tender.after(tender.run("harden", 1)).value()).isCloseTo(0.1, within(1e-12));
        assertThat(Tender.after(tender.run("duplicate", 1)).value()).isCloseTo(1 - 0.9 * 0.96, within(1e-12));
    }

    @Test
    void aNetworkThatAlwaysFailsIsMended() {
        Tender tender = new Tender(PATH, Question.flow("a", "c", 8))
                .change(PATH.link("1").withCapacity(Capacity.of(8)), 1)
                .change(PATH.link("2").withCapacity(Capacity.of(9)), 1);
        assertThat(Tender.after(tender.run("budget", 2, "search", "local")).value())
                .isCloseTo(0.28, within(1e-12));
    }

    @Test
    void eachDirectionOfALinkCanBeRaised() {
        Link uneven = PATH.link("1").withReverseCapacity(Capacity.of(2));
        Tender tender = new Tender(
                        PATH.mapLinks(link -> link.id().equals("1") ? uneven : link), Question.flow("c", "a", 4))
                .change(uneven.withCapacity(Capacity.of(9)), 1)
                .change(uneven.withReverseCapacity(Capacity.of(7)).withFailureProbability(0.05), 1);
        assertThat(Tender.after(tender.run("budget", 1, "search", "local")).value())
                .isCloseTo(0.24, within(1e-12));
    }

    @Test
    void aRangeOfCapacitiesCanBeRaised() {
        Link range = PATH.link("1").withCapacity(new Capacity.Uniform(BigDecimal.ZERO, BigDecimal.TEN));
        Tender tender = new Tender(
                        PATH.mapLinks(link -> link.id().equals("1") ? range : link), Question.flow("a", "c", 4))
                .change(range.withCapacity(new Capacity.Uniform(BigDecimal.valueOf(2), BigDecimal.valueOf(22))), 1)
                .change(PATH.link("2").withFailureProbability(0.1), 1);
        List<Map<String, Object>> frontier = list(tender.run("budget", 2), "frontier");
        assertThat(frontier)
                .extracting(point -> point.get("plan"))
                .containsExactly(List.of(), List.of("c0"), List.of("c0", "c1"));
        assertThat((double) frontier.get(1).get("unreliability")).isCloseTo(1 - 0.9 * 0.9 * 0.8, withinPercentage(2));
    }

    @Test
    void aBadRowIsRefusedWithItsLine() {
        Equipment sound = new Equipment(Capacity.of(5), 0.01);
        assertRefused(Map.of(), sound, 1, "names nothing");
        assertRefused(Map.of("link", "7"), sound, 1, "Unknown link '7'");
        assertRefused(Map.of("link", "1"), sound, -1, "negative");
        assertRefused(Map.of("link", "1"), new Equipment(Capacity.UNKNOWN, 0.3), 1, "worse");
        assertRefused(Map.of("link", "1"), new Equipment(Capacity.of(3), 0.0), 1, "worse");
        assertRefused(Map.of("node", "b"), new Equipment(Capacity.UNKNOWN, 0.01), 1, "worse");
        assertRefused(Map.of("from", "a", "to", "cc"), sound, 1, "Unknown node 'cc'");
        assertRefused(Map.of("from", "a", "to", "c"), new Equipment(Capacity.of(5), null), 1, "needs failure data");
        assertRefused(Map.of("from", "a", "to", "c"), new Equipment(Capacity.UNKNOWN, 0.1), 1, "needs a capacity");
        assertRefused(Map.of("link", "1", "from", "a", "to", "c"), sound, 1, "cannot alter its ends");
        assertRefused(Map.of("link", "1", "node", "a"), sound, 1, "several things");
    }

    private static void assertRefused(Map<String, String> names, Equipment given, int cost, String reason) {
        Tender tender = new Tender(PATH, Question.flow("a", "c", 4))
                .change(PATH.link("2").withFailureProbability(0.1), 1)
                .add(names, given, cost, "", UnaryOperator.identity());
        assertThatThrownBy(() -> tender.run("budget", 5))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("works.csv, line 3: ")
                .hasMessageContaining(reason);
    }

    private static double shortfall(Problem problem) {
        double[] sum = {0};
        Enumeration.forEachState(
                problem,
                (capacities, probability) -> sum[0] += probability
                        * (double) Math.max(0, problem.demand() - Enumeration.maxFlow(problem, capacities)));
        return sum[0] * problem.amount(1).doubleValue();
    }

    @SuppressWarnings("unchecked")
    static List<Map<String, Object>> list(Findings findings, String field) {
        return (List<Map<String, Object>>) findings.fields().get(field);
    }
}
