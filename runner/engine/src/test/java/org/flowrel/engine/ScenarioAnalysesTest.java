package org.flowrel.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.flowrel.engine.Fixtures.FLOWREL;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.flowrel.api.model.Supply;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.testkit.Enumeration;
import org.flowrel.testkit.RandomNetworks;
import org.flowrel.testkit.RandomScenarios;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each analysis under scenarios, against every state of every row, with the rows written out as networks. */
class ScenarioAnalysesTest {
    private static final Settings SAMPLED =
            Settings.DEFAULT.withEstimator("scenarios").withSamples(2000);

    /** What importance keeps where a row makes a failure certain. */
    private static final double EIGHT_DIGITS = 1e-7;

    private static Fields analyse(String analysis, RandomNetworks.Case asked, Settings settings) {
        return (Fields) FLOWREL.analyse(analysis, asked.network(), asked.question(), settings)
                .answer()
                .fields();
    }

    @SuppressWarnings("unchecked")
    private static List<Fields> list(Fields fields, String name) {
        return (List<Fields>) fields.get(name);
    }

    private static Estimate unreliability(Fields fields) {
        return (Estimate) fields.get("unreliability");
    }

    /** Twice the 95% interval is about four standard errors, which a few hundred comparisons should all meet. */
    private static void assertHolds(Estimate estimate, double truth, String what) {
        assertHolds(estimate, truth, 1e-12 + 1e-9 * truth, what);
    }

    private static void assertHolds(Estimate estimate, double truth, double rounding, String what) {
        double room = 2.3 * estimate.interval().halfWidth() + rounding;
        assertThat(estimate.value()).as(what).isCloseTo(truth, within(room));
    }

    private static double mean(Problem problem, ToDoubleBiFunction<Problem, long[]> figure) {
        double[] sum = {0};
        Enumeration.forEachState(problem, (state, mass) -> sum[0] += mass * figure.applyAsDouble(problem, state));
        return sum[0];
    }

    private static double lack(Problem problem, long[] state) {
        return problem.amount(Math.max(0, problem.demand() - Enumeration.maxFlow(problem, state)))
                .doubleValue();
    }

    private static List<RandomScenarios.Drawn> cases(long from, int count, boolean withAmounts) {
        return LongStream.iterate(from, seed -> seed + 1)
                .mapToObj(RandomScenarios::draw)
                .filter(drawn -> !withAmounts
                        || drawn.whole().question() instanceof Question.Flow
                        || drawn.whole().question() instanceof Question.Adequacy)
                .limit(count)
                .toList();
    }

    @Test
    void aFewCasesOfEachAnalysis() {
        cases(0, 4, false).forEach(ScenarioAnalysesTest::checkService);
        cases(10, 2, false).forEach(ScenarioAnalysesTest::checkImportance);
        cases(20, 2, true).forEach(ScenarioAnalysesTest::checkDistribution);
        cases(30, 2, true).forEach(ScenarioAnalysesTest::checkExpand);
    }

    /** In each case one cut adds nothing in its riskiest row, but holds a twentieth of the risk or more in the others. */
    @Test
    void aCutThatAddsFailuresOnlyInQuietRowsIsKept() {
        LongStream.of(329, 1184, 1412).mapToObj(RandomScenarios::draw).forEach(ScenarioAnalysesTest::checkDistribution);
    }

    @Test
    @Tag("slow")
    void manyCasesOfEachAnalysis() {
        cases(100, 30, false).forEach(ScenarioAnalysesTest::checkService);
        cases(200, 15, false).forEach(ScenarioAnalysesTest::checkImportance);
        cases(300, 15, true).forEach(ScenarioAnalysesTest::checkDistribution);
        cases(400, 15, true).forEach(ScenarioAnalysesTest::checkExpand);
    }

    private static void checkService(RandomScenarios.Drawn drawn) {
        Fields found = analyse("service", drawn.whole(), SAMPLED);
        double hours = drawn.table().periodHours();
        double unserved = hours * drawn.mean(row -> mean(row.problem(), ScenarioAnalysesTest::lack));
        assertThat(found).containsEntry("periodHours", hours).doesNotContainKeys("outagesPerYear", "saifi");
        assertHolds(
                found.figures().get("lossOfLoadHours"),
                hours * drawn.mean(row -> Enumeration.unreliability(row.problem())),
                "hours");
        assertHolds(found.figures().get("unserved"), unserved, "unserved");
        for (Fields row : list(found, "scenarios")) {
            Problem alone = drawn.rows().get((int) row.get("row") - 1).problem();
            assertHolds(row.figures().get("short"), Enumeration.unreliability(alone), "a row");
        }
        for (Fields node : list(found, "nodes").size() > 1 ? list(found, "nodes") : List.<Fields>of()) {
            assertHolds(
                    node.figures().get("short"),
                    drawn.mean(row -> isShort(row.problem(), (String) node.get("id"))),
                    "a node");
        }
    }

    /** Some maximum flow leaves a node short if the others can still take as much when it is allowed a unit less. */
    private static double isShort(Problem row, String node) {
        int outlet = number(row, Component.Kind.DEMAND, node);
        return outlet < 0
                ? 0
                : mean(row, (problem, state) -> {
                    long[] less = state.clone();
                    less[outlet]--;
                    return Enumeration.maxFlow(problem, less) == Enumeration.maxFlow(problem, state) ? 1 : 0;
                });
    }

    private static int number(Problem problem, Component.Kind kind, String id) {
        return IntStream.range(0, problem.componentCount())
                .filter(i -> problem.component(i).kind() == kind
                        && problem.component(i).id().equals(id))
                .findFirst()
                .orElse(-1);
    }

    private static double withLink(RandomNetworks.Case row, String id, UnaryOperator<Link> change) {
        Network network = row.network().mapLinks(link -> link.id().equals(id) ? change.apply(link) : link);
        return Enumeration.unreliability(Problem.of(network, row.question()));
    }

    private static void checkImportance(RandomScenarios.Drawn drawn) {
        double risk = drawn.mean(row -> Enumeration.unreliability(row.problem()));
        List<Fields> exact = list(analyse("importance", drawn.whole(), Settings.DEFAULT), "components");
        // Enough samples to meet shares of a thousandth, for which standard errors would otherwise mean nothing.
        List<Fields> sampled = list(analyse("importance", drawn.whole(), SAMPLED.withSamples(10_000)), "components");
        for (Link link : drawn.whole().network().links()) {
            Problem whole = drawn.whole().problem();
            int component = number(whole, Component.Kind.LINK, link.id());
            if (component < 0
                    || link.failureProbability() == null
                    || whole.distribution(component).isFixed()) {
                continue;
            }
            double up = drawn.mean(row -> withLink(row, link.id(), each -> each.withFailureProbability(0.0)));
            double down = drawn.mean(row -> withLink(row, link.id(), each -> each.withFailureProbability(1.0)));
            for (List<Fields> all : List.of(exact, sampled)) {
                Map<String, Estimate> figures = all.stream()
                        .filter(each -> each.get("id").equals(link.id()))
                        .findFirst()
                        .orElseThrow()
                        .figures();
                assertHolds(figures.get("birnbaum"), down - up, EIGHT_DIGITS, "Birnbaum of " + link.id());
                assertHolds(
                        figures.get("fussellVesely"),
                        risk < 1e-30 ? figures.get("fussellVesely").value() : 1 - up / risk,
                        EIGHT_DIGITS,
                        "share of " + link.id());
            }
        }
    }

    private static void checkDistribution(RandomScenarios.Drawn drawn) {
        Fields found = analyse("distribution", drawn.whole(), SAMPLED.withOption("demands", "0.1..2:0.3"));
        double nominal = ((BigDecimal) found.get("demand")).doubleValue();
        assertHolds(
                found.figures().get("expectedShortfall"),
                drawn.mean(row -> mean(row.problem(), ScenarioAnalysesTest::lack)),
                "shortfall");
        for (Fields point : list(found, "points")) {
            double multiple = ((BigDecimal) point.get("demand")).doubleValue() / nominal;
            double truth = drawn.mean(row -> mean(
                    row.problem(),
                    (problem, state) ->
                            (double) Enumeration.maxFlow(problem, state) < multiple * (double) problem.demand() - 1e-9
                                    ? 1
                                    : 0));
            assertHolds(unreliability(point), truth, "demand " + point.get("demand"));
        }
    }

    /** Prefers a link whose capacity the scenarios set, and which is then scaled. */
    private static void checkExpand(RandomScenarios.Drawn drawn) {
        Problem whole = drawn.whole().problem();
        List<Link> links = drawn.whole().network().links().stream()
                .filter(link -> link.capacity() instanceof Capacity.Fixed && link.reverseCapacity() == null)
                .filter(link -> number(whole, Component.Kind.LINK, link.id()) >= 0)
                .filter(link -> drawn.rows().stream()
                        .noneMatch(
                                row -> row.network().link(link.id()).capacity().equals(Capacity.UNLIMITED)))
                .filter(link -> whole.distribution(number(whole, Component.Kind.LINK, link.id()))
                                .highest()
                        > 0)
                .toList();
        Link link = links.stream()
                .filter(each -> drawn.table().columns().contains(new Column(Quantity.LINK_CAPACITY, each.id())))
                .findFirst()
                .orElse(links.get(0));
        double own = ((Capacity.Fixed) link.capacity()).amount().doubleValue();
        Fields found = analyse(
                "expand", drawn.whole(), SAMPLED.withOption("link", link.id()).withOption("capacities", "0..3.5:0.5"));
        for (Fields point : list(found, "points")) {
            double size = ((BigDecimal) point.get("capacity")).doubleValue();
            double truth = drawn.mean(row -> withLink(row, link.id(), each -> {
                double scaled = ((Capacity.Fixed) each.capacity()).amount().doubleValue() * size / own;
                return each.withCapacity(Capacity.of(BigDecimal.valueOf(Math.round(scaled * 1e9), 9)));
            }));
            assertHolds(unreliability(point), truth, link.id() + " at " + size);
        }
    }

    private static final int HOURS = 600;

    private static double load(int hour) {
        return 50 + (hour * 37 % 600) / 10.0;
    }

    private static double wind(int hour) {
        return hour * 53 % 80;
    }

    /** Eight units of 20 and a wind farm of 80 in one town, whose load is given as a scale. */
    private static RandomNetworks.Case town() {
        Network.Builder network = Network.builder().node(Node.of("town").withDemand(BigDecimal.valueOf(100)));
        IntStream.range(0, 8).forEach(i -> network.supply(new Supply("g" + i, "town", Capacity.of(20), 0.05)));
        network.supply(new Supply("wind", "town", Capacity.of(80), 0.0));
        ScenarioTable table = ScenarioTable.ofHours(
                        IntStream.range(0, HOURS).mapToDouble(hour -> 1).toArray())
                .withTimes(IntStream.range(0, HOURS)
                        .mapToObj(LocalDateTime.of(2030, 1, 20, 0, 0)::plusHours)
                        .toList())
                .with(
                        Column.DEMAND_SCALE,
                        IntStream.range(0, HOURS)
                                .mapToDouble(hour -> load(hour) / 100)
                                .toArray())
                .with(
                        new Column(Quantity.SUPPLY_CAPACITY, "wind"),
                        IntStream.range(0, HOURS)
                                .mapToDouble(ScenarioAnalysesTest::wind)
                                .toArray());
        return new RandomNetworks.Case(network.build().withScenarios(table), Question.adequacy());
    }

    /** By the binomial law of so many units. */
    private static double townHours(int units, double windShare, double extra) {
        double sum = 0;
        for (int hour = 0; hour < HOURS; hour++) {
            double ways = 1;
            for (int out = 0; out <= units; ways = ways * (units - out) / ++out) {
                boolean isShort = 20 * (units - out) + windShare * wind(hour) < load(hour) + extra - 1e-9;
                sum += isShort ? ways * Math.pow(0.05, out) * Math.pow(0.95, units - out) : 0;
            }
        }
        return sum;
    }

    private static double townCredit(double hoursWithout) {
        return IntStream.range(0, 800)
                        .filter(tenths -> townHours(8, 1, tenths / 10.0) <= hoursWithout)
                        .max()
                        .orElseThrow()
                / 10.0;
    }

    @Test
    void theCreditsOfAUnitAndOfAWindFarmAreThoseOfTheBinomialLaw() {
        for (Map.Entry<String, Double> supply :
                Map.of("g0", townHours(7, 1, 0), "wind", townHours(8, 0, 0)).entrySet()) {
            Fields found = analyse(
                    "service", town(), Settings.DEFAULT.withRelativeError(0.05).withOption("credit", supply.getKey()));
            assertThat(found.figures().get("credit").relativeError()).isLessThan(0.051);
            assertHolds(found.figures().get("credit"), townCredit(supply.getValue()), supply.getKey());
            assertHolds(found.figures().get("lossOfLoadHoursWithoutSupply"), supply.getValue(), "without");
            assertThat(found.figures().get("lossOfLoadHours").value())
                    .isCloseTo(townHours(8, 1, 0), withinPercentage(1e-9));
            assertThat(list(found, "byMonth"))
                    .extracting(month -> month.get("month"))
                    .containsExactly(1, 2);
            assertThat(list(found, "byMonthAndHour").stream()
                            .mapToDouble(cell -> (double) cell.get("lossOfLoadHours"))
                            .sum())
                    .isCloseTo(townHours(8, 1, 0), withinPercentage(1e-6));
        }
    }

    @Test
    void aCreditNeedsNoScenariosAndMayExceedTheCapacity() {
        Network.Builder network = Network.builder().node(Node.of("town").withDemand(BigDecimal.valueOf(150)));
        IntStream.range(0, 3).forEach(i -> network.supply(new Supply("g" + i, "town", Capacity.of(100), 0.1)));
        network.supply(new Supply("firm", "town", Capacity.of(100), 0.0));
        // Two of the three units are needed without it, and with it up to a demand of 300.
        Estimate credit = analyse(
                        "service",
                        new RandomNetworks.Case(network.build(), Question.adequacy()),
                        Settings.DEFAULT.withOption("credit", "firm"))
                .figures()
                .get("credit");
        assertThat(credit.value()).isCloseTo(150, withinPercentage(1));
        assertThat(credit.interval().holds(150)).isTrue();
    }

    @Test
    void aLargerWindFarmScalesItsWholeProfile() {
        Fields found = analyse(
                "expand",
                town(),
                Settings.DEFAULT.withSamples(3000).withOption("supply", "wind").withOption("capacities", "0,40,160"));
        assertThat(found).containsEntry("supply", "wind");
        for (Fields point : list(found, "points")) {
            double share = ((BigDecimal) point.get("capacity")).doubleValue() / 80;
            assertThat(unreliability(point).value() * HOURS).isCloseTo(townHours(8, share, 0), withinPercentage(1e-9));
        }
    }

    @Test
    void oneSeedGivesTheSameDigitsOnAnyNumberOfThreads() {
        List<Object> unserved = Stream.of(1, 3)
                .map(threads ->
                        analyse("service", town(), SAMPLED.withThreads(threads)).get("unserved"))
                .toList();
        assertThat(unserved.get(0)).isEqualTo(unserved.get(1));
    }

    @Test
    void anotherMachineRepeatsThePreparationFromTheJobAsItIsShipped() throws IOException, ClassNotFoundException {
        Job job = new Job(town().network(), Question.adequacy(), "service", SAMPLED);
        Recipe recipe = new Recipe(job, List.of(), 1L << 28, Long.MAX_VALUE);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(recipe);
        }
        Recipe shipped = (Recipe) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(shipped.job().network()).isEqualTo(job.network());
        assertThat(shipped.prepare(FLOWREL.plugins(), () -> false).signature())
                .isEqualTo(recipe.prepare(FLOWREL.plugins(), () -> false).signature());
    }

    @Test
    void whatCannotTakeScenariosSaysSo() {
        for (String analysis : List.of("criticality", "outages", "plan")) {
            assertThatThrownBy(() -> analyse(analysis, town(), Settings.DEFAULT))
                    .hasMessageContaining(analysis + " cannot take scenarios")
                    .hasMessageContaining("service");
        }
    }

    @Test
    void theInputHashCoversEveryCell() {
        Network network = town().network();
        ScenarioTable other = network.scenarios()
                .with(
                        Column.DEMAND_SCALE,
                        IntStream.range(0, HOURS)
                                .mapToDouble(hour -> hour == 9 ? 1 : load(hour) / 100)
                                .toArray());
        assertThat(
                        List.of(network, town().network(), network.withScenarios(other), network.withScenarios(null))
                                .stream()
                                .map(each -> new Job(each, Question.adequacy(), null, Settings.DEFAULT).inputHash())
                                .distinct())
                .hasSize(3);
    }
}
