package org.flowrel.api.spi;

import java.io.Serializable;
import org.flowrel.api.result.Estimate;

/**
 * How good an answer the user asked for. Meeting any one target suffices.
 *
 * @param relativeError the interval's half-width over the figure, or 0 for no such target
 * @param absoluteError the interval's half-width, or 0 for no such target
 * @param samples how many to draw at most; {@link Long#MAX_VALUE} for no limit
 * @param confidence the level of intervals, such as 0.95
 */
public record Goal(double relativeError, double absoluteError, long samples, double confidence)
        implements Serializable {
    public static final Goal DEFAULT = new Goal(0.01, 0, Long.MAX_VALUE, 0.95);

    /** The half-width that would be precise enough for a figure of this size; 0 if only samples count. */
    public double halfWidthAt(double value) {
        return Math.max(absoluteError, relativeError * Math.abs(value));
    }

    /** Whether an estimate is trusted, and as precise as was asked. */
    public boolean isMetBy(Estimate estimate) {
        double allowed = halfWidthAt(estimate.value());
        return estimate.exact()
                || (estimate.trusted() && allowed > 0 && estimate.interval().halfWidth() <= allowed);
    }
}
