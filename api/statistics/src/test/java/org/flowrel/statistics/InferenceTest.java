package org.flowrel.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.RoundingMode;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Interval;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Tally;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InferenceTest {
    private static final Plan UNBOUNDED = Plan.averaging(0, 1e-12, () -> (samples, random) -> new Tally());
    private static final Plan BOUNDED = UNBOUNDED.withCeiling(1e6);

    @Test
    void skewedSamplesAreCoveredAsOftenAsIsSaid() {
        int held = 0;
        for (int seed = 0; seed < 2000; seed++) {
            Estimate estimate = Inference.estimate(UNBOUNDED, exponentials(seed, 500), 0.95);
            held += estimate.interval().holds(1e-12) ? 1 : 0;
        }
        assertThat(held).isBetween(1870, 1950);
    }

    /** One sample in a hundred is thirty times the others, and a run sees about thirty of them. */
    @Test
    void aRunThatDrewFewLargeSamplesLeavesRoomForMore() {
        int held = 0;
        for (int seed = 0; seed < 2000; seed++) {
            RandomStream random = RandomStream.of(seed, 0);
            Tally tally = new Tally();
            IntStream.range(0, 3000).forEach(i -> tally.add(random.nextInt(100) == 0 ? 31 : 1));
            held += Inference.estimate(UNBOUNDED, tally, 0.95).interval().holds(1.3e-12) ? 1 : 0;
        }
        assertThat(held).isGreaterThanOrEqualTo(1900);
    }

    @Test
    void aWellBehavedRunIsTrustedAndSilent() {
        Estimate estimate = Inference.estimate(BOUNDED, exponentials(1, 5000), 0.95);
        assertThat(estimate.interval().method()).isEqualTo("student-t");
        assertThat(estimate.trusted()).isTrue();
        assertThat(estimate.warnings()).isEmpty();
    }

    @Test
    void aBlindSpotRaisesTheUpperEndAlone() {
        Tally tally = exponentials(1, 5000);
        Estimate plain = Inference.estimate(BOUNDED, tally, 0.95);
        Interval wider =
                Inference.estimate(BOUNDED.withBlindSpot(0.5), tally, 0.95).interval();
        assertThat(wider.lower()).isEqualTo(plain.interval().lower());
        assertThat(wider.upper()).isCloseTo(plain.interval().upper() + plain.value() / 2, withinPercentage(1e-9));
    }

    @Test
    void seeingNothingIsNeverZeroPlusMinusZero() {
        Tally zeros = Tally.ofFailures(0, 1000);
        assertThat(Inference.estimate(BOUNDED, zeros, 0.95).interval().upper())
                .isCloseTo(1e-6 * (1 - Math.pow(0.025, 1e-3)), withinPercentage(1e-6));
        Estimate blind = Inference.estimate(UNBOUNDED, zeros, 0.95);
        assertThat(blind.interval().upper()).isEqualTo(1);
        assertThat(blind.trusted()).isFalse();
        assertThat(blind.warnings()).isNotEmpty();
    }

    @Test
    void oneSampleThatCarriesTheMeanIsNotTrusted() {
        Tally tally = exponentials(1, 5000);
        tally.add(20_000);
        assertThat(Inference.estimate(BOUNDED, tally, 0.95).interval().method()).isEqualTo("hoeffding");
        assertThat(Inference.estimate(UNBOUNDED, tally, 0.95).trusted()).isFalse();
        assertThat(Inference.estimate(UNBOUNDED, tally, 0.95).warnings()).isNotEmpty();
    }

    @Test
    void aLowerEndThatIsNextToNothingIsZero() {
        Estimate estimate = Inference.estimate(BOUNDED, exponentials(1, 5), 0.95);
        assertThat(estimate.interval().lower()).isZero();
        assertThat(Figures.range(estimate)).startsWith("at most");
    }

    @Test
    void aCertainBoundExposesARunThatMissedWhatMatters() {
        Estimate estimate = Inference.estimate(BOUNDED.within(new Bounds(1e-9, 1)), exponentials(1, 5000), 0.95);
        assertThat(estimate.value()).isEqualTo(1e-9);
        assertThat(estimate.relativeError()).isGreaterThan(0.1);
        assertThat(estimate.warnings()).singleElement().asString().contains("missed failures");
    }

    @Test
    void aBoundThatCutsOffAnIntervalDoesNotLeaveASliver() {
        Tally tally = exponentials(1, 5000);
        Estimate free = Inference.estimate(BOUNDED, tally, 0.95);
        Estimate cut =
                Inference.estimate(BOUNDED.within(new Bounds(free.interval().upper(), 1)), tally, 0.95);
        assertThat(cut.interval().halfWidth())
                .isGreaterThan(0.45 * free.interval().halfWidth());
    }

    @ParameterizedTest
    @CsvSource({"0.95, 30", "0.99, 45", "0.95, 1000"})
    void studentsQuantileIsRightWhereItIsExpanded(double level, double degrees) {
        assertThat(Quantiles.student(level, degrees))
                .isCloseTo(new TDistribution(degrees).inverseCumulativeProbability((1 + level) / 2), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "0.33203955, 6.5e-5, 0.332040",
        "5.9817417e-23, 3e-25, 5.982e-23",
        "5.981741733212e-23, 0, 5.981741733e-23",
        "0.5, 0.012, 0.500",
        "0.0123, 4, 0.012",
        "1, 0, 1",
        "0, 1e-3, 0"
    })
    void figuresAreRoundedToTheirError(double value, double error, String text) {
        assertThat(Figures.rounded(value, error)).isEqualTo(text);
    }

    @Test
    void theEndsOfARangeAreRoundedOutwards() {
        assertThat(Figures.rounded(0.0278, 0.4, RoundingMode.FLOOR)).isEqualTo("0.027");
        assertThat(Figures.rounded(0.941, 0.4, RoundingMode.CEILING)).isEqualTo("0.95");
        assertThat(Figures.rounded(0.1, 0.4, RoundingMode.CEILING)).isEqualTo("0.10");
    }

    private static Tally exponentials(int seed, int count) {
        RandomStream random = RandomStream.of(seed, 0);
        Tally tally = new Tally();
        IntStream.range(0, count).forEach(i -> tally.add(random.nextExponential()));
        return tally;
    }
}
