package org.flowrel.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.flowrel.api.result.Estimate;
import org.flowrel.engine.Result;
import org.flowrel.engine.Settings;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Whether 95% intervals hold exact answers as often as they say, in enough runs to tell them from 85% intervals. */
@Tag("slow")
class CalibrationTest {
    private static final double STATED = 0.95;
    private static final double TOO_LOW = 0.85;

    /** Each stops early, at a rough precision, which is where a stopping rule does most harm. */
    static final List<Subject> SUBJECTS = List.of(
            new Subject("crude", "dodecahedron-q0.1", 0.2),
            new Subject("stratified", "dodecahedron-q0.05", 0.05),
            new Subject("splitting", "dodecahedron-q0.05", 0.1),
            new Subject("permutation", "dodecahedron-q0.05", 0.1),
            new Subject("cuts", "dodecahedron-q0.05", 0.05),
            new Subject("auto", "crossing-wide", 0.05));

    /** One for each kind of interval, Clopper and Pearson's and Student's. Neither adds a blind spot, which would make it hold more. */
    static final List<Subject> CONTROLS = SUBJECTS.subList(0, 2);

    /** Right intervals fail one or more of the tests here with less than this probability, and 85% intervals pass one with less. */
    private static final double RISK = 0.001;

    /** The fewest that keep both risks. */
    private static final int RUNS = IntStream.iterate(1, runs -> runs + 1)
            .filter(runs ->
                    1 - new BinomialDistribution(runs, TOO_LOW).cumulativeProbability(passMark(runs) - 1) < RISK)
            .findFirst()
            .orElseThrow();

    record Subject(String estimator, String network, double precision) {
        List<Result<Estimate>> runs(Case each, double level) {
            Settings settings = Settings.DEFAULT
                    .withEstimator(estimator)
                    .withRelativeError(precision)
                    .withSamples(Integer.MAX_VALUE)
                    .withConfidence(level)
                    .withThreads(1);
            // With few decompositions, something is left to sample.
            Settings sampling = estimator.equals("stratified") ? settings.withOption("decompositions", "10") : settings;
            return IntStream.rangeClosed(1, RUNS)
                    .parallel()
                    .mapToObj(seed -> each.run(sampling.withSeed(seed)))
                    .toList();
        }

        long held(double level) {
            Case each = Case.named(network);
            List<Result<Estimate>> runs = runs(each, level);
            assertThat(runs.stream()
                            .filter(run -> run.answer().standardError() == 0)
                            .count())
                    .as("runs that were not sampled, and so could not miss")
                    .isZero();
            assertThat(runs.stream().flatMap(run -> run.warnings().stream()).distinct())
                    .isEmpty();
            long held = runs.stream().filter(run -> each.isHeldBy(run.answer())).count();
            System.out.println(
                    this + " at " + level + ": " + held + " of " + RUNS + " held, and " + passMark(RUNS) + " must");
            return held;
        }
    }

    /** The risk is shared evenly among the subjects and the test of {@code recursive-is}. */
    private static int passMark(int runs) {
        return new BinomialDistribution(runs, STATED).inverseCumulativeProbability(RISK / (SUBJECTS.size() + 1));
    }

    @ParameterizedTest
    @FieldSource("SUBJECTS")
    void intervalsHoldAsOftenAsTheySay(Subject subject) {
        assertThat(subject.held(STATED)).isGreaterThanOrEqualTo(passMark(RUNS));
    }

    @ParameterizedTest
    @FieldSource("CONTROLS")
    void intervalsOfALowerLevelAreRejected(Subject subject) {
        assertThat(subject.held(TOO_LOW)).isLessThan(passMark(RUNS));
    }

    @Test
    void recursiveImportanceSamplingHoldsTheTruthOrWarns() {
        Settings settings = Settings.DEFAULT.withEstimator("recursive-is").withSamples(1000);
        assertThat(Calibration.of(Case.named("dodecahedron-mixed"), settings, RUNS)
                        .heldOrWarned())
                .isGreaterThanOrEqualTo(passMark(RUNS));
    }
}
