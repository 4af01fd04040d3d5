package org.flowrel.fordfulkerson;

import java.util.Arrays;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.ResolvingWorkspace;

/** Augments along a shortest path with room until there is none. */
final class AugmentingPaths extends ResolvingWorkspace {
    private static final int UNREACHED = -1;

    private final Problem problem;
    private final int[] enteredBy;
    private final int[] queue;

    AugmentingPaths(Problem problem) {
        super(problem);
        this.problem = problem;
        enteredBy = new int[problem.nodeCount()];
        queue = new int[problem.nodeCount()];
    }

    @Override
    protected long solve(long[] residual, long limit) {
        long value = 0;
        while (value < limit && findPath(residual)) {
            long amount = limit - value;
            for (int node = problem.sink(); node != problem.source(); node = problem.nodeAt(enteredBy[node])) {
                amount = Math.min(amount, residual[enteredBy[node]]);
            }
            for (int node = problem.sink(); node != problem.source(); node = problem.nodeAt(enteredBy[node])) {
                residual[enteredBy[node]] -= amount;
                residual[enteredBy[node] ^ 1] += amount;
            }
            value += amount;
        }
        return value;
    }

    private boolean findPath(long[] residual) {
        Arrays.fill(enteredBy, UNREACHED);
        enteredBy[problem.source()] = 0;
        queue[0] = problem.source();
        for (int first = 0, last = 1; first < last && enteredBy[problem.sink()] == UNREACHED; first++) {
            int node = queue[first];
            count(problem.degree(node));
            for (int i = 0; i < problem.degree(node); i++) {
                int end = problem.end(node, i);
                int next = problem.nodeAt(end ^ 1);
                if (residual[end] > 0 && enteredBy[next] == UNREACHED) {
                    enteredBy[next] = end;
                    queue[last++] = next;
                }
            }
        }
        return enteredBy[problem.sink()] != UNREACHED;
    }
}
