package org.flowrel.api.result;

import java.io.Serializable;

/**
 * A confidence interval.
 *
 * @param level how often such an interval holds the true value, such as 0.95
 * @param method how it was made, such as {@code clopper-pearson}; {@code certain} where it is the bounds
 */
public record Interval(double lower, double upper, double level, String method) implements Serializable {
    public double halfWidth() {
        return (upper - lower) / 2;
    }

    public boolean holds(double value) {
        return lower <= value && value <= upper;
    }
}
