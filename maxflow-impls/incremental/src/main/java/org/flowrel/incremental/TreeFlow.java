package org.flowrel.incremental;

import java.util.Arrays;
import org.flowrel.api.problem.Problem;

/**
 * Serves all the sink's arcs at once along a breadth-first tree. With thousands of demands, a search for each would
 * take quadratic time.
 */
final class TreeFlow {
    private final ResidualNetwork network;
    private final PathSearch search;
    private final long[] wanted;
    private final long[] granted;

    TreeFlow(ResidualNetwork network, PathSearch search) {
        this.network = network;
        this.search = search;
        wanted = new long[network.nodeCount()];
        granted = new long[network.nodeCount()];
    }

    /** Sends up to a limit, and returns how much: nothing only if there is no path. */
    long send(int source, int sink, long limit) {
        int size = search.reachAll(source, sink);
        Arrays.fill(wanted, 0);
        Arrays.fill(granted, 0);
        for (int slot = network.firstSlot[sink]; slot < network.firstSlot[sink + 1]; slot++) {
            want(network.target[slot], network.room[network.opposite[slot]]);
        }
        for (int i = size - 1; i > 0; i--) {
            int node = search.reached(i);
            wanted[node] = Math.min(wanted[node], network.room[search.entry(node)]);
            want(network.origin(search.entry(node)), wanted[node]);
        }
        long total = Math.min(limit, wanted[source]);
        granted[source] = total;
        for (int i = 1; i < size; i++) {
            int node = search.reached(i);
            granted[node] = passOn(search.entry(node), wanted[node]);
        }
        for (int slot = network.firstSlot[sink]; slot < network.firstSlot[sink + 1]; slot++) {
            passOn(network.opposite[slot], network.room[network.opposite[slot]]);
        }
        return total;
    }

    private void want(int node, long amount) {
        wanted[node] = Problem.plus(wanted[node], amount);
    }

    private long passOn(int slot, long limit) {
        long amount = Math.min(limit, granted[network.origin(slot)]);
        if (amount > 0) {
            granted[network.origin(slot)] -= amount;
            network.send(slot, amount);
        }
        return amount;
    }
}
