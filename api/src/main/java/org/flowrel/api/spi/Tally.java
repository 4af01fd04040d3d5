package org.flowrel.api.spi;

/**
 * The values of an estimator's samples, as running moments: its size does not grow with their number. A tally holds
 * either independent values of one distribution, or strata, but not both.
 */
public final class Tally implements Mergeable<Tally> {
    private static final long serialVersionUID = 1L;

    private long samples;
    private double sum;
    private double largest;
    private boolean stratified;
    // Sums of powers of the deviations from the mean, or from the strata's means.
    private double squares;
    private double cubes;
    private double fourths;

    /** The tally of samples that are each 1 (a failure) or 0. */
    public static Tally ofFailures(long failures, long samples) {
        Tally tally = new Tally();
        tally.add(0, samples - failures);
        tally.add(1, failures);
        return tally;
    }

    /** Adds one sample, whose value is not negative. */
    public void add(double value) {
        add(value, 1);
    }

    /** Adds several samples of one value. */
    public void add(double value, long times) {
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("A sample's value must be finite and not negative, but is " + value);
        }
        if (times > 0) {
            pool(times, value * (double) times, 0, 0, 0);
            largest = Math.max(largest, value);
        }
    }

    /**
     * Adds the samples of one stratum, two or more unless it is a block's only one.
     *
     * @param weight the stratum's share of the probability over its share of the block's samples
     */
    public void addStratum(Tally stratum, double weight) {
        double n = (double) stratum.samples;
        double unbiased = weight * weight * n / Math.max(1, n - 1);
        stratified = true;
        samples += stratum.samples;
        sum += weight * stratum.sum;
        largest = Math.max(largest, weight * stratum.largest);
        squares += unbiased * stratum.squares;
        cubes += weight * weight * weight * stratum.cubes;
        fourths += unbiased * unbiased * stratum.fourths;
    }

    @Override
    public void merge(Tally later) {
        largest = Math.max(largest, later.largest);
        if (later.stratified || stratified) {
            stratified = true;
            samples += later.samples;
            sum += later.sum;
            squares += later.squares;
            cubes += later.cubes;
            fourths += later.fourths;
        } else if (later.samples > 0) {
            pool(later.samples, later.sum, later.squares, later.cubes, later.fourths);
        }
    }

    public long samples() {
        return samples;
    }

    public double sum() {
        return sum;
    }

    public double mean() {
        return samples == 0 ? 0 : sum / (double) samples;
    }

    /** The largest weighted value. */
    public double largest() {
        return largest;
    }

    /** The estimated variance of the mean. */
    public double variance() {
        double n = (double) samples;
        return samples < 2 ? 0 : squares / (n * (stratified ? n : n - 1));
    }

    /** The estimated skewness of the mean. */
    public double skewness() {
        return squares == 0 ? 0 : cubes / squares / Math.sqrt(squares);
    }

    /**
     * How many samples the variance rests on, in effect: the squared sum of the squared deviations over the sum of their
     * fourth powers. For rare failures of one weight, it is their number.
     */
    public double evidence() {
        return fourths == 0 ? 0 : squares / fourths * squares;
    }

    /** The pairwise update of central moments (Pébay, 2008). */
    private void pool(long count, double otherSum, double otherSquares, double otherCubes, double otherFourths) {
        double n = (double) (samples + count);
        double a = (double) samples / n;
        double b = (double) count / n;
        double gap = otherSum / (double) count - mean();
        double between = n * a * b * gap * gap;
        fourths += otherFourths
                + between * gap * gap * (a * a - a * b + b * b)
                + 6 * gap * gap * (a * a * otherSquares + b * b * squares)
                + 4 * gap * (a * otherCubes - b * cubes);
        cubes += otherCubes + between * gap * (a - b) + 3 * gap * (a * otherSquares - b * squares);
        squares += otherSquares + between;
        samples += count;
        sum += otherSum;
    }
}
