package org.flowrel.api.problem;

import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A short ascending list of states. */
final class DiscreteDistribution implements Distribution {
    private final long[] capacities;
    private final double[] probabilities;

    DiscreteDistribution(long[] capacities, double[] probabilities) {
        this.capacities = capacities;
        this.probabilities = probabilities;
    }

    @Override
    public long lowest() {
        return capacities[0];
    }

    @Override
    public long highest() {
        return capacities[capacities.length - 1];
    }

    @Override
    public long states() {
        return capacities.length;
    }

    @Override
    public long capacity(long state) {
        return capacities[(int) state];
    }

    @Override
    public double probability(long state) {
        return probabilities[(int) state];
    }

    @Override
    public boolean isContinuous() {
        return false;
    }

    @Override
    public double mass(long lower, long upper) {
        if (lower <= lowest() && upper >= highest()) {
            return 1;
        }
        double mass = 0;
        for (int i = 0; i < capacities.length && capacities[i] <= upper; i++) {
            if (capacities[i] >= lower) {
                mass += probabilities[i];
            }
        }
        return Math.min(mass, 1);
    }

    @Override
    public long ceiling(long capacity) {
        return capacities[firstAtLeast(capacity)];
    }

    @Override
    public long floor(long capacity) {
        int i = capacities.length - 1;
        while (capacities[i] > capacity) {
            i--;
        }
        return capacities[i];
    }

    @Override
    public long quantile(long lower, long upper, double fraction) {
        double rest = fraction * mass(lower, upper);
        int i = firstAtLeast(lower);
        while (i + 1 < capacities.length && capacities[i + 1] <= upper && rest >= probabilities[i]) {
            rest -= probabilities[i++];
        }
        return capacities[i];
    }

    private int firstAtLeast(long capacity) {
        int i = 0;
        while (capacities[i] < capacity) {
            i++;
        }
        return i;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DiscreteDistribution that
                && Arrays.equals(capacities, that.capacities)
                && Arrays.equals(probabilities, that.probabilities);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(capacities) + Arrays.hashCode(probabilities);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" ");
        for (int i = 0; i < capacities.length; i++) {
            text.add((capacities[i] == Problem.UNLIMITED ? "unlimited" : capacities[i]) + ":" + probabilities[i]);
        }
        return text.toString();
    }
}
