package org.flowrel.scenarios;

import java.util.Arrays;
import java.util.Optional;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.cutsets.pricing.Laws;

/**
 * The power planners' capacity outage table: every amount that some independent supplies can lose together, with its
 * probability. Nothing is rounded, so one table answers exactly for any load.
 */
final class OutageTable {
    private long[] losses = {0};
    private double[] masses = {1};
    private double[] tail = {};
    private int size = 1;
    private long work;

    private OutageTable() {}

    /**
     * The table, unless it outgrows its room or a supply's capacity is continuous.
     *
     * @param floor amounts of no more than this are dropped, since the caller knows that they cannot matter
     */
    static Optional<OutageTable> of(int[] supplies, Laws laws, long floor, int room) {
        long rest = Arrays.stream(supplies)
                .mapToLong(supply -> laws.loss(supply, laws.of(supply).lowest()))
                .reduce(0, Problem::plus);
        OutageTable table = new OutageTable();
        for (int supply : supplies) {
            if (laws.of(supply).isContinuous() || table.size > room || rest == Problem.UNLIMITED) {
                return Optional.empty();
            }
            rest -= laws.loss(supply, laws.of(supply).lowest());
            table.add(supply, laws, floor - rest);
        }
        table.tail = new double[table.size + 1];
        for (int i = table.size - 1; i >= 0; i--) {
            table.tail[i] = table.tail[i + 1] + table.masses[i];
        }
        return Optional.of(table);
    }

    long greatest() {
        return losses[size - 1];
    }

    long work() {
        return work;
    }

    /** The probability that these supplies and those of another table lose more than a slack. */
    double exceeds(long slack, OutageTable other) {
        double probability = 0;
        for (int i = 0; i < size; i++) {
            int firstAbove = Math.abs(Arrays.binarySearch(other.losses, 0, other.size, slack - losses[i]) + 1);
            probability += masses[i] * other.tail[firstAbove];
        }
        return Math.min(1, probability);
    }

    /** Merges the table, shifted by the loss of each state, into one. */
    private void add(int supply, Laws laws, long floor) {
        Distribution law = laws.of(supply);
        long[] sums = {};
        double[] sumMasses = {};
        int count = 0;
        for (long state = 0; state < law.states(); state++) {
            long shift = laws.loss(supply, law.capacity(state));
            long[] merged = new long[count + size];
            double[] mergedMasses = new double[count + size];
            int length = 0;
            for (int i = 0, j = 0; i < count || j < size; ) {
                boolean takesOld = j == size || (i < count && sums[i] <= losses[j] + shift);
                long loss = takesOld ? sums[i] : losses[j] + shift;
                double probability = takesOld ? sumMasses[i++] : masses[j++] * law.probability(state);
                if (length > 0 && merged[length - 1] == loss) {
                    mergedMasses[length - 1] += probability;
                } else if (loss > floor && probability > 0) {
                    merged[length] = loss;
                    mergedMasses[length++] = probability;
                }
            }
            work += merged.length;
            sums = merged;
            sumMasses = mergedMasses;
            count = length;
        }
        losses = sums;
        masses = sumMasses;
        size = count;
    }
}
