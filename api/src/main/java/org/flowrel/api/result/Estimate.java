package org.flowrel.api.result;

import java.io.Serializable;
import java.util.List;

/**
 * A figure, usually an unreliability, and how sure it is.
 *
 * @param interval statistical, and within the bounds
 * @param exact whether the value was computed in full, with nothing sampled or left open
 * @param trusted false where too little was seen to rely on the interval; a run then does not stop for precision
 */
public record Estimate(
        double value,
        double standardError,
        Interval interval,
        Bounds bounds,
        boolean exact,
        boolean trusted,
        List<String> warnings)
        implements Serializable {

    public Estimate {
        warnings = List.copyOf(warnings);
    }

    public static Estimate exactly(double value, double level) {
        return between(new Bounds(value, value), level);
    }

    /** The middle of certain bounds, which serve as its interval. */
    public static Estimate between(Bounds bounds, double level) {
        Interval interval = new Interval(bounds.lower(), bounds.upper(), level, "certain");
        return new Estimate(bounds.middle(), 0, interval, bounds, bounds.width() == 0, true, List.of());
    }

    /**
     * Whether the figure is not known to within its own size: the interval is at least as wide as the value, or as its own
     * middle. Only the interval is then worth reading, so every output gives the figure as a range, and it ranks nothing.
     */
    public boolean isVague() {
        double size = Math.min(Math.abs(value), Math.abs(interval.lower() + interval.upper()) / 2);
        return interval.lower() != interval.upper() && !(interval.upper() - interval.lower() < size);
    }

    /** The interval's half-width over the value; infinite where the value is 0 and the interval is not. */
    public double relativeError() {
        return interval.halfWidth() == 0 ? 0 : interval.halfWidth() / Math.abs(value);
    }
}
