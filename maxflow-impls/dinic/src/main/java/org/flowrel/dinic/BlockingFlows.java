package org.flowrel.dinic;

import java.util.Arrays;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.ResolvingWorkspace;

/** Layers the nodes by their distance from the source, and fills all shortest paths before layering again. */
final class BlockingFlows extends ResolvingWorkspace {
    private static final int UNREACHED = -1;

    private final Problem problem;
    private final int[] layer;
    private final int[] queue;
    private final int[] nextToTry;
    private final int[] path;

    BlockingFlows(Problem problem) {
        super(problem);
        this.problem = problem;
        layer = new int[problem.nodeCount()];
        queue = new int[problem.nodeCount()];
        nextToTry = new int[problem.nodeCount()];
        path = new int[problem.nodeCount()];
    }

    @Override
    protected long solve(long[] residual, long limit) {
        long value = 0;
        while (value < limit && layerNodes(residual)) {
            value += blockingFlow(residual, limit - value);
        }
        return value;
    }

    private boolean layerNodes(long[] residual) {
        Arrays.fill(layer, UNREACHED);
        layer[problem.source()] = 0;
        queue[0] = problem.source();
        for (int first = 0, last = 1; first < last && layer[problem.sink()] == UNREACHED; first++) {
            int node = queue[first];
            count(2L * problem.degree(node));
            for (int i = 0; i < problem.degree(node); i++) {
                int end = problem.end(node, i);
                if (residual[end] > 0 && layer[problem.nodeAt(end ^ 1)] == UNREACHED) {
                    queue[last] = problem.nodeAt(end ^ 1);
                    layer[queue[last++]] = layer[node] + 1;
                }
            }
        }
        return layer[problem.sink()] != UNREACHED;
    }

    /** A depth-first search that keeps its own stack, since a path may be as long as the network. */
    private long blockingFlow(long[] residual, long limit) {
        Arrays.fill(nextToTry, 0);
        long value = 0;
        int length = 0;
        while (value < limit) {
            int node = length == 0 ? problem.source() : problem.nodeAt(path[length - 1] ^ 1);
            if (node == problem.sink()) {
                value += augment(residual, length, limit - value);
                length = firstFull(residual, length);
            } else if (nextToTry[node] < problem.degree(node)) {
                int end = problem.end(node, nextToTry[node]);
                if (residual[end] > 0 && layer[problem.nodeAt(end ^ 1)] == layer[node] + 1) {
                    path[length++] = end;
                } else {
                    nextToTry[node]++;
                }
            } else if (length > 0) {
                layer[node] = UNREACHED;
                length--;
            } else {
                break;
            }
        }
        return value;
    }

    private long augment(long[] residual, int length, long limit) {
        long amount = limit;
        for (int i = 0; i < length; i++) {
            amount = Math.min(amount, residual[path[i]]);
        }
        for (int i = 0; i < length; i++) {
            residual[path[i]] -= amount;
            residual[path[i] ^ 1] += amount;
        }
        count(length);
        return amount;
    }

    private int firstFull(long[] residual, int length) {
        int step = 0;
        while (step < length && residual[path[step]] > 0) {
            step++;
        }
        return step;
    }
}
