package org.flowrel.cutsets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.FlowWorkspace;

/** Reads the cuts that hold back a solver's flow. For one thread. */
public final class MinimumCuts {
    private final CutSpace space;
    private final Problem problem;
    private final boolean[] behind;
    private final boolean[] taken;
    private final int[] queue;
    private int[] ends = new int[64];
    private long work;

    public MinimumCuts(CutSpace space) {
        this.space = space;
        problem = space.problem();
        behind = new boolean[problem.nodeCount()];
        taken = new boolean[problem.nodeCount()];
        queue = new int[problem.nodeCount()];
    }

    /**
     * The minimum cut of a flow that fell short of its limit; or, where the sink {@linkplain CutSpace#hasOutlets has
     * outlets}, a cut for each pocket of it. Nodes that lead nowhere are left on the source's side.
     */
    public List<Cut> of(FlowWorkspace solver) {
        return of(node -> solver.isOnSourceSide(space.skeleton().wholeNode(node)));
    }

    /** The same, given the side of each node of the skeleton. */
    public List<Cut> of(IntPredicate isOnSourceSide) {
        int count = markBehind(isOnSourceSide);
        int[] nodes = Arrays.copyOf(queue, count);
        List<Cut> cuts = new ArrayList<>();
        for (int i = space.hasOutlets() ? 1 : 0; i < count; i++) {
            if (!taken[nodes[i]]) {
                cuts.add(around(nodes[i]));
            }
        }
        for (int node : nodes) {
            behind[node] = false;
            taken[node] = false;
        }
        return cuts;
    }

    /** The work done so far, counted in looks at an arc. */
    public long work() {
        return work;
    }

    /** Marks and queues the nodes that lead to the sink without leaving its side. */
    private int markBehind(IntPredicate isOnSourceSide) {
        int count = 0;
        queue[count++] = problem.sink();
        behind[problem.sink()] = true;
        for (int next = 0; next < count; next++) {
            int node = queue[next];
            work += 3L * problem.degree(node);
            for (int i = 0; i < problem.degree(node); i++) {
                int outer = problem.end(node, i) ^ 1;
                int neighbour = problem.nodeAt(outer);
                if (!behind[neighbour] && problem.isExit(outer) && !isOnSourceSide.test(neighbour)) {
                    behind[neighbour] = true;
                    queue[count++] = neighbour;
                }
            }
        }
        return count;
    }

    /** The boundary of the marked nodes that are joined to one. */
    private Cut around(int first) {
        int size = 0;
        int count = 0;
        queue[count++] = first;
        taken[first] = true;
        for (int next = 0; next < count; next++) {
            int node = queue[next];
            for (int i = 0; i < problem.degree(node); i++) {
                int outer = problem.end(node, i) ^ 1;
                int neighbour = problem.nodeAt(outer);
                if (!behind[neighbour]) {
                    ends = size < ends.length ? ends : Arrays.copyOf(ends, 2 * size);
                    ends[size++] = outer;
                } else if (!taken[neighbour] && !space.isOutlet(outer >> 1)) {
                    taken[neighbour] = true;
                    queue[count++] = neighbour;
                }
            }
        }
        return Cut.of(Arrays.copyOf(ends, size));
    }
}
