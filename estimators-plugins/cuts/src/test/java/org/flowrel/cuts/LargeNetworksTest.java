package org.flowrel.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.model.Supply;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Goal;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.statistics.Inference;
import org.flowrel.testkit.TestContext;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Networks too large to enumerate: two with answers in closed form, and properties that need no answer. */
class LargeNetworksTest {
    /** Wide enough that all the comparisons below together would fail a right method once in a hundred seeds. */
    private static final Goal GOAL = new Goal(0.05, 0, Long.MAX_VALUE, 0.999);

    /** The whole system is short once in 1e17. A pocket of twelve generators behind a full line fails 1e10 times as often. */
    @Test
    void findsAPocketThatTheSystemsShortageMasks() {
        Network.Builder grid = Network.builder();
        for (int bus = 0; bus < 300; bus++) {
            boolean inPocket = bus >= 288;
            grid.node(Node.of("b" + bus).withDemand(BigDecimal.valueOf(inPocket ? 7 : 8)));
            grid.supply(new Supply("g" + bus, "b" + bus, Capacity.of(10), 0.05));
        }
        for (int bus = 1; bus < 300; bus++) {
            grid.link("b" + (bus > 288 ? bus - 1 : bus / 2), "b" + bus, bus == 288 ? 34 : 10_000, 0);
        }
        // The pocket needs 84, of which the line brings 34: five of its generators suffice.
        double truth = binomialTail(12, 8, 0.05);
        Estimate estimate = estimate(grid.build(), Question.adequacy());
        assertThat(estimate.value()).isCloseTo(truth, within(4 * estimate.standardError()));
    }

    /** Its rows are independent, so the flow is the number that are whole. There are 12^20 smallest cuts. */
    @Test
    void sumsOverCutsTooManyToList() {
        Network.Builder rows = Network.builder();
        for (int link = 0; link < 20 * 12; link++) {
            rows.link(link % 12 == 0 ? "s" : "n" + link, link % 12 == 11 ? "t" : "n" + (link + 1), 1, 0.002);
        }
        double truth = binomialTail(20, 9, 1 - Math.pow(0.998, 12));
        Estimate estimate = estimate(rows.build(), Question.flow("s", "t", 12));
        assertThat(estimate.value()).isCloseTo(truth, within(4 * estimate.standardError()));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void aPowerGridIsNoSaferForWorsePartsOrMoreDemand(long seed) {
        Network grid = LargeNetworks.powerGrid(seed, 24, 0);
        Estimate base = estimate(grid, Question.adequacy());
        assertNotBelow(estimate(LargeNetworks.powerGrid(seed, 24, 1e-10), Question.adequacy()), base);
        assertNotBelow(estimate(LargeNetworks.powerGrid(seed, 24, 1e-5), Question.adequacy()), base);
        assertNotBelow(
                estimate(
                        grid.mapSupplies(
                                supply -> supply.id().equals("g7") ? supply.withFailureProbability(0.2) : supply),
                        Question.adequacy()),
                base);
        assertNotBelow(estimate(grid, new Question.Adequacy(new BigDecimal("1.005"))), base);
        assertAlike(estimate(LargeNetworks.disguised(grid, seed), Question.adequacy()), base);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"1, 16, 0.02, 10", "2, 14, 0.15, 2", "3, 22, 0.005, 16"})
    void aMeshIsNoSaferForWorsePartsOrMoreDemand(long seed, int width, double failureProbability, int demand) {
        Network mesh = LargeNetworks.crossing(width, width, failureProbability);
        Question question = Question.flow("s", "t", demand);
        Estimate base = estimate(mesh, question);
        String weak = mesh.links()
                .get(RandomStream.of(seed, 0).nextInt(mesh.links().size()))
                .id();
        assertNotBelow(
                estimate(
                        mesh.mapLinks(link -> link.id().equals(weak) ? link.withFailureProbability(0.5) : link),
                        question),
                base);
        assertNotBelow(estimate(mesh, Question.flow("s", "t", demand + 0.5)), base);
        assertAlike(estimate(LargeNetworks.disguised(mesh, seed), question), base);
    }

    private static void assertNotBelow(Estimate worse, Estimate better) {
        assertThat(worse.interval().upper())
                .isGreaterThanOrEqualTo(better.interval().lower());
    }

    private static void assertAlike(Estimate first, Estimate second) {
        assertNotBelow(first, second);
        assertNotBelow(second, first);
    }

    /**
     * An estimate that is precise enough for a comparison with it to mean something. After a heavy sample the interval is only
     * what is certain, and sampling goes on, as in a run.
     */
    private static Estimate estimate(Network network, Question question) {
        TestContext context = TestContext.defaults().withGoal(GOAL);
        Plan plan = new CutSampling().prepare(Problem.of(network, question), context);
        Estimate estimate = Inference.estimate(plan, context.tally(plan, 60_000), GOAL.confidence());
        if (estimate.interval().method().equals("hoeffding")) {
            estimate = Inference.estimate(plan, context.tally(plan, 480_000), GOAL.confidence());
        }
        assertThat(estimate.relativeError()).isLessThan(0.1);
        return estimate;
    }

    private static double binomialTail(int trials, int least, double probability) {
        double tail = 0;
        double term = Math.pow(1 - probability, trials);
        for (int count = 0; count <= trials; count++) {
            tail += count >= least ? term : 0;
            term *= (double) (trials - count) / (count + 1) * probability / (1 - probability);
        }
        return tail;
    }
}
