package org.flowrel.service.figures;

import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.statistics.Figure;

/** A figure that is not negative, with what is certain of it. Exact, bounded and sampled ones add up alike. */
public record Quantity(Figure figure, Bounds bounds) {
    public static final Quantity ZERO = exactly(0);

    public static Quantity exactly(double value) {
        return between(new Bounds(value, value));
    }

    public static Quantity between(Bounds bounds) {
        return new Quantity(Figure.exactly(bounds.middle()).withBlindSpot(bounds.width() / 2), bounds);
    }

    public static Quantity atMost(Figure figure, double most) {
        return new Quantity(figure, new Bounds(0, most));
    }

    public double value() {
        return bounds.clamp(figure.value());
    }

    /** The sum with one that shares no samples with this. */
    public Quantity plus(Quantity other) {
        return new Quantity(
                figure.plus(other.figure),
                new Bounds(bounds.lower() + other.bounds.lower(), bounds.upper() + other.bounds.upper()));
    }

    public Quantity times(double factor) {
        return new Quantity(figure.times(factor), new Bounds(bounds.lower() * factor, bounds.upper() * factor));
    }

    public Quantity within(Bounds more) {
        return new Quantity(figure, more.and(bounds));
    }

    public Estimate estimate(double level) {
        return figure.within(bounds, level);
    }
}
