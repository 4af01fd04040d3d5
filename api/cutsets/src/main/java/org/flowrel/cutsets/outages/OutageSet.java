package org.flowrel.cutsets.outages;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Components whose loss alone is a failure, though that of no fewer of them is. The likeliest set comes first. */
public final class OutageSet implements Comparable<OutageSet> {
    private final int[] components;
    private final double probability;

    OutageSet(int[] ascending, double probability) {
        this.components = ascending;
        this.probability = probability;
    }

    public IntStream components() {
        return Arrays.stream(components);
    }

    public int size() {
        return components.length;
    }

    /** That all its members are lost, whatever the others do. */
    public double probability() {
        return probability;
    }

    @Override
    public int compareTo(OutageSet other) {
        int order = Double.compare(other.probability, probability);
        return order != 0 ? order : Arrays.compare(components, other.components);
    }
}
