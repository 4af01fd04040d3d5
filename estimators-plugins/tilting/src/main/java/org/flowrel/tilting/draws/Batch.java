package org.flowrel.tilting.draws;

import java.util.Arrays;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;

/** Several states side by side, each as its components that are below their highest. One thread refills it. */
public final class Batch {
    /** Long enough for the processor's vector instructions to pay, and short enough to stay in its cache. */
    public static final int MOST = 128;

    private final long[] highest;
    /** The number of the state in which each component was last set. */
    private final long[] setIn;

    private final int[] starts = new int[MOST + 1];
    private final boolean[] knownToFail = new boolean[MOST];
    private int[] components = new int[256];
    private long[] capacities = new long[256];
    private int entries;
    private int size;
    private long number = 1;

    public Batch(Problem problem) {
        highest = new long[problem.componentCount()];
        Arrays.setAll(highest, component -> problem.distribution(component).highest());
        setIn = new long[highest.length];
    }

    public void clear() {
        size = 0;
        entries = 0;
    }

    /** Gives a component its capacity in the state that is being drawn. */
    public void set(int component, long capacity) {
        setIn[component] = number;
        if (capacity < highest[component]) {
            append(component, capacity);
        }
    }

    /** Keeps a component at its highest in the state that is being drawn. */
    public void keep(int component) {
        setIn[component] = number;
    }

    /** Forgets what was set in the state that is being drawn. */
    public void discard() {
        entries = starts[size];
        number++;
    }

    /** Completes the state that is being drawn: what was not set is as in the background. */
    public void complete(State background) {
        for (int i = 0; i < background.size(); i++) {
            if (setIn[background.component(i)] != number) {
                append(background.component(i), background.capacity(i));
            }
        }
        number++;
        knownToFail[size] = false;
        starts[++size] = entries;
    }

    public int size() {
        return size;
    }

    /** A state's first entry. Its last is just before the next state's first. */
    public int start(int state) {
        return starts[state];
    }

    public int component(int entry) {
        return components[entry];
    }

    public long capacity(int entry) {
        return capacities[entry];
    }

    /** Records that a cut is certainly short in a state, which then needs no flow. */
    public void markFailed(int state) {
        knownToFail[state] = true;
    }

    public void forgetMarks() {
        Arrays.fill(knownToFail, false);
    }

    public boolean isKnownToFail(int state) {
        return knownToFail[state];
    }

    public void copy(int state, State into) {
        into.clear();
        for (int entry = starts[state]; entry < starts[state + 1]; entry++) {
            into.add(components[entry], capacities[entry]);
        }
    }

    private void append(int component, long capacity) {
        if (entries == components.length) {
            components = Arrays.copyOf(components, 2 * entries);
            capacities = Arrays.copyOf(capacities, 2 * entries);
        }
        components[entries] = component;
        capacities[entries++] = capacity;
    }
}
