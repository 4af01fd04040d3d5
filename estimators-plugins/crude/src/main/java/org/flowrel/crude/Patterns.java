package org.flowrel.crude;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.RandomStream;

/**
 * Draws up to 64 two-state components that fail often, eight at a time: one random number picks one of their 256
 * patterns of failure from an alias table (Walker, 1977). Nothing but the number of failures is left to branch on.
 */
final class Patterns {
    static final int MOST_COMPONENTS = Long.SIZE;

    private static final int PATTERNS = 1 << Byte.SIZE;
    private static final int THRESHOLD_BITS = 55;

    private final int[] components;
    private final long[] lowest;
    /** For each eight components and each pattern: the chance of keeping it, in the high bits, and else its alias. */
    private final long[] table;

    Patterns(Problem problem, int[] components) {
        this.components = components;
        lowest = Arrays.stream(components)
                .mapToLong(component -> problem.distribution(component).lowest())
                .toArray();
        table = new long[(components.length + Byte.SIZE - 1) / Byte.SIZE * PATTERNS];
        for (int first = 0; first < components.length; first += Byte.SIZE) {
            double[] probabilities = new double[PATTERNS];
            probabilities[0] = 1;
            for (int bit = 0; bit < Math.min(Byte.SIZE, components.length - first); bit++) {
                double failure = problem.distribution(components[first + bit]).probability(0);
                for (int pattern = 0; pattern < 1 << bit; pattern++) {
                    probabilities[pattern | 1 << bit] = probabilities[pattern] * failure;
                    probabilities[pattern] *= 1 - failure;
                }
            }
            fill(first / Byte.SIZE * PATTERNS, probabilities);
        }
    }

    /** Adds the components that failed to a state. */
    void draw(RandomStream random, State state) {
        long failed = 0;
        for (int offset = table.length - PATTERNS; offset >= 0; offset -= PATTERNS) {
            long bits = random.nextLong() >>> 1;
            long entry = table[offset + ((int) bits & (PATTERNS - 1))];
            long keep = ((bits | (PATTERNS - 1)) - entry) >> (Long.SIZE - 1);
            failed = failed << Byte.SIZE | ((entry ^ ((entry ^ bits) & keep)) & (PATTERNS - 1));
        }
        for (; failed != 0; failed &= failed - 1) {
            int index = Long.numberOfTrailingZeros(failed);
            state.add(components[index], lowest[index]);
        }
    }

    /** Tops up each pattern below the average from one above it. */
    private void fill(int offset, double[] probabilities) {
        Deque<Integer> below = new ArrayDeque<>();
        Deque<Integer> above = new ArrayDeque<>();
        for (int pattern = 0; pattern < PATTERNS; pattern++) {
            probabilities[pattern] *= PATTERNS;
            (probabilities[pattern] < 1 ? below : above).push(pattern);
            table[offset + pattern] = pattern;
        }
        while (!below.isEmpty() && !above.isEmpty()) {
            int poor = below.pop();
            int rich = above.pop();
            table[offset + poor] = (long) Math.scalb(probabilities[poor], THRESHOLD_BITS) << Byte.SIZE | rich;
            probabilities[rich] -= 1 - probabilities[poor];
            (probabilities[rich] < 1 ? below : above).push(rich);
        }
    }
}
