package org.flowrel.cutsets.pricing;

import org.flowrel.api.problem.Distribution;
import org.flowrel.api.spi.RandomStream;

/** A capacity's law with each state made likelier by the factor exp(θ × loss), where the loss is counted from a top. */
public final class ExponentialTilt {
    /** Below this, θ times a continuum's width changes no digit that matters. */
    private static final double FLAT = 1e-7;

    private final Distribution distribution;
    private final long top;
    private final double theta;
    /** The tilted probability of each state; of a continuum, that of its lowest state alone. */
    private final double[] probabilities;

    private final double logMoment;

    /** Capacities above {@code enough} count as equal, unless they form a continuum. */
    public ExponentialTilt(Distribution distribution, long enough, double theta) {
        this.distribution = distribution;
        this.theta = theta;
        top = distribution.isContinuous() ? distribution.highest() : Math.min(enough, distribution.highest());
        probabilities = new double[distribution.isContinuous() ? 1 : (int) distribution.states()];
        // Every term is taken relative to the lowest state's factor, so that none overflows.
        long worst = loss(distribution.lowest());
        double total = distribution.isContinuous() ? continuum(worst) : 0;
        for (int state = 0; state < probabilities.length; state++) {
            double gain = state == 0 ? 1 : Math.exp(theta * (double) (loss(distribution.capacity(state)) - worst));
            probabilities[state] = distribution.probability(state) * gain;
            total += probabilities[state];
        }
        for (int state = 0; state < probabilities.length; state++) {
            probabilities[state] /= total;
        }
        logMoment = Math.log(total) + theta * (double) worst;
    }

    /** The logarithm of E[exp(θ × loss)] under the capacity's own law. */
    public double logMoment() {
        return logMoment;
    }

    public long loss(long capacity) {
        return Math.max(0, top - capacity);
    }

    /** The logarithm of how many times likelier the tilt makes a state. */
    public double logRatio(long capacity) {
        return theta * (double) loss(capacity) - logMoment;
    }

    /** The expected loss under the tilt. */
    public double meanLoss() {
        double mean = 0;
        for (int state = 0; state < probabilities.length; state++) {
            mean += probabilities[state] * (double) loss(distribution.capacity(state));
        }
        if (distribution.isContinuous()) {
            double steepness = theta * width();
            double share = steepness < 1e-4 ? 0.5 : -1 / Math.expm1(-steepness) - 1 / steepness;
            mean += (1 - probabilities[0]) * share * width();
        }
        return mean;
    }

    public long draw(RandomStream random) {
        double point = random.nextDouble();
        if (distribution.isContinuous() && point >= probabilities[0]) {
            double fraction = random.nextDouble();
            double steepness = theta * width();
            double above =
                    steepness < FLAT ? fraction * width() : -Math.log1p(fraction * Math.expm1(-steepness)) / theta;
            return Math.min(top, distribution.capacity(1) + (long) above);
        }
        int state = 0;
        while (state + 1 < probabilities.length && point >= probabilities[state]) {
            point -= probabilities[state++];
        }
        return distribution.capacity(state);
    }

    /** The geometric sum over all of a continuum's states but the lowest. */
    private double continuum(long worst) {
        long first = distribution.capacity(1);
        double steepness = theta * width();
        double mean = steepness < FLAT ? 1 : Math.expm1(-steepness) / Math.expm1(-theta) / width();
        return distribution.mass(first, top) * mean * Math.exp(theta * (double) (loss(first) - worst));
    }

    private double width() {
        return (double) (distribution.states() - 1);
    }
}
