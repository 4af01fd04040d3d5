package org.flowrel.tilting.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Problem;
import org.flowrel.cutsets.Cut;

/**
 * An order of the components that runs along some cuts, across the flow, so that the head of one cut often fits the tail
 * of another. Any order gives a right answer; a good one gives a diagram that holds far more cuts than went into it.
 *
 * <p>Large regions that no cut enters are <em>cores</em>. What lies between them falls into clusters, which are taken one
 * after the other, each by its distance from a path from source to sink along its edge.
 */
final class ComponentOrder {
    /** A region of fewer nodes is only a thick place in a cluster. */
    private static final int LEAST_CORE = 24;

    private final Problem problem;
    private final boolean[] inCore;
    private final Search fromSource;
    private final Search fromSink;

    private ComponentOrder(Problem problem, Collection<Cut> cuts) {
        this.problem = problem;
        inCore = cores(cuts);
        fromSource = new Search();
        fromSource.spread(List.of(problem.source()), end -> problem.nodeAt(end) != problem.sink());
        fromSink = new Search();
        fromSink.spread(List.of(problem.sink()), end -> problem.nodeAt(end) != problem.source());
    }

    /** Each component's place in the order. */
    static int[] ranks(Problem problem, Collection<Cut> cuts) {
        return new ComponentOrder(problem, cuts).ranks();
    }

    private int[] ranks() {
        int[] levels = levels();
        long[] keys = new long[problem.componentCount()];
        Arrays.fill(keys, Long.MAX_VALUE);
        for (int arc = 0; arc < problem.arcCount(); arc++) {
            int tail = problem.tail(arc);
            int head = problem.head(arc);
            if (!inCore[tail] || !inCore[head]) {
                long level = (long) levels[inCore[tail] ? head : tail] + levels[inCore[head] ? tail : head];
                long depth = Math.max(0, fromSource.distances[tail]) + (long) Math.max(0, fromSource.distances[head]);
                int component = problem.componentOf(arc);
                keys[component] = Math.min(keys[component], level << Integer.SIZE | depth);
            }
        }
        List<Integer> order = IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingLong(component -> keys[component]))
                .toList();
        int[] ranks = new int[keys.length];
        for (int rank = 0; rank < ranks.length; rank++) {
            ranks[order.get(rank)] = rank;
        }
        return ranks;
    }

    /** For each node outside the cores, a number that rises through its cluster, and from one cluster to the next. */
    private int[] levels() {
        IntPredicate outsideCores = end -> !inCore[problem.nodeAt(end ^ 1)];
        Search first = new Search();
        Search second = new Search();
        int[] levels = new int[problem.nodeCount()];
        int base = 0;
        for (int node = 0; node < levels.length; node++) {
            if (!inCore[node] && second.distances[node] < 0) {
                int[] cluster = first.spread(pathThrough(node), outsideCores);
                int highest = base;
                for (int member : second.spread(pathThrough(cluster[cluster.length - 1]), outsideCores)) {
                    highest = base + second.distances[member];
                    levels[member] = highest;
                }
                base = highest + 1;
            }
        }
        return levels;
    }

    /** The shortest ways from a node to the source and to the sink, until they enter a core. */
    private List<Integer> pathThrough(int node) {
        List<Integer> path = new ArrayList<>();
        for (Search search : List.of(fromSource, fromSink)) {
            for (int at = node; !inCore[at]; at = search.parents[at]) {
                path.add(at);
                if (search.distances[at] <= 0) {
                    break;
                }
            }
        }
        return path;
    }

    private boolean[] cores(Collection<Cut> cuts) {
        boolean[] isCut = new boolean[problem.arcCount()];
        for (Cut cut : cuts) {
            for (int end : cut.ends()) {
                isCut[end >> 1] = true;
            }
        }
        boolean[] cores = new boolean[problem.nodeCount()];
        cores[problem.source()] = true;
        cores[problem.sink()] = true;
        Search search = new Search();
        for (int node = 0; node < cores.length; node++) {
            int[] region = search.spread(List.of(node), end -> !isCut[end >> 1] && !cores[problem.nodeAt(end ^ 1)]);
            if (region.length >= LEAST_CORE) {
                Arrays.stream(region).forEach(member -> cores[member] = true);
            }
        }
        return cores;
    }

    /** Breadth-first searches, each of which passes over the nodes that earlier ones reached. */
    private final class Search {
        private final int[] distances = new int[problem.nodeCount()];
        private final int[] parents = new int[problem.nodeCount()];
        private final int[] queue = new int[problem.nodeCount()];

        Search() {
            Arrays.fill(distances, -1);
        }

        /** The nodes reached through the ends that are open, nearest first. */
        int[] spread(List<Integer> starts, IntPredicate isOpen) {
            int count = 0;
            for (int start : starts) {
                if (distances[start] < 0) {
                    distances[start] = 0;
                    queue[count++] = start;
                }
            }
            for (int next = 0; next < count; next++) {
                int node = queue[next];
                for (int i = 0; i < problem.degree(node); i++) {
                    int end = problem.end(node, i);
                    int neighbour = problem.nodeAt(end ^ 1);
                    if (distances[neighbour] < 0 && isOpen.test(end)) {
                        distances[neighbour] = distances[node] + 1;
                        parents[neighbour] = node;
                        queue[count++] = neighbour;
                    }
                }
            }
            return Arrays.copyOf(queue, count);
        }
    }
}
