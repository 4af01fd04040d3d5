package org.flowrel.bounds;

import java.util.Arrays;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.RandomStream;

/**
 * The distribution of the number of failures among some components, and of which they are, given their number. It
 * takes the place of Procedure BIN, and allows unequal probabilities.
 *
 * <p>Halves are convolved up a binary tree, with no subtraction. A draw shares a number of failures out down the same
 * tree, in O(failures × log components). Immutable.
 */
final class PoissonBinomial {
    /** Smaller probabilities are dropped, which keeps the tables short and clear of subnormal numbers. */
    private static final double NEGLIGIBLE = 1e-300;

    private final int[] components;
    private final Count root;

    PoissonBinomial(Connectivity network, int[] components) {
        this.components = components.clone();
        root = count(network, 0, components.length);
    }

    /** The probability of {@code least} to {@code most} failures. */
    double mass(int least, int most) {
        double mass = 0;
        for (int k = Math.max(least, root.least); k <= Math.min(most, root.most()); k++) {
            mass += root.probability(k);
        }
        return mass;
    }

    /** Adds failures to a state, without any condition. */
    void draw(State state, RandomStream random) {
        draw(0, components.length, 1, state, random);
    }

    /** Adds failures to a state, given that they number {@code least} to {@code most}, which has this {@link #mass}. */
    void draw(int least, int most, double mass, State state, RandomStream random) {
        double rest = random.nextDouble() * mass;
        int failures = Math.max(least, root.least);
        for (int last = Math.min(most, root.most()); failures < last && rest >= root.probability(failures); ) {
            rest -= root.probability(failures++);
        }
        share(root, 0, components.length, failures, state, random);
    }

    /** What a draw costs, in looks at an arc, where at least so many fail. */
    double work(int least) {
        double failures = Math.max(least, root.mode());
        return 4 * (1 + failures) * Math.log(2 + components.length / (1 + failures)) / Math.log(2);
    }

    private void share(Count count, int from, int to, int failures, State state, RandomStream random) {
        if (failures == to - from) {
            for (int i = from; i < to; i++) {
                state.add(components[i], 0);
            }
        } else if (failures > 0) {
            Count left = count.halves[0];
            Count right = count.halves[1];
            double rest = random.nextDouble() * count.probability(failures);
            int k = Math.max(left.least, failures - right.most());
            for (int last = Math.min(left.most(), failures - right.least); k < last; k++) {
                rest -= left.probability(k) * right.probability(failures - k);
                if (rest < 0) {
                    break;
                }
            }
            int middle = (from + to) >>> 1;
            share(left, from, middle, k, state, random);
            share(right, middle, to, failures - k, state, random);
        }
    }

    private Count count(Connectivity network, int from, int to) {
        if (from == to) {
            return new Count(0, new double[] {1});
        }
        if (from + 1 == to) {
            int component = components[from];
            return new Count(0, new double[] {network.availability(component), network.failure(component)});
        }
        int middle = (from + to) >>> 1;
        return count(network, from, middle).plus(count(network, middle, to));
    }

    /** The probabilities of the numbers of failures in a range of the components, from the least that matters. */
    private static final class Count {
        final int least;
        final double[] probabilities;
        final Count[] halves;

        Count(int least, double[] probabilities, Count... halves) {
            this.least = least;
            this.probabilities = probabilities;
            this.halves = halves;
        }

        int most() {
            return least + probabilities.length - 1;
        }

        double probability(int failures) {
            return probabilities[failures - least];
        }

        int mode() {
            int mode = 0;
            while (mode + 1 < probabilities.length && probabilities[mode + 1] > probabilities[mode]) {
                mode++;
            }
            return least + mode;
        }

        Count plus(Count other) {
            double[] sum = new double[probabilities.length + other.probabilities.length - 1];
            for (int i = 0; i < probabilities.length; i++) {
                for (int j = 0; j < other.probabilities.length; j++) {
                    sum[i + j] += probabilities[i] * other.probabilities[j];
                }
            }
            int first = 0;
            int last = sum.length - 1;
            while (sum[first] < NEGLIGIBLE) {
                first++;
            }
            while (sum[last] < NEGLIGIBLE) {
                last--;
            }
            return new Count(least + other.least + first, Arrays.copyOfRange(sum, first, last + 1), this, other);
        }
    }
}
