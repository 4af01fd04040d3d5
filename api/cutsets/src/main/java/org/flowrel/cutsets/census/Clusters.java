package org.flowrel.cutsets.census;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Problem;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;

/**
 * The nodes of a skeleton in clusters that only grow, each known by one of its nodes, its <em>root</em>. The source and the
 * sink are always roots. Which arcs run between clusters is known as of the last {@link #refresh}; outlets are left out.
 */
final class Clusters {
    private final Problem problem;
    private final int[] parents;

    /** By node: its root at the last refresh. */
    private final int[] settled;

    /** The ends at each root are those of {@link #ends} from its start on. */
    private final int[] starts;

    private final int[] degrees;
    private final int[] ends;
    private int[] roots;
    private int[] crossing;

    Clusters(CutSpace space) {
        problem = space.problem();
        parents = IntStream.range(0, problem.nodeCount()).toArray();
        settled = parents.clone();
        roots = parents.clone();
        starts = new int[parents.length];
        degrees = new int[parents.length];
        crossing = IntStream.range(0, problem.arcCount())
                .filter(arc -> !space.isOutlet(arc))
                .toArray();
        ends = new int[2 * crossing.length];
        refresh();
    }

    /** A node's root as of now. */
    int root(int node) {
        int at = node;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    boolean isTerminal(int root) {
        return root == problem.source() || root == problem.sink();
    }

    /** Merges the clusters of two nodes, unless they are one, or those of the source and the sink. Returns whether it did. */
    boolean join(int node, int other) {
        int first = root(node);
        int second = root(other);
        if (first == second || (isTerminal(first) && isTerminal(second))) {
            return false;
        }
        parents[isTerminal(first) ? second : first] = isTerminal(first) ? first : second;
        return true;
    }

    /** Brings the roots and their ends up to date, and returns the work. */
    long refresh() {
        long work = 2L * roots.length + 8L * crossing.length;
        roots = Arrays.stream(roots).filter(node -> parents[node] == node).toArray();
        for (int root : roots) {
            degrees[root] = 0;
        }
        int count = 0;
        for (int arc : crossing) {
            int tail = root(problem.tail(arc));
            int head = root(problem.head(arc));
            if (tail != head) {
                settled[problem.tail(arc)] = tail;
                settled[problem.head(arc)] = head;
                degrees[tail]++;
                degrees[head]++;
                crossing[count++] = arc;
            }
        }
        crossing = Arrays.copyOf(crossing, count);
        int next = 0;
        for (int root : roots) {
            next += degrees[root];
            starts[root] = next;
        }
        for (int i = count - 1; i >= 0; i--) {
            ends[--starts[rootAt(2 * crossing[i])]] = 2 * crossing[i];
            ends[--starts[rootAt(2 * crossing[i] + 1)]] = 2 * crossing[i] + 1;
        }
        return work;
    }

    /** The array must be left as it is. */
    int[] roots() {
        return roots;
    }

    int degree(int root) {
        return degrees[root];
    }

    /** One of a cluster's own ends of the arcs that run to others. */
    int end(int root, int index) {
        return ends[starts[root] + index];
    }

    int rootAt(int end) {
        return settled[problem.nodeAt(end)];
    }

    /** The cut round a cluster. */
    Cut around(int root) {
        int flip = root == problem.source() ? 0 : 1;
        int[] boundary = new int[degree(root)];
        Arrays.setAll(boundary, i -> end(root, i) ^ flip);
        return Cut.of(boundary);
    }
}
