package org.flowrel.reductions;

import java.util.HashMap;
import java.util.Map;
import org.flowrel.api.problem.Distribution;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on independent random capacities. A result is null where it would have too many states, or no
 * {@link Distribution} can hold it. No small probability comes from a subtraction.
 */
final class Laws {
    /** Merging may give this many states, or as many as either law had: more would slow every method down. */
    private static final int MAX_STATES = 16;

    private static final int MAX_PAIRS = 1024;

    private Laws() {}

    /** The law of {@code min(capacity, limit)}; a continuous law that straddles the limit stays as it is. */
    static Distribution capped(Distribution law, long limit) {
        if (law.highest() <= limit) {
            return law;
        }
        if (law.ceiling(1) >= limit) {
            return Distribution.twoState(limit, zero(law));
        }
        if (law.isContinuous()) {
            return law;
        }
        Map<Long, Double> states = new HashMap<>();
        for (long state = 0; state < law.states(); state++) {
            add(states, Math.min(law.capacity(state), limit), law.probability(state));
        }
        return Distribution.of(states);
    }

    /** The law given that the capacity reaches a positive limit, which it can. */
    static Distribution givenAtLeast(Distribution law, long limit) {
        if (law.ceiling(limit) == law.highest()) {
            return Distribution.fixed(law.highest());
        }
        if (law.isContinuous()) {
            return Distribution.uniform(law.ceiling(limit), law.highest() + 1, 0);
        }
        Map<Long, Double> states = new HashMap<>();
        for (long state = law.states() - 1; state >= 0 && law.capacity(state) >= limit; state--) {
            add(states, law.capacity(state), law.probability(state));
        }
        return Distribution.of(states);
    }

    /** The law of the smaller of two capacities: that of parts in series. */
    static @Nullable Distribution minimum(Distribution first, Distribution second, long demand) {
        if (second.lowest() >= Math.min(first.highest(), demand)) {
            return first;
        }
        if (first.lowest() >= Math.min(second.highest(), demand)) {
            return second;
        }
        // Rounded alike in either order, so that the two ways through a vertex come out equal.
        double likelier = Math.max(zero(first), zero(second));
        double eitherZero = Math.min(1, likelier + (1 - likelier) * Math.min(zero(first), zero(second)));
        if (isAllOrNothing(first) && isAllOrNothing(second)) {
            return Distribution.twoState(Math.min(first.highest(), second.highest()), eitherZero);
        }
        if (!first.isContinuous() && !second.isContinuous()) {
            return combined(first, second, false, demand);
        }
        Distribution spread = first.isContinuous() ? first : second;
        Distribution gate = first.isContinuous() ? second : first;
        return isAllOrNothing(gate) && gate.highest() >= Math.min(spread.highest(), demand)
                ? Distribution.uniform(spread.ceiling(1), spread.highest() + 1, eitherZero)
                : null;
    }

    /** The law of the sum of two capacities, up to the demand: that of links in parallel. */
    static @Nullable Distribution sum(Distribution first, Distribution second, long demand) {
        if (first.lowest() >= demand || second.lowest() >= demand) {
            return Distribution.fixed(demand);
        }
        if (first.isContinuous() || second.isContinuous()) {
            return null;
        }
        if (first.ceiling(1) == demand && second.ceiling(1) == demand) {
            return Distribution.twoState(demand, zero(first) * zero(second));
        }
        return combined(first, second, true, demand);
    }

    /** The probability of no capacity at all. */
    static double zero(Distribution law) {
        return law.mass(0, 0);
    }

    private static boolean isAllOrNothing(Distribution law) {
        return law.isFixed() || (law.states() == 2 && law.lowest() == 0);
    }

    private static @Nullable Distribution combined(Distribution first, Distribution second, boolean adds, long demand) {
        if (first.states() * second.states() > MAX_PAIRS) {
            return null;
        }
        Map<Long, Double> states = new HashMap<>();
        for (long i = 0; i < first.states(); i++) {
            for (long j = 0; j < second.states(); j++) {
                long a = first.capacity(i);
                long b = second.capacity(j);
                long capacity = adds ? Math.min(a + b, demand) : Math.min(a, b);
                add(states, capacity, first.probability(i) * second.probability(j));
            }
        }
        long allowed = Math.max(MAX_STATES, Math.max(first.states(), second.states()));
        return states.size() <= allowed ? Distribution.of(states) : null;
    }

    private static void add(Map<Long, Double> states, long capacity, double probability) {
        states.put(capacity, states.getOrDefault(capacity, 0.0) + probability);
    }
}
