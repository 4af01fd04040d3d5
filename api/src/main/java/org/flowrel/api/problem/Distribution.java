package org.flowrel.api.problem;

import java.util.Map;
import java.util.TreeMap;

/**
 * The law of one component's capacity, in a problem's whole units. A state is a capacity with positive probability.
 * No probability here comes from subtracting two others, so the smallest keep their digits.
 */
public sealed interface Distribution permits DiscreteDistribution, UniformDistribution {

    static Distribution fixed(long capacity) {
        return twoState(capacity, 0);
    }

    /** Zero with the given probability, and otherwise {@code capacity}. */
    static Distribution twoState(long capacity, double failureProbability) {
        if (capacity == 0 || failureProbability == 0 || failureProbability == 1) {
            return new DiscreteDistribution(new long[] {failureProbability == 1 ? 0 : capacity}, new double[] {1});
        }
        return new DiscreteDistribution(
                new long[] {0, capacity}, new double[] {failureProbability, 1 - failureProbability});
    }

    /** Capacities with their probabilities, which are scaled to sum to 1. Those of probability 0 are dropped. */
    static Distribution of(Map<Long, Double> probabilities) {
        TreeMap<Long, Double> states = new TreeMap<>(probabilities);
        states.values().removeIf(probability -> probability == 0);
        if (states.isEmpty() || states.firstKey() < 0 || states.lastKey() > Problem.UNLIMITED) {
            throw new IllegalArgumentException("Not a distribution of capacities: " + probabilities);
        }
        double total = states.values().stream().mapToDouble(p -> p).sum();
        return new DiscreteDistribution(
                states.keySet().stream().mapToLong(capacity -> capacity).toArray(),
                states.values().stream().mapToDouble(p -> p / total).toArray());
    }

    /**
     * Zero with the given probability, and otherwise uniform between {@code min} and {@code max}, rounded down to a
     * whole unit.
     */
    static Distribution uniform(long min, long max, double failureProbability) {
        return max - min <= 1 || failureProbability == 1
                ? twoState(min, failureProbability)
                : new UniformDistribution(min, max - 1, failureProbability);
    }

    long lowest();

    long highest();

    /** The number of states: in the millions where {@link #isContinuous}. */
    long states();

    /** The capacity of a state, counted from the lowest. */
    long capacity(long state);

    /** Whether the states are a fine grid that stands for a continuum, and so too many to visit. */
    boolean isContinuous();

    /** The probability of a capacity from {@code lower} to {@code upper}, both included. */
    double mass(long lower, long upper);

    /** The lowest state of at least this capacity, which must not be above the highest. */
    long ceiling(long capacity);

    /** The highest state of at most this capacity, which must not be below the lowest. */
    long floor(long capacity);

    /** The state at a fraction in [0, 1) of the mass between the two limits, counted from below. */
    long quantile(long lower, long upper, double fraction);

    /** The probability of a capacity strictly below this one. */
    default double below(long capacity) {
        return mass(0, capacity - 1);
    }

    /** The probability of a state, counted from the lowest. */
    default double probability(long state) {
        return mass(capacity(state), capacity(state));
    }

    default boolean isFixed() {
        return lowest() == highest();
    }
}
