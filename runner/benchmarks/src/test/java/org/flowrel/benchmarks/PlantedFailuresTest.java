package org.flowrel.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.flowrel.engine.Settings;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No way of failing goes unseen. With a number of samples set, no clock ends a run. */
class PlantedFailuresTest {
    private static final Settings TO_PRECISION =
            PlantedChecks.NEARLY_CERTAIN.withRelativeError(0.1).withSamples(500_000);
    /** An analysis spends a flow on each sample, and has many figures to wait for. */
    private static final Settings FOR_ANALYSES = TO_PRECISION.withSamples(20_000);

    private static final Settings ROUGHLY = TO_PRECISION.withRelativeError(0.25).withSamples(4000);

    private static PlantedChecks plain(long seed, Settings settings) {
        return new PlantedChecks(new PlantedGenerator(seed, 1).withoutScenarios(), settings.withSeed(seed));
    }

    private static PlantedChecks withScenarios(long seed, Settings settings) {
        return new PlantedChecks(new PlantedGenerator(seed, 1).withScenarios(), settings.withSeed(seed));
    }

    /** The samples are many, so that the interval's width is mostly what it allows for the failures that the search missed. */
    private static PlantedChecks searching(long seed, int effort) {
        return plain(
                seed,
                PlantedChecks.NEARLY_CERTAIN
                        .withEstimator("cuts")
                        .withOption("search-effort", Integer.toString(effort))
                        .withRelativeError(0.02)
                        .withSamples(100_000));
    }

    @ParameterizedTest
    @ValueSource(longs = 7)
    void estimate(long seed) {
        plain(seed, TO_PRECISION).estimate();
    }

    @ParameterizedTest
    @ValueSource(longs = 1)
    void service(long seed) {
        plain(seed, ROUGHLY).service();
    }

    @ParameterizedTest
    @ValueSource(longs = 6)
    void importance(long seed) {
        plain(seed, ROUGHLY).importance();
    }

    @ParameterizedTest
    @ValueSource(longs = 5)
    void estimateWithScenarios(long seed) {
        withScenarios(seed, TO_PRECISION).estimate();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 30})
    void theBlindSpotCoversWhatAShortSearchMissed(int effort) {
        searching(3, effort).honestEstimate();
    }

    @Nested
    @Tag("slow")
    class OnMoreSeeds {
        static LongStream everyKind() {
            return LongStream.range(24, 48);
        }

        static LongStream everyLawAndGroups() {
            return LongStream.range(48, 60);
        }

        static LongStream six() {
            return LongStream.range(62, 68);
        }

        @ParameterizedTest
        @MethodSource("everyKind")
        void estimate(long seed) {
            plain(seed, TO_PRECISION).estimate();
        }

        @ParameterizedTest
        @MethodSource("six")
        void service(long seed) {
            plain(seed, FOR_ANALYSES).service();
        }

        @ParameterizedTest
        @MethodSource("six")
        void importance(long seed) {
            plain(seed, FOR_ANALYSES).importance();
        }

        @ParameterizedTest
        @MethodSource("everyLawAndGroups")
        void estimateWithScenarios(long seed) {
            withScenarios(seed, TO_PRECISION).estimate();
        }

        @ParameterizedTest
        @ValueSource(longs = {72, 73, 74})
        void serviceWithScenarios(long seed) {
            withScenarios(seed, FOR_ANALYSES).service();
        }

        @ParameterizedTest
        @ValueSource(longs = {75, 76})
        void importanceWithScenarios(long seed) {
            withScenarios(seed, FOR_ANALYSES).importance();
        }

        @ParameterizedTest
        @MethodSource("six")
        void theBlindSpotCoversWhatASearchOfAnyLengthMissed(long seed) {
            for (int effort : new int[] {1, 10, 100, 1000}) {
                searching(seed, effort).honestEstimate();
            }
            assertThat(searching(seed, 8000).honestEstimate().isVague()).isFalse();
        }
    }
}
