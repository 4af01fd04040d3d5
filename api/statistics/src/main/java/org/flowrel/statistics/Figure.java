package org.flowrel.statistics;

import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;

/**
 * A mean of weighted samples, most of which may be zero. {@link Inference} gives it its interval.
 *
 * @param variance the estimated variance of the value
 * @param step how far one more sample could move the value, whether or not such a sample was seen
 * @param blindSpot how far failures that are hardly ever drawn could move the value
 */
public record Figure(double value, double variance, double step, double blindSpot) {
    public static final Figure ZERO = exactly(0);

    /** The mean of no samples. */
    public static final Figure UNKNOWN = new Figure(0, 0, Double.POSITIVE_INFINITY, 0);

    public static Figure exactly(double value) {
        return new Figure(value, 0, 0, 0);
    }

    /** The figure of independent samples, from their first two moments. None is expected to exceed {@code largest}. */
    public static Figure ofMoments(long samples, double mean, double meanSquare, double largest) {
        if (samples == 0) {
            return largest == 0 ? ZERO : UNKNOWN;
        }
        double variance = Math.max(0, meanSquare - mean * mean) / (double) Math.max(1, samples - 1);
        return new Figure(mean, variance, largest / (double) samples, 0);
    }

    /** How many samples of equal value those with such moments are worth (Kish). */
    public static double effectiveSamples(long samples, double mean, double meanSquare) {
        return meanSquare <= 0 ? 0 : mean / meanSquare * mean * (double) samples;
    }

    public Figure withBlindSpot(double amount) {
        return new Figure(value, variance, step, amount);
    }

    /** The sum with an independent figure. */
    public Figure plus(Figure other) {
        return new Figure(
                value + other.value,
                variance + other.variance,
                Math.max(step, other.step),
                blindSpot + other.blindSpot);
    }

    public Figure plus(double constant) {
        return plus(exactly(constant));
    }

    public Figure times(double factor) {
        return factor == 0
                ? ZERO
                : new Figure(
                        value * factor,
                        variance * factor * factor,
                        step * Math.abs(factor),
                        blindSpot * Math.abs(factor));
    }

    /** The ratio to another figure, by the delta method. The covariance is 0 if they share no samples. */
    public Figure over(Figure denominator, double covariance) {
        if (denominator.value <= 0) {
            return UNKNOWN;
        }
        double ratio = value / denominator.value;
        double residual = Math.max(0, variance - 2 * ratio * covariance + ratio * ratio * denominator.variance);
        // The delta method needs a denominator that is known to be well above zero.
        double sure = Math.max(0, denominator.value - 2 * denominator.standardError());
        double largestStep = Math.max(step, ratio == 0 ? 0 : Math.abs(ratio) * denominator.step);
        return new Figure(
                ratio,
                residual / denominator.value / denominator.value,
                largestStep == 0 ? 0 : largestStep / sure,
                Math.max(blindSpot, ratio == 0 ? 0 : Math.abs(ratio) * denominator.blindSpot) / denominator.value);
    }

    /** Counts one step beside the variance that was seen, so that it is not zero just because nothing was. */
    public double standardError() {
        return Math.hypot(Math.sqrt(variance), step);
    }

    /** The figure with its interval, given what is certain of it. */
    public Estimate within(Bounds bounds, double level) {
        return Inference.estimate(this, bounds, level);
    }
}
