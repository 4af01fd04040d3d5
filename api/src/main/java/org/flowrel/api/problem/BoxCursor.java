package org.flowrel.api.problem;

import java.util.Arrays;
import java.util.Objects;

/** One thread's view of one {@link Box} at a time. A move costs the number of steps by which two boxes differ. */
public final class BoxCursor {
    private final Problem problem;
    private final long[] lower;
    private final long[] upper;
    private Box[] path = new Box[16];
    private long[] lowerBefore = new long[16];
    private long[] upperBefore = new long[16];
    private int depth;

    /** A cursor on {@link Box#WHOLE}. */
    public BoxCursor(Problem problem) {
        this.problem = problem;
        lower = new long[problem.componentCount()];
        upper = new long[problem.componentCount()];
        Arrays.setAll(lower, component -> problem.distribution(component).lowest());
        Arrays.setAll(upper, component -> problem.distribution(component).highest());
        path[0] = Box.WHOLE;
    }

    public Box box() {
        return path[depth];
    }

    /** The component's lowest state in the box. */
    public long lower(int component) {
        return lower[component];
    }

    /** The component's highest state in the box. */
    public long upper(int component) {
        return upper[component];
    }

    /** How many narrowings led from the whole space to the box. */
    public int steps() {
        return depth;
    }

    /** The component that a step narrowed, oldest first. A component may be narrowed more than once. */
    public int narrowed(int step) {
        return path[step + 1].component;
    }

    @SuppressWarnings("ReferenceEquality") // Boxes share their ancestors, which is what makes a move cheap.
    public void moveTo(Box box) {
        reserve(box.depth);
        Box common = box;
        while (common.depth > depth || path[common.depth] != common) {
            common = Objects.requireNonNull(common.parent);
        }
        for (; depth > common.depth; depth--) {
            lower[path[depth].component] = lowerBefore[depth];
            upper[path[depth].component] = upperBefore[depth];
        }
        for (Box step = box; step != common; step = Objects.requireNonNull(step.parent)) {
            path[step.depth] = step;
        }
        while (depth < box.depth) {
            enter(path[depth + 1]);
        }
    }

    /** The part of the box in which the component's capacity is between two limits, which must hold a state of it. */
    public Box part(int component, long atLeast, long atMost) {
        Distribution distribution = problem.distribution(component);
        long from = distribution.ceiling(Math.max(atLeast, lower[component]));
        long to = distribution.floor(Math.min(atMost, upper[component]));
        if (from > to) {
            throw new IllegalArgumentException("No state of component " + component + " is left in the box");
        }
        double share = distribution.mass(from, to) / distribution.mass(lower[component], upper[component]);
        return new Box(box(), component, from, to, box().mass() * share);
    }

    /** Moves to a {@link #part} of the box. */
    public void narrow(int component, long atLeast, long atMost) {
        reserve(depth + 1);
        enter(part(component, atLeast, atMost));
    }

    private void enter(Box child) {
        path[++depth] = child;
        lowerBefore[depth] = lower[child.component];
        upperBefore[depth] = upper[child.component];
        lower[child.component] = child.lower;
        upper[child.component] = child.upper;
    }

    private void reserve(int steps) {
        if (steps >= path.length) {
            path = Arrays.copyOf(path, 2 * steps);
            lowerBefore = Arrays.copyOf(lowerBefore, 2 * steps);
            upperBefore = Arrays.copyOf(upperBefore, 2 * steps);
        }
    }
}
