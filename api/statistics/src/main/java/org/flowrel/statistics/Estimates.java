package org.flowrel.statistics;

import java.util.function.DoubleUnaryOperator;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Interval;

/** The same estimate in other terms. */
public final class Estimates {
    private Estimates() {}

    /** In another unit, as a probability in hours a year. The factor is not negative. */
    public static Estimate times(Estimate estimate, double factor) {
        return mapped(estimate, value -> value * factor, factor);
    }

    /** One minus a probability, for a reader who asks for an availability. */
    public static Estimate complement(Estimate estimate) {
        return mapped(estimate, value -> 1 - value, 1);
    }

    /** What to hold against a limit: the value, or the interval's upper end if the figure is vague. */
    public static double atWorst(Estimate estimate) {
        return estimate.isVague() ? estimate.interval().upper() : estimate.value();
    }

    private static Estimate mapped(Estimate estimate, DoubleUnaryOperator map, double stretch) {
        Interval interval = estimate.interval();
        Bounds ends = mapped(interval.lower(), interval.upper(), map);
        return new Estimate(
                map.applyAsDouble(estimate.value()),
                estimate.standardError() * stretch,
                new Interval(ends.lower(), ends.upper(), interval.level(), interval.method()),
                mapped(estimate.bounds().lower(), estimate.bounds().upper(), map),
                estimate.exact(),
                estimate.trusted(),
                estimate.warnings());
    }

    private static Bounds mapped(double lower, double upper, DoubleUnaryOperator map) {
        double first = map.applyAsDouble(lower);
        double second = map.applyAsDouble(upper);
        return new Bounds(Math.min(first, second), Math.max(first, second));
    }
}
