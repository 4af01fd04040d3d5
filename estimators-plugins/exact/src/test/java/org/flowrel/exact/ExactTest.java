package org.flowrel.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.util.List;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Plan;
import org.flowrel.testkit.EstimatorContract;
import org.flowrel.testkit.PaperNetworks;
import org.flowrel.testkit.TestContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactTest extends EstimatorContract {
    private static final int RUNGS = 100;

    @Override
    protected Estimator estimator() {
        return new Exact();
    }

    /** Table 1 of Bulteau and El Khadiri. */
    @ParameterizedTest
    @CsvSource({"20, 0.985506", "36, 0.909608", "50, 0.667960", "60, 0.456285", "71, 0.372807"})
    void givesThePublishedValues(int demand, double reliability) {
        Problem problem = Problem.of(PaperNetworks.fishman(0.1), Question.flow("1", "10", demand));
        Estimate estimate = TestContext.defaults().estimate(estimator(), problem, 0);
        assertThat(estimate.exact()).isTrue();
        assertThat(estimate.value()).isCloseTo(1 - reliability, within(5e-7));
    }

    @Test
    void sweepsALongNarrowNetwork() {
        Plan plan = new Exact().prepare(ladder(), TestContext.defaults());
        assertIsLaddersAnswer(plan);
        assertThat(plan.notes()).singleElement().asString().startsWith("Swept");
    }

    /** Any one link less leaves enough, so only the pairs at the source and at the sink matter much. */
    @Test
    void decomposesAWideNetworkWithShortPaths() {
        Plan plan = new Exact().prepare(complete(24, 1e-9), TestContext.defaults());
        assertThat(plan.bounds().width()).isZero();
        assertThat(plan.bounds().lower()).isCloseTo(2e-18, withinPercentage(1e-5));
        assertThat(plan.notes()).singleElement().asString().startsWith("Decomposed");
    }

    @Test
    void worksWithoutTheSweep() {
        Problem problem = Problem.of(PaperNetworks.fishman(0.1), Question.flow("1", "10", 50));
        Plan plan = new Exact().prepare(problem, TestContext.defaults().withEstimators(List.of()));
        assertThat(plan.bounds().lower()).isCloseTo(1 - 0.667960, within(5e-7));
        assertThat(plan.notes()).singleElement().asString().startsWith("Decomposed");
    }

    @Test
    void worksWithoutADecomposer() {
        assertIsLaddersAnswer(new Exact().prepare(ladder(), withoutDecomposer(TestContext.defaults())));
    }

    @Test
    void saysWhatIsMissingWithNeither() {
        Context bare = withoutDecomposer(TestContext.defaults().withEstimators(List.of()));
        assertThatThrownBy(() -> new Exact().prepare(ladder(), bare)).hasMessage("No decomposer is installed.");
    }

    @Test
    void givesBoundsAndAWarningBeyondItsMemory() {
        Plan plan =
                new Exact().prepare(complete(24, 0.1), TestContext.defaults().withMemory(500_000));
        // The clique all but never fails, which leaves the two pairs.
        assertThat(1 - 0.99 * 0.99)
                .isBetween(plan.bounds().lower() - 1e-12, plan.bounds().upper());
        assertThat(plan.bounds().width()).isPositive().isLessThan(0.01);
        assertThat(plan.warnings()).singleElement().asString().contains("memory");
    }

    private static Problem ladder() {
        Network.Builder network = Network.builder();
        for (int i = 0; i < RUNGS; i++) {
            network.link(Link.between("rung" + i, "a" + i, "b" + i));
            network.link(Link.between("left" + i, i == 0 ? "s" : "a" + (i - 1), "a" + i));
            network.link(Link.between("right" + i, i == 0 ? "s" : "b" + (i - 1), "b" + i));
        }
        return Problem.of(network.build().withFailureProbability(0.05), Question.terminals("s", "a" + (RUNGS - 1)));
    }

    /** After each rung, the source reaches both its ends, or one given end alone. */
    private static void assertIsLaddersAnswer(Plan plan) {
        double q = 0.05;
        double p = 1 - q;
        double both = 1;
        double one = 0;
        for (int i = 0; i < RUNGS; i++) {
            double oneRail = both * p * q + one * p;
            both = both * p * p + 2 * oneRail * p;
            one = oneRail * q;
        }
        assertThat(plan.bounds().width()).isZero();
        assertThat(plan.bounds().lower()).isCloseTo(1 - both - one, within(1e-12));
    }

    /** A directed clique, with two arcs from the source and two to the sink, and a demand that any one arc carries. */
    private static Problem complete(int size, double failureProbability) {
        Network.Builder network = Network.builder();
        for (int i = 0; i < size * size; i++) {
            network.link(Link.between("e" + i, "n" + i / size, "n" + i % size)
                    .withDirected(true)
                    .withCapacity(Capacity.of(BigDecimal.valueOf(i % 7 == 0 ? 1 : 2))));
        }
        for (int i = 0; i < 4; i++) {
            network.link(Link.between("end" + i, i < 2 ? "s" : "t", "n" + i).withCapacity(Capacity.UNLIMITED));
        }
        return Problem.of(network.build().withFailureProbability(failureProbability), Question.flow("s", "t", 2));
    }

    private static Context withoutDecomposer(Context context) {
        return (Context) Proxy.newProxyInstance(
                Context.class.getClassLoader(), new Class<?>[] {Context.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("openDecomposer")) {
                        throw new InputException("No decomposer is installed.");
                    }
                    return method.invoke(context, arguments);
                });
    }
}
