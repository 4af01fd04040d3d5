package org.flowrel.api.problem;

import org.jspecify.annotations.Nullable;

/**
 * The states in which each component lies between a lower and an upper capacity: the papers' rectangular set.
 *
 * <p>A box is its parent with one component narrowed, so that millions of boxes share their limits. A {@link BoxCursor}
 * reads the limits, and makes new boxes. Boxes are immutable, and safe to share between threads.
 */
public final class Box {
    /** All states of any problem. */
    public static final Box WHOLE = new Box(null, -1, 0, 0, 1);

    final @Nullable Box parent;
    final int depth;
    final int component;
    final long lower;
    final long upper;
    private final double mass;

    Box(@Nullable Box parent, int component, long lower, long upper, double mass) {
        this.parent = parent;
        this.depth = parent == null ? 0 : parent.depth + 1;
        this.component = component;
        this.lower = lower;
        this.upper = upper;
        this.mass = mass;
    }

    /** The probability of a state in this box (the papers' π). */
    public double mass() {
        return mass;
    }
}
