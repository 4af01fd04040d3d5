package org.flowrel.api.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomStreamTest {
    private static final int DRAWS = 2_000_000;

    /** Bands of equal probability, and then ever rarer ones far into the tail. */
    @Test
    void exponentialsFollowTheirDistribution() {
        double[] survivals = DoubleStream.concat(
                        IntStream.range(0, 64).mapToDouble(band -> 1 - band / 64.0),
                        DoubleStream.of(4e-3, 1e-3, 3e-4, 1e-4, 3e-5, 0))
                .toArray();
        int[] counts = new int[survivals.length - 1];
        RandomStream random = RandomStream.of(1, 0);
        for (int i = 0; i < DRAWS; i++) {
            double survival = Math.exp(-random.nextExponential());
            int band = 0;
            while (survivals[band + 1] >= survival) {
                band++;
            }
            counts[band]++;
        }
        for (int band = 0; band < counts.length; band++) {
            double expected = DRAWS * (survivals[band] - survivals[band + 1]);
            assertThat((double) counts[band]).isCloseTo(expected, within(4.5 * Math.sqrt(expected)));
        }
    }

    @Test
    void theFirstNumbersOfNeighbouringStreamsAreUnrelated() {
        int[] counts = new int[16];
        for (int index = 0; index < 160_000; index++) {
            counts[
                    4 * RandomStream.of(1, index).nextInt(4)
                            + RandomStream.of(1, index + 1L).nextInt(4)]++;
        }
        assertThat(Arrays.stream(counts).boxed()).allMatch(count -> Math.abs(count - 10_000) < 450);
    }
}
