package org.flowrel.tilting.learning;

import org.flowrel.tilting.draws.Mixture;
import org.flowrel.tilting.draws.Roulette;

/**
 * The last round's mixture, as the thing that this round's findings are held against.
 *
 * @param samples about how many a run would draw
 * @param visible the weight at which a failure alone would move a whole run's sum by the precision asked
 */
record Audit(Mixture mixture, Roulette roulette, double samples, double visible) {
    /** A greater variance than this is no excuse for heavier weights: the run would not reach its goal. */
    static final double MOST_VARIANCE = 100;
    /** Even the shortest run, of a few hundred samples, sees failures of so many times the usual weight if they matter. */
    private static final double LEAST_VISIBLE = 12;

    static Audit of(Tuning tuning, double magnitude, double precision) {
        double variance = tuning.mixture().parts().isEmpty() ? 1 : Math.min(tuning.variance(), MOST_VARIANCE);
        return new Audit(
                tuning.mixture(),
                tuning.roulette(),
                4 * variance / (precision * precision),
                visible(magnitude, variance, precision));
    }

    /** The {@link #visible} weight, given the variance of a sample over the square of the unreliability. */
    static double visible(double magnitude, double variance, double precision) {
        return magnitude * (LEAST_VISIBLE + Math.min(variance, MOST_VARIANCE) / precision);
    }

    /** Roughly the chance that a run would not see failures of a weight, though they matter. */
    static double blindness(double weight, double visible) {
        return Math.exp(-visible / weight);
    }

    /** The same for a run of the mixture, which decides only some of the draws in which no known cut is short. */
    double blindness(double weight, boolean isKnown) {
        return blindness(weight / (isKnown ? 1 : roulette.chance(weight)), visible);
    }
}
