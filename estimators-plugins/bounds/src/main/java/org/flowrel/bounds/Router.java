package org.flowrel.bounds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import org.flowrel.api.problem.Problem;

/** Cheapest ways from the source to the targets, by Dijkstra's search. A component of infinite cost is not used. */
final class Router {
    private static final int LOOKS_PER_LABEL = 20;

    private record Label(double distance, int node) implements Comparable<Label> {
        @Override
        public int compareTo(Label other) {
            int order = Double.compare(distance, other.distance);
            return order != 0 ? order : Integer.compare(node, other.node);
        }
    }

    private final Connectivity network;
    private final Problem problem;
    private final BitSet targets = new BitSet();
    private final double[] distances;
    private final int[] lastEnds;
    private final PriorityQueue<Label> labels = new PriorityQueue<>();
    private long work;

    Router(Connectivity network) {
        this.network = network;
        this.problem = network.problem();
        Arrays.stream(network.targets()).forEach(targets::set);
        distances = new double[problem.nodeCount()];
        lastEnds = new int[problem.nodeCount()];
    }

    /**
     * The components that may fail in a cheap tree which reaches every target, if there is one. It grows by the path to
     * the nearest target, so for one target it is the cheapest path, and for all it is Prim's tree.
     */
    Optional<int[]> tree(IntToDoubleFunction cost) {
        BitSet nodes = new BitSet();
        BitSet components = new BitSet();
        nodes.set(problem.source());
        start();
        for (int missing = targets.cardinality(); missing > 0; ) {
            int node = settleNext(cost);
            if (node < 0) {
                return Optional.empty();
            }
            if (targets.get(node)) {
                for (; !nodes.get(node); node = problem.nodeAt(lastEnds[node])) {
                    nodes.set(node);
                    components.set(problem.componentOf(lastEnds[node] >> 1));
                    missing -= targets.get(node) ? 1 : 0;
                    label(node, 0);
                }
            }
        }
        return Optional.of(components.stream().filter(network::isRandom).toArray());
    }

    /** The distance to the farthest target. */
    double farthest(IntToDoubleFunction cost) {
        start();
        for (int missing = targets.cardinality(); missing > 0 && !labels.isEmpty(); ) {
            int node = settleNext(cost);
            missing -= node >= 0 && targets.get(node) ? 1 : 0;
        }
        return targets.stream().mapToDouble(target -> distances[target]).max().orElse(0);
    }

    /** The work of the latest search, in looks at an arc. */
    long work() {
        return work;
    }

    private void start() {
        work = distances.length;
        labels.clear();
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        label(problem.source(), 0);
    }

    /** Takes the nearest labelled node and labels its neighbours, or returns -1. */
    private int settleNext(IntToDoubleFunction cost) {
        Label label = labels.poll();
        while (label != null && label.distance > distances[label.node]) {
            label = labels.poll();
        }
        if (label == null) {
            return -1;
        }
        for (int i = 0; i < problem.degree(label.node); i++) {
            int end = problem.end(label.node, i);
            int next = problem.nodeAt(end ^ 1);
            double distance = label.distance + cost.applyAsDouble(problem.componentOf(end >> 1));
            if (problem.isExit(end) && distance < distances[next]) {
                lastEnds[next] = end;
                label(next, distance);
            }
        }
        work += problem.degree(label.node);
        return label.node;
    }

    private void label(int node, double distance) {
        distances[node] = distance;
        labels.add(new Label(distance, node));
        work += LOOKS_PER_LABEL;
    }
}
