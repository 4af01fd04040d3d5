package org.flowrel.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.flowrel.sensitivity.Run.assertHolds;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.model.Supply;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Problem;
import org.flowrel.preparation.Variants;
import org.flowrel.sensitivity.Run.Tree;
import org.flowrel.sensitivity.importance.ImportanceAnalysis;
import org.flowrel.testkit.Enumeration;
import org.flowrel.testkit.PaperNetworks;
import org.flowrel.testkit.RandomNetworks;
import org.junit.jupiter.api.Test;

class ImportanceTest {
    @Property(tries = 100, seed = "2")
    void agreesWithEnumeration(@ForAll long seed) {
        RandomNetworks.Case drawn = RandomNetworks.draw(seed);
        // Some very reliable links, which only a weakened problem draws.
        Network network = drawn.network()
                .mapLinks(link -> link.failureProbability() != null && link.id().endsWith("1")
                        ? link.withFailureProbability(link.failureProbability() * 1e-3)
                        : link);
        Problem problem = Problem.of(network, drawn.question());
        double[] atLowest = new double[problem.componentCount()];
        double[] atHighest = new double[problem.componentCount()];
        Enumeration.forEachState(problem, (capacities, probability) -> {
            if (Enumeration.maxFlow(problem, capacities) < problem.demand()) {
                for (int i = 0; i < capacities.length; i++) {
                    double held = probability / problem.distribution(i).mass(capacities[i], capacities[i]);
                    atLowest[i] += capacities[i] == problem.distribution(i).lowest() ? held : 0;
                    atHighest[i] += capacities[i] == problem.distribution(i).highest() ? held : 0;
                }
            }
        });
        double risk = Enumeration.unreliability(problem);
        Run run = new Run(new ImportanceAnalysis(), network, drawn.question());
        for (Tree found : List.of(run.fields(0), run.onBoxes().fields(10_000))) {
            assertHolds(found.estimate().interval(), risk);
            List<Tree> components = found.list("components");
            assertThat(components)
                    .filteredOn(each -> each.get("vague").equals(false))
                    .extracting(each -> each.number("birnbaum"))
                    .isSortedAccordingTo(Comparator.reverseOrder());
            for (int i = 0; i < problem.componentCount(); i++) {
                Component component = problem.component(i);
                if (component.kind() != Component.Kind.INTERNAL && component.kind() != Component.Kind.DEMAND) {
                    Tree measures = find(components, component.kind().name().toLowerCase(Locale.ROOT), component.id());
                    assertNear(measures, "interval", atLowest[i] - atHighest[i]);
                    assertNear(measures, "fussellVeselyInterval", risk == 0 ? 0 : 1 - atHighest[i] / risk);
                    assertHolds(measures.interval("riskAchievementWorthInterval"), risk == 0 ? 1 : atLowest[i] / risk);
                    assertHolds(measures.interval("riskReductionWorthInterval"), risk == 0 ? 1 : risk / atHighest[i]);
                    assertThat(measures.interval("fussellVeselyInterval").halfWidth())
                            .isLessThan(0.3);
                }
            }
        }
        assertThat(run.fields(0).estimate().exact()).isTrue();
    }

    /** Many small links share the demand, so that a repair's credit is shared among all that are then decisive. */
    @Property(tries = 40, seed = "11")
    @Tag("slow")
    void sharesCreditAmongSmallLinksAsEnumerationDoes(@ForAll long seed) {
        Random random = new Random(seed);
        Network.Builder builder = Network.builder();
        String[][] ends = {{"s", "a"}, {"s", "b"}, {"a", "t"}, {"b", "t"}, {"a", "b"}, {"b", "a"}, {"s", "t"}};
        for (int i = 0; i < 13; i++) {
            String[] pair = ends[i % (i < ends.length ? ends.length : 4)];
            double failure = random.nextInt(6) == 0 ? 1e-5 : 0.02 + 0.2 * random.nextDouble();
            builder.link(pair[0], pair[1], 1 + random.nextInt(3) / 2, failure);
        }
        Network network = builder.build().mapLinks(link -> link.withDirected(random.nextBoolean()));
        Question question = Question.flow("s", "t", 4 + random.nextInt(2));
        Problem problem = Problem.of(network, question);
        double risk = Enumeration.unreliability(problem);

        Run run = new Run(new ImportanceAnalysis(), network, question);
        List<Tree> components =
                (seed % 2 == 0 ? run.crudely().fields(500_000) : run.onCuts().fields(20_000)).list("components");
        for (int i = 0; i < problem.componentCount(); i++) {
            Component link = problem.component(i);
            double down = Enumeration.unreliability(Variants.withFixedCapacity(problem, i, 0));
            double up = Enumeration.unreliability(
                    Variants.withFixedCapacity(problem, i, link.distribution().highest()));
            Tree measures = find(components, "link", link.id());
            assertNear(measures, "interval", down - up);
            assertNear(measures, "fussellVeselyInterval", 1 - up / risk);
            assertNear(measures, "riskAchievementWorthInterval", down / risk);
            assertThat(measures.interval("fussellVeselyInterval").halfWidth()).isLessThan(0.15);
        }
    }

    @Test
    void takesTheChanceOutOfWhichLinksOfACutAreDown() {
        // Twenty parallel links carry 18, so a link is decisive just when two of the other 19 are down.
        double q = 0.05;
        double birnbaum = 171 * q * q * Math.pow(1 - q, 17);
        List<Tree> links = new Run(new ImportanceAnalysis(), Examples.stages(1, 20, q), Question.flow("n0", "n1", 18))
                .crudely()
                .fields(40_000)
                .list("components");
        assertThat(links).hasSize(20).allSatisfy(link -> {
            assertHolds(link.interval("interval"), birnbaum);
            // Counting only the failures in which the link itself is down would give 5.6%.
            assertThat(link.number("standardError")).isLessThan(0.03 * birnbaum);
        });
    }

    @Test
    void putsTheDodecahedronsTerminalLinksFirst() {
        Network network = PaperNetworks.dodecahedron(1e-6);
        Run run = new Run(new ImportanceAnalysis(), network, Question.reach("1", "20"));
        for (Run way : List.of(run, run.onCuts())) {
            List<Tree> components = way.fields(20_000).list("components");
            assertThat(components).hasSize(30);
            assertThat(components.subList(0, 6)).allSatisfy(first -> {
                String id = (String) first.get("id");
                assertThat(List.of(network.link(id).from(), network.link(id).to()))
                        .containsAnyOf("1", "20");
                assertThat(first.number("birnbaum")).isCloseTo(1e-12, withinPercentage(5));
            });
        }
    }

    @Test
    void findsAComponentThatHardlyAnyFailureHas() {
        double q = 1e-3;
        Network network = Examples.stages(60, 3, q)
                .mapLinks(link -> link.id().equals("17/1") ? link.withFailureProbability(1e-15) : link)
                .mapLinks(link -> link.withInService(!link.id().equals("17/2")));
        List<Tree> components = new Run(new ImportanceAnalysis(), network, Question.reach("n0", "n60"))
                .onCuts()
                .fields(20_000)
                .list("components");
        double rest = Examples.anyOf(59, q * q * q);
        assertThat(components.get(0).get("id")).isEqualTo("17/1");
        assertThat(components.get(0).number("birnbaum")).isCloseTo(q, withinPercentage(5));
        assertHolds(
                components.get(0).interval("riskAchievementWorthInterval"), (q + (1 - q) * rest) / (rest + q * 1e-15));
        assertHolds(find(components, "link", "3/0").interval("interval"), q * q * (1 - Examples.anyOf(58, q * q * q)));
    }

    @Test
    void itsIntervalsHoldAsOftenAsTheySay() {
        double q = 1e-4;
        int held = 0;
        double squares = 0;
        for (int seed = 0; seed < 5; seed++) {
            Run run = new Run(new ImportanceAnalysis(), Examples.stages(40, 3, q), Question.reach("n0", "n40"));
            for (Tree link :
                    run.onCuts().withSeed(seed).atLevel(0.95).fields(4000).list("components")) {
                held += link.interval("interval").holds(q * q) ? 1 : 0;
                squares += Math.pow(
                        (link.number("fussellVesely") - 1.0 / 40) / link.number("fussellVeselyStandardError"), 2);
            }
        }
        assertThat(held / 600.0).isGreaterThan(0.92);
        assertThat(squares / 600).isBetween(0.7, 1.4);
    }

    @Property(tries = 60, seed = "7")
    void ranksByTheShortfallAsEnumerationDoes(@ForAll long seed) {
        RandomNetworks.Case drawn = RandomNetworks.draw(seed);
        Problem problem = drawn.problem();
        Tree found = new Run(new ImportanceAnalysis(), drawn.network(), drawn.question())
                .with("objective", "shortfall")
                .fields(4000);
        double risk = shortfall(problem);
        assertHolds(found.interval("expectedShortfallInterval"), risk);
        for (int i = 0; i < problem.componentCount(); i++) {
            Component component = problem.component(i);
            if (component.kind() != Component.Kind.INTERNAL && component.kind() != Component.Kind.DEMAND) {
                Tree measures = find(
                        found.list("components"), component.kind().name().toLowerCase(Locale.ROOT), component.id());
                double atLowest = shortfall(Variants.withFixedCapacity(
                        problem, i, component.distribution().lowest()));
                double atHighest = shortfall(Variants.withFixedCapacity(
                        problem, i, component.distribution().highest()));
                assertNear(measures, "interval", atLowest - atHighest);
                assertNear(measures, "fussellVeselyInterval", risk == 0 ? 0 : 1 - atHighest / risk);
                assertNear(measures, "riskAchievementWorthInterval", risk == 0 ? 1 : atLowest / risk);
                assertThat(measures.interval("fussellVeselyInterval").halfWidth())
                        .isLessThan(0.3);
            }
        }
    }

    @Test
    void saysWhenTheSamplesCannotTellTheLeadersApart() {
        Run run = new Run(new ImportanceAnalysis(), Examples.stages(30, 2, 0.1), Question.reach("n0", "n30"))
                .crudely()
                .atLevel(0.95);
        assertThat(String.join(" ", run.findings(20_000).summary())).contains("components apart");
    }

    @Test
    void saysWhereTheTwoRankingsDiffer() {
        Network network = Network.builder()
                .supply(new Supply("plant", "plant", Capacity.UNLIMITED, null))
                .link("plant", "farm", 1000, 0.05)
                .link("plant", "city", 1000, 0.01)
                .node(Node.of("farm").withDemand(BigDecimal.ONE))
                .node(Node.of("city").withDemand(BigDecimal.valueOf(100)))
                .build();
        Run run = new Run(new ImportanceAnalysis(), network, Question.adequacy());
        assertThat(String.join(" ", run.findings(0).summary()))
                .contains("Fix first: link 1", "By the demand lost, link 2");
        assertThat(String.join(
                        " ", run.with("objective", "shortfall").findings(4000).summary()))
                .contains("Fix first: link 2", "however small, link 1");
        Network alike = network.mapNodes(node -> node.id().equals("city") ? node.withDemand(BigDecimal.ONE) : node);
        assertThat(String.join(
                        " ",
                        new Run(new ImportanceAnalysis(), alike, Question.adequacy())
                                .findings(0)
                                .summary()))
                .doesNotContain("--objective");
    }

    private static double shortfall(Problem problem) {
        double[] mean = {0};
        Enumeration.forEachState(
                problem,
                (capacities, probability) -> mean[0] += probability
                        * problem.amount(Math.max(0, problem.demand() - Enumeration.maxFlow(problem, capacities)))
                                .doubleValue());
        return mean[0];
    }

    @Test
    void takesContinuousCapacities() {
        Tree first = new Run(new ImportanceAnalysis(), Examples.twoUniformLinks(0.1), Question.flow("s", "t", 0.3))
                .withoutDecomposition()
                .fields(4000)
                .list("components")
                .get(0);
        assertThat(first.number("birnbaum")).isCloseTo(0.9 * 0.7, withinPercentage(8));
    }

    private static void assertNear(Tree measures, String interval, double difference) {
        assertThat(difference)
                .isBetween(
                        measures.interval(interval).lower() - 1e-11,
                        measures.interval(interval).upper() + 1e-11);
    }

    private static Tree find(List<Tree> components, String kind, String id) {
        return components.stream()
                .filter(each -> each.get("kind").equals(kind) && each.get("id").equals(id))
                .findFirst()
                .orElseThrow();
    }
}
