package org.flowrel.cutsets;

import org.flowrel.api.problem.Problem;

/** How often one component can count in a cut or a tree. */
public final class Multiplicity {
    /** How far back a chain of single entries is followed: a split node, and an arc for each group of a link. */
    private static final int LONGEST_CHAIN = 16;

    private Multiplicity() {}

    /**
     * How many of a component's arcs one tree from the source can use, or can leave the set of nodes that it reaches.
     * The two directions of a link between split nodes count as one.
     */
    public static int of(Problem problem, int component) {
        int arcs = problem.arcCount(component);
        if (arcs == 2) {
            int first = problem.arc(component, 0);
            int second = problem.arc(component, 1);
            return startsBeyond(problem, first, second) && startsBeyond(problem, second, first) ? 1 : 2;
        }
        return Math.max(1, arcs);
    }

    /** Whether every way from the source to an arc leads through the head of another. */
    private static boolean startsBeyond(Problem problem, int arc, int other) {
        if (problem.isUndirected(arc)) {
            return false;
        }
        int node = problem.tail(arc);
        for (int steps = 0; steps < LONGEST_CHAIN && node >= 0 && node != problem.head(other); steps++) {
            node = onlyPredecessor(problem, node);
        }
        return node == problem.head(other);
    }

    private static int onlyPredecessor(Problem problem, int node) {
        int predecessor = -1;
        for (int i = 0; i < problem.degree(node); i++) {
            int far = problem.end(node, i) ^ 1;
            if (problem.isExit(far)) {
                if (predecessor >= 0) {
                    return -1;
                }
                predecessor = problem.nodeAt(far);
            }
        }
        return node == problem.source() ? -1 : predecessor;
    }
}
