package org.flowrel.cutsets;

import java.util.Arrays;
import org.flowrel.cutsets.pricing.Laws;

/**
 * Chernoff's exponents at one θ, for one thread. A cut that no component bears on twice is short with a probability below
 * exp(-θ - the sum of its ends' exponents).
 */
public final class Exponents {
    private final CutSpace space;
    private final double theta;
    /** The logarithm of E[exp(θ × loss)] for each of the space's laws, or NaN until it is needed. */
    private final double[] logMoments;

    public Exponents(CutSpace space, double theta) {
        this.space = space;
        this.theta = theta;
        logMoments = new double[space.lawCount()];
        Arrays.fill(logMoments, Double.NaN);
    }

    /** The exponent of an end on the source's side of a cut. */
    public double of(int end) {
        double exponent = theta * (double) space.slack(end);
        return space.problem().isExit(end) ? exponent - logMomentOfArc(end >> 1, 1) : exponent;
    }

    /** The logarithm of E[exp(θ × loss)] for an arc, as if its risks were its own, with their probability raised to a power. */
    public double logMomentOfArc(int arc, double power) {
        int component = space.problem().componentOf(arc);
        int[] risks = space.skeleton().risks(arc);
        return risks.length == 0
                ? logMoment(component)
                : Laws.logMomentIfExposed(
                        logMoment(component),
                        theta * (double) space.laws().best(component),
                        Math.pow(space.laws().anyDown(risks), power));
    }

    public double of(Cut cut) {
        double sum = 0;
        for (int end : cut.ends()) {
            sum += of(end);
        }
        return sum;
    }

    public double logMoment(int component) {
        int law = space.law(component);
        if (Double.isNaN(logMoments[law])) {
            logMoments[law] = space.laws().logMoment(component, theta);
        }
        return logMoments[law];
    }
}
