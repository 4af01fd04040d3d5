package org.flowrel.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.flowrel.api.model.Supply;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.ScenarioLaws;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Failures;
import org.flowrel.api.spi.Offer;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Tally;
import org.flowrel.preparation.Pipeline;
import org.flowrel.statistics.Inference;
import org.flowrel.testkit.Enumeration;
import org.flowrel.testkit.RandomScenarios;
import org.flowrel.testkit.TestContext;
import org.flowrel.tilting.rows.CutCatalogue;
import org.flowrel.tilting.rows.ScenarioSpace;
import org.flowrel.tilting.rows.SharedCut;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioEstimatorTest {
    /** Of some hundred comparisons, none should be this many standard errors out. */
    private static final double ERRORS = 4.5;

    private static TestContext using(String name) {
        return TestContext.defaults()
                .withEstimator(TestContext.defaults().estimators().stream()
                        .filter(estimator -> estimator.name().equals(name))
                        .findFirst()
                        .orElseThrow());
    }

    private static Estimate estimate(Problem problem, TestContext context, long samples) {
        Plan plan = Pipeline.plan(problem, Set.of(), context);
        return Inference.estimate(plan, context.tally(plan, samples), 0.95);
    }

    private static double enumerated(RandomScenarios.Drawn drawn) {
        return drawn.mean(row -> Enumeration.unreliability(row.problem()));
    }

    @Test
    void eachRowOfTheCompiledTableIsThatRowWrittenOutAsANetwork() {
        for (long seed = 0; seed < 100; seed++) {
            RandomScenarios.Drawn drawn = RandomScenarios.draw(seed);
            ScenarioLaws laws = drawn.whole().problem().scenarios().orElseThrow();
            for (int row = 0; row < laws.count(); row++) {
                if (laws.probability(row) > 0) {
                    assertThat(Enumeration.unreliability(laws.problem(row)))
                            .as("seed %d, row %d", seed, row)
                            .isCloseTo(
                                    Enumeration.unreliability(
                                            drawn.rows().get(row).problem()),
                                    within(1e-12));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "exact"})
    void smallNetworksAreExact(String estimator) {
        for (long seed = 20; seed < 45; seed++) {
            RandomScenarios.Drawn drawn = RandomScenarios.draw(seed);
            Estimate estimate = estimate(drawn.whole().problem(), using(estimator), 0);
            assertThat(estimate.exact()).as("seed %d", seed).isTrue();
            assertThat(estimate.value()).as("seed %d", seed).isCloseTo(enumerated(drawn), within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"scenarios", "crude", "recursive-is"})
    void samplesAgreeWithEnumeration(String estimator) {
        int sampled = 0;
        for (long seed = 0; seed < 20; seed++) {
            RandomScenarios.Drawn drawn = RandomScenarios.draw(seed);
            Estimate estimate = estimate(drawn.whole().problem(), using(estimator), 3000);
            double error = estimate.standardError() > 0
                    ? ERRORS * estimate.standardError()
                    : 2 * estimate.interval().halfWidth();
            assertThat(estimate.value()).as("seed %d", seed).isCloseTo(enumerated(drawn), within(error + 1e-12));
            sampled += estimate.standardError() > 0 ? 1 : 0;
        }
        assertThat(sampled).isGreaterThan(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "scenarios", "crude"})
    void failedStatesFailInTheirRowAndGiveTheExpectedShortfall(String estimator) {
        for (long seed = 100; seed < 110; seed++) {
            RandomScenarios.Drawn drawn = RandomScenarios.draw(seed);
            Problem problem = drawn.whole().problem();
            ScenarioLaws laws = problem.scenarios().orElseThrow();
            Failures.Workspace source = Pipeline.plan(problem, Set.of(Offer.FAILURES), using(estimator))
                    .failures()
                    .orElseThrow()
                    .open();
            RandomStream random = RandomStream.of(seed, 0);
            Tally shares = new Tally();
            for (int i = 0; i < 1500; i++) {
                double[] sum = {0};
                source.draw(random, (state, weight) -> {
                    Problem row = laws.problem(state.scenario());
                    long[] capacities = Enumeration.highest(row);
                    IntStream.range(0, state.size()).forEach(k -> capacities[state.component(k)] = state.capacity(k));
                    assertThat(shareLost(row, capacities)).isPositive();
                    sum[0] += weight * shareLost(row, capacities);
                });
                shares.add(sum[0]);
            }
            double expected = drawn.mean(row -> {
                Problem alone = row.problem();
                double[] sum = {0};
                Enumeration.forEachState(alone, (capacities, mass) -> sum[0] += mass * shareLost(alone, capacities));
                return sum[0];
            });
            assertThat(shares.mean())
                    .as("seed %d", seed)
                    .isCloseTo(
                            expected,
                            within(ERRORS * Math.sqrt(shares.variance()) + (shares.sum() == 0 ? 0.003 : 1e-12)));
        }
    }

    @Test
    @Tag("slow")
    void failuresEasedFromABandsWorstCaseAgreeWithEnumeration() {
        int banded = 0;
        for (long seed = 200; seed < 215; seed++) {
            RandomScenarios.Drawn drawn = RandomScenarios.draw(seed);
            ScenarioSpace space = new ScenarioSpace(drawn.whole().problem());
            TestContext context = using("crude");
            // The cut around the source ranks the rows well enough.
            CutCatalogue catalogue = SingleCut.catalogue(
                    space, new SharedCut(space, node -> node == space.outline().source()), context);
            Optional<Plan> plan = RowBands.plan(space, catalogue, context);
            if (plan.isPresent() && enumerated(drawn) > 0) {
                Estimate estimate = Inference.estimate(plan.get(), context.tally(plan.get(), 6000), 0.95);
                assertThat(estimate.value())
                        .as("seed %d", seed)
                        .isCloseTo(enumerated(drawn), within(ERRORS * estimate.standardError() + 1e-12));
                banded++;
            }
        }
        assertThat(banded).isGreaterThan(10);
    }

    private static double shareLost(Problem problem, long[] capacities) {
        return Math.max(0, 1 - (double) Enumeration.maxFlow(problem, capacities) / (double) problem.demand());
    }

    /** Twenty like units behind a perfect link, under a load that rises through 3,000 hours. */
    private static Network plant(Capacity line) {
        Network.Builder network = Network.builder()
                .node(Node.of("town").withDemand(BigDecimal.valueOf(100)))
                .link(Link.between("line", "plant", "town").withCapacity(line).withFailureProbability(0.0));
        IntStream.range(0, 20).forEach(i -> network.supply(new Supply("g" + i, "plant", Capacity.of(10), 0.01)));
        return network.build()
                .withScenarios(ScenarioTable.ofHours(
                                IntStream.range(0, 3000).mapToDouble(i -> 1).toArray())
                        .with(
                                Column.DEMAND_SCALE,
                                IntStream.range(0, 3000)
                                        .mapToDouble(i -> (600 + i) / 3000.0)
                                        .map(x -> Math.round(x * 1000) / 1000.0)
                                        .toArray()));
    }

    /** The binomial law: more than (200 - load) / 10 of the units are out. */
    private static double plantUnreliability(Network network) {
        ScenarioTable table = network.scenarios();
        double sum = 0;
        for (int row = 0; row < table.rows(); row++) {
            long tenths = Math.round(table.value(0, row) * 1000);
            double ways = 1;
            for (int out = 0; out <= 20; ways = ways * (20 - out) / ++out) {
                sum += 100L * (20 - out) < tenths ? ways * Math.pow(0.01, out) * Math.pow(0.99, 20 - out) : 0;
            }
        }
        return sum / table.rows();
    }

    @Test
    void aSingleAreaIsExactHoweverManyItsRows() {
        Network network = plant(Capacity.of(500));
        Estimate estimate = estimate(Problem.of(network, Question.adequacy()), using("auto"), 0);
        assertThat(estimate.exact()).isTrue();
        assertThat(estimate.value()).isCloseTo(plantUnreliability(network), withinPercentage(1e-9));
    }

    @Test
    void failuresOfOneInTenTrillionTakeFewSamples() {
        Network network = plant(Capacity.of(500));
        Estimate estimate = estimate(Problem.of(network, Question.adequacy()), using("scenarios"), 8000);
        assertThat(plantUnreliability(network)).isLessThan(1e-13);
        assertThat(estimate.relativeError()).isLessThan(0.05);
        assertThat(estimate.value()).isCloseTo(plantUnreliability(network), within(ERRORS * estimate.standardError()));
    }

    @Test
    void oneQuietHourInWhichALineIsDeratedIsFound() {
        Network network = plant(Capacity.of(500));
        double[] line = IntStream.range(0, 3000)
                .mapToDouble(row -> row == 17 ? 5 : Double.NaN)
                .toArray();
        network = network.withScenarios(network.scenarios().with(new Column(Quantity.LINK_CAPACITY, "line"), line));
        Estimate estimate = estimate(Problem.of(network, Question.adequacy()), using("auto"), 5000);
        assertThat(estimate.value()).isCloseTo(1.0 / 3000, withinPercentage(3));
    }

    @Test
    void uniformCapacitiesAreTiltedToo() {
        Capacity range = new Capacity.Uniform(BigDecimal.ZERO, BigDecimal.TEN);
        Network.Builder links = Network.builder();
        IntStream.range(0, 4)
                .forEach(i -> links.link(
                        Link.between("l" + i, "s", "t").withCapacity(range).withFailureProbability(0.0)));
        double[] scales =
                IntStream.rangeClosed(1, 10).mapToDouble(i -> i / 10.0).toArray();
        Network network = links.build()
                .withScenarios(ScenarioTable.ofHours(
                                IntStream.range(0, 10).mapToDouble(i -> 1).toArray())
                        .with(Column.DEMAND_SCALE, scales));
        // Four uniforms sum to less than a share x of one's range with the probability x^4 / 24.
        double expected = Arrays.stream(scales)
                .map(scale -> Math.pow(scale / 10, 4) / 24)
                .average()
                .orElseThrow();
        Estimate estimate = estimate(Problem.of(network, Question.flow("s", "t", 1)), using("auto"), 8000);
        assertThat(estimate.relativeError()).isLessThan(0.08);
        assertThat(estimate.value()).isCloseTo(expected, within(ERRORS * estimate.standardError()));
    }

    @Test
    @Tag("slow")
    void theCertainBoundsOfSharedCutsHoldOnRandomTables() {
        int useful = 0;
        for (long seed = 300; seed < 360; seed++) {
            RandomScenarios.Drawn drawn = RandomScenarios.draw(seed);
            double upper = Pipeline.plan(drawn.whole().problem(), Set.of(), using("scenarios"))
                    .bounds()
                    .upper();
            assertThat(enumerated(drawn)).as("seed %d", seed).isLessThanOrEqualTo(upper * (1 + 1e-12));
            useful += upper < 2 * enumerated(drawn) ? 1 : 0;
        }
        assertThat(useful).isGreaterThan(30);
    }

    @Test
    void anIslandWithDemandInOneRowIsInTheBounds() {
        Network network = Network.builder()
                .supply(new Supply("plant", "a", Capacity.of(10), 1e-6))
                .node(Node.of("b").withDemand(BigDecimal.ONE))
                .node(Node.of("island").withDemand(BigDecimal.ONE))
                .link("a", "b", 5, 1e-6)
                .build()
                .withScenarios(ScenarioTable.ofHours(9, 1).with(new Column(Quantity.NODE_DEMAND, "island"), 0, 1));

        Estimate estimate = estimate(Problem.of(network, Question.adequacy()), using("scenarios"), 5000);

        assertThat(0.1 + 0.9 * 2e-6 - 1e-12)
                .isBetween(estimate.bounds().lower(), estimate.bounds().upper());
        assertThat(estimate.value()).isCloseTo(0.1, withinPercentage(3));
    }

    /** At half the demand either last link suffices, so it takes both ways to fail. */
    @Test
    void linksThatJustCarryThePeakAreNoDemands() {
        Network network = Network.builder()
                .link("s", "a", 5, 0.01)
                .link("s", "b", 5, 0.01)
                .link("a", "t", 5, 0)
                .link("b", "t", 5, 0)
                .build()
                .withScenarios(ScenarioTable.ofProbabilities(1e-3, 0.999).with(Column.DEMAND_SCALE, 1, 0.5));
        double truth = 1e-3 * (1 - 0.99 * 0.99) + 0.999 * 1e-4;

        Estimate estimate = estimate(Problem.of(network, Question.flow("s", "t", 10)), using("scenarios"), 20_000);

        assertThat(estimate.bounds().upper()).isGreaterThanOrEqualTo(truth);
        assertThat(estimate.value()).isCloseTo(truth, withinPercentage(5));
    }

    @Test
    void rowsWithoutDemandNeverFail() {
        Network network = Network.builder()
                .link("s", "t", 1, 0.1)
                .build()
                .withScenarios(ScenarioTable.ofHours(3, 1).with(Column.DEMAND_SCALE, 0, 1));
        for (String name : List.of("auto", "scenarios", "crude")) {
            assertThat(estimate(Problem.of(network, Question.flow("s", "t", 1)), using(name), 40_000)
                            .value())
                    .isCloseTo(0.025, withinPercentage(12));
        }
    }

    /** A ring with chords under 300 storms, each of which raises the odds of the links near its centre. */
    private static Problem storms() {
        Network.Builder network = Network.builder();
        for (int i = 0; i < 14; i++) {
            network.link("n" + i, "n" + (i + 1) % 14, 1, 1e-6).link("n" + i, "n" + (i + 4) % 14, 1, 1e-6);
        }
        RandomStream random = RandomStream.of(7, 0);
        double[] centres = random.doubles(300).toArray();
        double[] strengths = random.doubles(300).toArray();
        ScenarioTable table = ScenarioTable.ofProbabilities(IntStream.range(0, 300)
                .mapToDouble(row -> row == 0 ? 1 - 299e-6 : 1e-6)
                .toArray());
        for (int link = 0; link < 28; link++) {
            double place = link / 28.0;
            table = table.with(
                    new Column(Quantity.LINK_FAILURE, Integer.toString(link + 1)),
                    IntStream.range(0, 300)
                            .mapToDouble(row -> row == 0
                                    ? Double.NaN
                                    : Math.pow(10, -1 - 2 * strengths[row] - 4 * Math.abs(place - centres[row])))
                            .toArray());
        }
        return Problem.of(network.build().withScenarios(table), Question.allTerminals());
    }

    @Test
    @Tag("slow")
    void intervalsHoldAsOftenAsTheySayOnStormsAndOnHours() {
        Network hours = plant(Capacity.of(500));
        Problem storms = storms();
        assertCalibrated(Problem.of(hours, Question.adequacy()), plantUnreliability(hours));
        assertCalibrated(storms, estimate(storms, using("sweep"), 0).value());
    }

    /** Of 380 intervals, fewer than 344 hold once in ten thousand at 95%, and more do once in a thousand at 85%. */
    private static void assertCalibrated(Problem problem, double truth) {
        int held = 0;
        for (long learning = 0; learning < 10; learning++) {
            Plan plan = Pipeline.plan(problem, Set.of(), using("scenarios").withSeed(learning));
            for (long run = 0; run < 38; run++) {
                Tally tally = plan.openWorker().run(400, RandomStream.of(learning, run));
                Estimate estimate = Inference.estimate(plan, tally, 0.95);
                assertThat(estimate.relativeError()).isBetween(1e-4, 0.2);
                held += estimate.interval().holds(truth) ? 1 : 0;
            }
        }
        assertThat(held).isGreaterThanOrEqualTo(344);
    }
}
