package org.flowrel.api.result;

import java.io.Serializable;

/** Limits that certainly hold the true value, but for floating-point rounding. */
public record Bounds(double lower, double upper) implements Serializable {
    /** What is certain of any probability. */
    public static final Bounds NONE = new Bounds(0, 1);

    public Bounds {
        if (!(lower <= upper)) {
            throw new IllegalArgumentException("The lower bound " + lower + " is above the upper, " + upper);
        }
    }

    /** Bounds on a probability from sums whose rounding may have carried them past 1 or past each other. */
    public static Bounds ofProbability(double lower, double upper) {
        double least = NONE.clamp(lower);
        return new Bounds(least, Math.max(least, NONE.clamp(upper)));
    }

    public double width() {
        return upper - lower;
    }

    public double middle() {
        return lower + width() / 2;
    }

    public double clamp(double value) {
        return Math.max(lower, Math.min(upper, value));
    }

    /** What follows from both. */
    public Bounds and(Bounds other) {
        return new Bounds(clamp(other.lower), clamp(other.upper));
    }
}
