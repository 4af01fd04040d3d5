package org.flowrel.splitting;

import org.flowrel.api.spi.RandomStream;

/**
 * The components that wait for repair, in a tree of the sums of their rates. Drawing the next and removing one cost
 * O(log components), and the total is always a fresh sum, so that it keeps its digits as it falls.
 */
final class Waiting {
    private final int leaves;
    private final double[] sums;
    private int size;

    Waiting(CreationProcess process) {
        leaves = Integer.highestOneBit(2 * process.problem().componentCount() - 1);
        sums = new double[2 * leaves];
        for (int component : process.repairable()) {
            sums[leaves + component] = process.rate(component);
            size++;
        }
        for (int node = leaves - 1; node > 0; node--) {
            sums[node] = sums[2 * node] + sums[2 * node + 1];
        }
    }

    void copyFrom(Waiting other) {
        System.arraycopy(other.sums, 0, sums, 0, sums.length);
        size = other.size;
    }

    int size() {
        return size;
    }

    /** The rate at which the next repair comes. */
    double rate() {
        return sums[1];
    }

    /** Picks the next to be repaired, in proportion to the rates. */
    int draw(RandomStream random) {
        double rest = random.nextDouble() * sums[1];
        int node = 1;
        while (node < leaves) {
            node *= 2;
            if (rest >= sums[node] && sums[node + 1] > 0) {
                rest -= sums[node++];
            }
        }
        return node - leaves;
    }

    /** Takes a component out, if it waits. */
    void remove(int component) {
        int node = leaves + component;
        if (sums[node] > 0) {
            size--;
            double sum = 0;
            for (sums[node] = 0; node > 1; node /= 2) {
                sum += sums[node ^ 1];
                sums[node / 2] = sum;
            }
        }
    }

    /** Writes the waiting components to the first {@link #size} places of an array. */
    void list(int[] components) {
        for (int component = 0, count = 0; count < size; component++) {
            if (sums[leaves + component] > 0) {
                components[count++] = component;
            }
        }
    }
}
