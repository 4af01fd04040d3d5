package org.flowrel.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.RandomStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each sampler against its exact distribution, over all 1,024 states of ten links of unequal probabilities. */
class ConditionalSamplingTest {
    private static final String[] LINKS = {"sa", "sb", "ac", "bd", "ad", "ct", "dt", "ab", "cd", "bc"};
    private static final double[] FAILURES = {0.3, 0.1, 0.45, 0.2, 0.6, 0.15, 0.35, 0.5, 0.25, 0.8};
    private static final int DRAWS = 200_000;
    private static final Control DISJOINT = new Control(
            List.of(new int[] {0, 2, 5}, new int[] {1, 3, 6}), List.of(new int[] {5, 6}, new int[] {2, 3, 4, 9}));
    private static final Control OVERLAPPING = new Control(
            List.of(new int[] {0, 2, 5}, new int[] {0, 4, 6}, new int[] {1, 3, 6}),
            List.of(new int[] {0, 1}, new int[] {5, 6}, new int[] {0, 3, 7, 9}));

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.1, 1e-12})
    void byTheNumberOfFailures(double rarity) {
        Connectivity network = network(rarity);
        check(
                new CountPlan(network, 2, 3),
                network,
                failed -> Integer.bitCount(failed) < 2,
                failed -> LINKS.length - Integer.bitCount(failed) < 3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.1, 1e-12})
    void sequentially(double rarity) {
        Connectivity network = network(rarity);
        check(new SequentialPlan(network, DISJOINT), network, DISJOINT);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.1, 1e-12})
    void fromATable(double rarity) {
        Connectivity network = network(rarity);
        check(new TablePlan(network, OVERLAPPING), network, OVERLAPPING);
    }

    private static void check(SamplingPlan plan, Connectivity network, Control control) {
        check(
                plan,
                network,
                failed -> control.paths().stream().anyMatch(path -> (failed & bits(path)) == 0),
                failed -> control.cuts().stream().anyMatch(cut -> (~failed & bits(cut)) == 0));
    }

    private static void check(SamplingPlan plan, Connectivity network, IntPredicate works, IntPredicate fails) {
        long[] counts = counts(plan, network.problem());
        double[] exact = new double[counts.length];
        double lower = 0;
        for (int state = 0; state < exact.length; state++) {
            lower += fails.test(state) ? probability(state, network) : 0;
            if (works.or(fails).test(state)) {
                assertThat(counts[state]).as("draws of a decided state").isZero();
            } else {
                exact[state] = probability(state, network);
            }
        }
        double undecided = Arrays.stream(exact).sum();
        assertThat(plan.bounds().lower()).isCloseTo(lower, withinPercentage(1e-10));
        assertThat(plan.bounds().upper()).isCloseTo(lower + undecided, withinPercentage(1e-10));
        assertThat(significance(
                        Arrays.stream(exact).map(p -> DRAWS * p / undecided).toArray(), counts))
                .isGreaterThan(1e-3);
    }

    /** The chi-square test, with the states that are expected too seldom pooled with the likeliest. */
    private static double significance(double[] expected, long[] counts) {
        double most = Arrays.stream(expected).max().orElseThrow();
        int[] cells = IntStream.range(0, expected.length)
                .filter(state -> expected[state] >= 5 && expected[state] < most)
                .toArray();
        double[] pooledExpected = new double[cells.length + 1];
        long[] pooledCounts = new long[cells.length + 1];
        for (int state = 0; state < expected.length; state++) {
            int cell = Math.max(-1, Arrays.binarySearch(cells, state)) + 1;
            pooledExpected[cell] += expected[state];
            pooledCounts[cell] += counts[state];
        }
        return new ChiSquareTest().chiSquareTest(pooledExpected, pooledCounts);
    }

    private static long[] counts(SamplingPlan plan, Problem problem) {
        long[] counts = new long[1 << LINKS.length];
        BiConsumer<State, RandomStream> sampler = plan.openSampler();
        RandomStream random = RandomStream.of(1, 0);
        State state = new State(problem);
        for (int i = 0; i < DRAWS; i++) {
            state.clear();
            sampler.accept(state, random);
            int failed = 0;
            for (int k = 0; k < state.size(); k++) {
                failed += 1 << state.component(k);
            }
            counts[failed]++;
        }
        return counts;
    }

    private static double probability(int failed, Connectivity network) {
        return IntStream.range(0, LINKS.length)
                .mapToDouble(link -> ((failed >> link) & 1) == 1 ? network.failure(link) : network.availability(link))
                .reduce(1, (a, b) -> a * b);
    }

    private static int bits(int[] links) {
        return Arrays.stream(links).map(link -> 1 << link).sum();
    }

    private static Connectivity network(double rarity) {
        Network.Builder network = Network.builder();
        for (int i = 0; i < LINKS.length; i++) {
            network.link(LINKS[i].substring(0, 1), LINKS[i].substring(1), 1, rarity * FAILURES[i]);
        }
        return new Connectivity(Problem.of(network.build(), Question.reach("s", "t")));
    }
}
