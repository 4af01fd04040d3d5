package org.flowrel.cutsets.pricing;

import java.util.function.DoubleUnaryOperator;

/** Finds roughly where a rising function of a positive number passes zero. A tilt needs no more digits than that. */
public final class Bisection {
    private static final double CLOSE = 1.02;

    private Bisection() {}

    /** Returns a number at which it is not negative; or one near an end, if it does not pass zero within the range. */
    public static double ofLogarithm(double lower, double upper, DoubleUnaryOperator rising) {
        double below = lower;
        double above = upper;
        while (above > CLOSE * below) {
            double middle = Math.sqrt(below) * Math.sqrt(above);
            if (rising.applyAsDouble(middle) < 0) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return above;
    }
}
