package org.flowrel.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.flowrel.api.spi.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepairTimeTest {
    private static final double PERCENT = 1e-7;

    private final RepairTime time = new RepairTime();

    /** Of n equal links, the repairs of all but k - 1 take longer than 1 just when at least k links have failed. */
    @ParameterizedTest
    @CsvSource({
        "800, 1, 1e-9", "800, 4, 1e-3", "800, 4, 1e-30", "800, 60, 0.1", "800, 80, 0.1", "800, 200, 0.1",
        "800, 400, 0.5", "800, 700, 0.5", "800, 790, 0.999", "20000, 30, 1e-4", "30, 3, 0.1", "30, 3, 0.99"
    })
    void isTheBinomialTailForEqualLinks(int links, int failed, double failure) {
        double[] rates = new double[links - failed + 1];
        Arrays.setAll(rates, j -> -Math.log(failure) * (links - j));
        double tail = 0;
        for (int k = failed; k <= links; k++) {
            double logWays = Gamma.logGamma(links + 1) - Gamma.logGamma(k + 1) - Gamma.logGamma(links - k + 1);
            tail += Math.exp(logWays + k * Math.log(failure) + (links - k) * Math.log1p(-failure));
        }
        assertThat(time.exceedsOne(rates, rates.length)).isCloseTo(tail, withinPercentage(PERCENT));
    }

    /** Equal rates are where the closed form divides by zero. */
    @ParameterizedTest
    @CsvSource({"2, 1e-12", "2, 0.5", "2, 2", "2, 2.001", "2, 60", "3, 3", "800, 700", "800, 800", "800, 1500"})
    void isTheGammaTailForEqualRates(int count, double rate) {
        double[] rates = new double[count];
        Arrays.fill(rates, rate);
        assertThat(time.exceedsOne(rates, count))
                .isCloseTo(Gamma.regularizedGammaQ(count, rate), withinPercentage(PERCENT));
    }

    @Test
    void agreesWithUniformizationOnIrregularRates() {
        RandomStream random = RandomStream.of(1, 0);
        for (int i = 0; i < 400; i++) {
            double[] rates = new double[1 + random.nextInt(i % 10 == 0 ? 800 : 60)];
            double gap = Math.exp(6 * random.nextDouble() - 5) * Math.min(1, 100.0 / rates.length);
            double rate = Math.exp(8 * random.nextDouble() - 4);
            for (int j = rates.length - 1; j >= 0; j--) {
                rates[j] = rate;
                rate += random.nextInt(rates.length) == 0 ? 200 * random.nextDouble() : gap * random.nextExponential();
            }
            assertThat(time.exceedsOne(rates, rates.length))
                    .as(Arrays.toString(rates))
                    .isCloseTo(uniformized(rates), withinPercentage(PERCENT));
        }
    }

    /** Slow, but a sum of positive terms: a Poisson number of ticks, each of which may end the current wait. */
    private static double uniformized(double[] rates) {
        double fastest = rates[0];
        double[] waiting = new double[rates.length];
        waiting[0] = 1;
        double tail = 0;
        for (int ticks = 0; ticks < fastest + 12 * Math.sqrt(fastest) + 40; ticks++) {
            double chance = Math.exp(ticks * Math.log(fastest) - fastest - Gamma.logGamma(ticks + 1));
            for (int j = rates.length - 1; j >= 0; j--) {
                tail += chance * waiting[j];
                double arriving = j > 0 ? waiting[j - 1] * rates[j - 1] : 0;
                double next = (waiting[j] * (fastest - rates[j]) + arriving) / fastest;
                waiting[j] = next < 1e-250 ? 0 : next;
            }
        }
        return tail;
    }
}
