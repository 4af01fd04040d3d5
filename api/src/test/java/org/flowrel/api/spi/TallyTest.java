package org.flowrel.api.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TallyTest {
    @Test
    void mergedBlocksHaveTheMomentsOfAllTheirValues() {
        RandomStream random = RandomStream.of(1, 0);
        double[] values = DoubleStream.generate(() -> 1e-20 * Math.pow(random.nextExponential(), 2))
                .limit(1000)
                .toArray();
        Tally all = new Tally();
        for (int from = 0, size = 1; from < values.length; from += size++) {
            Tally block = new Tally();
            Arrays.stream(values, from, Math.min(values.length, from + size)).forEach(block::add);
            all.merge(block);
        }
        double squares = central(values, 2);
        assertThat(all.samples()).isEqualTo(1000);
        assertThat(all.variance()).isCloseTo(squares / 999 / 1000, withinPercentage(1e-9));
        assertThat(all.skewness()).isCloseTo(central(values, 3) / Math.pow(squares, 1.5), withinPercentage(1e-9));
        assertThat(all.evidence()).isCloseTo(squares * squares / central(values, 4), withinPercentage(1e-9));
    }

    @Test
    void theEvidenceOfRareFailuresIsTheirNumber() {
        assertThat(Tally.ofFailures(17, 1_000_000_000_000L).evidence()).isCloseTo(17, within(1e-6));
    }

    @Test
    void strataAddOnlyTheVarianceWithinThem() {
        Tally block = new Tally();
        // Masses 0.75 and 0.25, with four samples each.
        block.addStratum(Tally.ofFailures(1, 4), 1.5);
        block.addStratum(Tally.ofFailures(4, 4), 0.5);
        assertThat(block.mean()).isEqualTo(0.75 * 0.25 + 0.25);
        assertThat(block.variance()).isCloseTo(0.75 * 0.75 * (0.25 * 0.75 / 3), within(1e-15));
    }

    private static double central(double[] values, int power) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(value -> Math.pow(value - mean, power)).sum();
    }
}
