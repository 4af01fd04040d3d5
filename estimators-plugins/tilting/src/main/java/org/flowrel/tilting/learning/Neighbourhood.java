package org.flowrel.tilting.learning;

import org.flowrel.api.problem.Problem;

/** The arcs in the order of their distance from an arc, not counting ways through the source or the sink. */
final class Neighbourhood {
    private final Problem problem;
    private final boolean[] reached;
    private final int[] queue;
    private int count;
    private int next;
    private int index;
    private long work;

    Neighbourhood(Problem problem) {
        this.problem = problem;
        reached = new boolean[problem.nodeCount()];
        queue = new int[problem.nodeCount()];
        reached[problem.source()] = true;
        reached[problem.sink()] = true;
    }

    void centreOn(int arc) {
        while (count > 0) {
            reached[queue[--count]] = false;
        }
        next = 0;
        index = 0;
        reach(problem.tail(arc));
        reach(problem.head(arc));
    }

    /** The next arc, which may have come before; -1 at the end. */
    int next() {
        work += 2;
        for (; next < count; next++, index = 0) {
            if (index < problem.degree(queue[next])) {
                int end = problem.end(queue[next], index++);
                reach(problem.nodeAt(end ^ 1));
                return end >> 1;
            }
        }
        return -1;
    }

    long work() {
        return work;
    }

    private void reach(int node) {
        if (!reached[node]) {
            reached[node] = true;
            queue[count++] = node;
        }
    }
}
