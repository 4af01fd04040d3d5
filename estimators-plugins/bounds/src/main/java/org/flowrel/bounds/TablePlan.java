package org.flowrel.bounds;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.flowrel.api.problem.State;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.RandomStream;

/**
 * The table method, for paths and cuts that may overlap: lists all states of their components, in O(2^|Ω|), and draws
 * among the undecided ones by the cutpoint method, in O(1). A state is a bit for each component, set if it failed.
 */
final class TablePlan implements SamplingPlan {
    /** A table of this many components takes 48 MB. */
    static final int MOST_COMPONENTS = 22;

    private final int[] components;
    /** The probability of the undecided states up to each. */
    private final double[] cumulative;
    /** Where the search starts, for each equal slice of the undecided probability. */
    private final int[] cutpoints;

    private final PoissonBinomial others;
    private final Bounds bounds;

    TablePlan(Connectivity network, Control control) {
        components = control.components();
        int[] paths = masks(control.paths());
        int[] cuts = masks(control.cuts());
        cumulative = probabilities(network);
        double failed = 0;
        double undecided = 0;
        for (int state = 0; state < cumulative.length; state++) {
            if (coversAny(state, cuts)) {
                failed += cumulative[state];
            } else if (!coversAny(~state, paths)) {
                undecided += cumulative[state];
            }
            cumulative[state] = undecided;
        }
        bounds = Bounds.ofProbability(failed, failed + undecided);
        cutpoints = new int[cumulative.length + 1];
        for (int slice = 0, state = 0; slice < cutpoints.length; slice++) {
            while (cumulative[state] < undecided && cumulative[state] <= undecided * slice / cumulative.length) {
                state++;
            }
            cutpoints[slice] = state;
        }
        others = new PoissonBinomial(network, network.randomOutside(List.of(components)));
    }

    @Override
    public Bounds bounds() {
        return bounds;
    }

    @Override
    public BiConsumer<State, RandomStream> openSampler() {
        return this::draw;
    }

    @Override
    public double work() {
        return components.length + others.work(0);
    }

    private void draw(State state, RandomStream random) {
        double fraction = random.nextDouble();
        double sought = fraction * cumulative[cumulative.length - 1];
        int slice = (int) (fraction * cumulative.length);
        int low = cutpoints[slice];
        // Long runs of decided states may lie within one slice.
        for (int high = cutpoints[slice + 1]; low < high; ) {
            int middle = (low + high) >>> 1;
            if (cumulative[middle] > sought) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        for (int failed = low; failed != 0; failed &= failed - 1) {
            state.add(components[Integer.numberOfTrailingZeros(failed)], 0);
        }
        others.draw(state, random);
    }

    private double[] probabilities(Connectivity network) {
        double[] probabilities = new double[1 << components.length];
        probabilities[0] = 1;
        for (int i = 0; i < components.length; i++) {
            for (int state = 0; state < 1 << i; state++) {
                probabilities[state | (1 << i)] = probabilities[state] * network.failure(components[i]);
                probabilities[state] *= network.availability(components[i]);
            }
        }
        return probabilities;
    }

    private int[] masks(List<int[]> sets) {
        return sets.stream()
                .mapToInt(set -> IntStream.range(0, components.length)
                        .filter(i -> Arrays.stream(set).anyMatch(member -> member == components[i]))
                        .map(i -> 1 << i)
                        .sum())
                .toArray();
    }

    private static boolean coversAny(int bits, int[] masks) {
        for (int mask : masks) {
            if ((bits & mask) == mask) {
                return true;
            }
        }
        return false;
    }
}
