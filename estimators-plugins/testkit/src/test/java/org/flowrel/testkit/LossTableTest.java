package org.flowrel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.pricing.Laws;
import org.flowrel.cutsets.pricing.LossTable;
import org.flowrel.cutsets.pricing.Resolution;
import org.flowrel.cutsets.pricing.Rounding;
import org.flowrel.cutsets.pricing.WeightedCut;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The price of a weighted sum of capacities, against enumeration and closed forms. */
class LossTableTest {
    private static final Resolution FEW_STEPS = new Resolution(7, 7);

    /** Members that are the first components of a problem without arcs, and groups that are the rest. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Sum(Problem problem, long[] weights, int[][] groups) {
        static Sum draw(int members, int groups, double tied, int largest, RandomStream random) {
            Problem.Builder builder = Problem.builder();
            for (int i = 0; i < members + groups; i++) {
                long top = 3L + random.nextInt(largest);
                Distribution law = i >= members || random.nextBoolean()
                        ? Distribution.twoState(top, 0.05 + 0.2 * random.nextDouble())
                        : Distribution.of(Map.of(0L, 0.2, 1 + top / 9, 0.7, top, 0.1));
                builder.addComponent(new Component(Component.Kind.INTERNAL, "", law));
            }
            return new Sum(
                    builder.build(builder.addNode(), builder.addNode(), 1),
                    random.longs(members, 1, 4).toArray(),
                    Stream.generate(() -> IntStream.range(members, members + groups)
                                    .filter(group -> random.nextDouble() < tied)
                                    .toArray())
                            .limit(members)
                            .toArray(int[][]::new));
        }

        long value(long[] capacities) {
            return IntStream.range(0, weights.length)
                    .filter(i -> Arrays.stream(groups[i]).allMatch(group -> capacities[group] > 0))
                    .mapToLong(i -> weights[i] * capacities[i])
                    .sum();
        }

        long greatest() {
            return value(Enumeration.highest(problem));
        }

        LossTable table(long need, Resolution resolution, Rounding rounding) {
            Laws laws = new Laws(problem::distribution, component -> Problem.UNLIMITED);
            WeightedCut.Builder terms = new WeightedCut.Builder(laws);
            IntStream.range(0, weights.length).forEach(i -> terms.add(i, weights[i], groups[i], new int[0]));
            return new LossTable(laws, terms.build(), greatest() - need, resolution, rounding);
        }

        /** Also checks that a table tells each state rightly. */
        double below(long need, LossTable table) {
            double[] sum = {0};
            boolean[] agrees = {true};
            Enumeration.forEachState(problem, (capacities, mass) -> {
                sum[0] += value(capacities) < need ? mass : 0;
                agrees[0] &= table.isShortIn(capacities) == (value(capacities) < need);
            });
            assertThat(agrees[0]).isTrue();
            return sum[0];
        }
    }

    @Test
    void weightedMembersInOverlappingGroupsArePricedExactly() {
        for (int seed = 0; seed < 100; seed++) {
            RandomStream random = RandomStream.of(seed, 0);
            Sum sum = Sum.draw(5, seed % 5, 0.4, 9, random);
            long need = 1 + random.nextLong(sum.greatest());
            LossTable table = sum.table(need, Resolution.FINE, Rounding.NEAREST);

            assertThat(table.isExact()).isTrue();
            assertThat(table.probability())
                    .as("seed %d", seed)
                    .isCloseTo(sum.below(need, table), withinPercentage(1e-9));
        }
    }

    /** A small need is counted from below, and a large one from above. */
    @Test
    void roundedPricesEncloseTheTruth() {
        int apart = 0;
        for (int seed = 0; seed < 200; seed++) {
            RandomStream random = RandomStream.of(seed, 1);
            Sum sum = Sum.draw(6, seed % 3, 0.3, 5000, random);
            long need = 1 + random.nextLong(sum.greatest() / (seed % 2 == 0 ? 1 : 6));
            LossTable wide = sum.table(need, FEW_STEPS, Rounding.WIDEST);
            double narrow = sum.table(need, FEW_STEPS, Rounding.NARROWER).probability();

            assertThat(sum.below(need, wide))
                    .as("seed %d", seed)
                    .isBetween(narrow * (1 - 1e-12), wide.probability() * (1 + 1e-12));
            apart += narrow < wide.probability() ? 1 : 0;
        }
        assertThat(apart).isGreaterThan(150);
    }

    @Test
    void groupsTooEntangledForTheSlotsAreOverpricedAndNeverLeftOut() {
        Sum sum = Sum.draw(5, 13, 0.8, 4, RandomStream.of(3, 0));
        Sum entangled = new Sum(
                sum.problem(),
                sum.weights(),
                IntStream.range(0, 5)
                        .mapToObj(member -> IntStream.range(0, 13)
                                .filter(group -> member == 0 || ((group + 1) >> (member - 1) & 1) == 1)
                                .map(group -> 5 + group)
                                .toArray())
                        .toArray(int[][]::new));
        long need = entangled.greatest() / 3;
        LossTable wide = entangled.table(need, Resolution.FINE, Rounding.WIDEST);

        assertThat(wide.terms().surcharges()).isPositive();
        assertThat(entangled.below(need, wide))
                .isBetween(
                        entangled
                                .table(need, Resolution.FINE, Rounding.NARROWER)
                                .probability(),
                        wide.probability());
    }

    /** Uniform capacities exceed their least sum by under a share x of one's range with the probability x^n / n!. */
    @ParameterizedTest
    @ValueSource(ints = {4, 14})
    void aShortageThatNeedsEveryMemberNearItsWorstIsRankedRightly(int count) {
        Laws laws =
                new Laws(component -> Distribution.uniform(3_605_900, 13_605_900, 0), component -> Problem.UNLIMITED);
        WeightedCut.Builder terms = new WeightedCut.Builder(laws);
        IntStream.range(0, count).forEach(member -> terms.add(member, 1));
        double truth = IntStream.rangeClosed(1, count).mapToDouble(k -> 0.9 / k).reduce(1, (a, b) -> a * b);

        LossTable table = new LossTable(
                laws, terms.build(), count * 10_000_000L - 9_000_000, Resolution.COARSE, Rounding.NEAREST);

        assertThat(table.probability()).isBetween(truth / 1.5, truth * 1.5);
    }
}
