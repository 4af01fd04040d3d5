package org.flowrel.report;

import java.util.Arrays;
import java.util.Random;

/**
 * Places nodes so that their distances on the page are near their distances in links. It starts from a classical scaling
 * of the distances to some pivots, and then majorises the stress to the pivots and the neighbours. In a small network
 * every node is a pivot. A round costs nodes times pivots, and the result depends on the graph alone.
 */
final class StressLayout {
    private static final int TERMS = 600_000;
    private static final int FEWEST_PIVOTS = 24;
    private static final int ROUNDS = 80;
    private static final int POWER_STEPS = 40;

    private final Graph graph;
    private final int size;
    private final int[] pivots;
    private final int[][] hops;
    private final Random random = new Random(1);

    private StressLayout(Graph graph) {
        this.graph = graph;
        size = graph.size();
        pivots = new int[Math.min(size, Math.max(FEWEST_PIVOTS, TERMS / size))];
        hops = new int[pivots.length][];
    }

    /** The xs and the ys, in links, with the longer axis first. */
    static double[][] of(Graph graph) {
        StressLayout layout = new StressLayout(graph);
        layout.spreadPivots();
        double[][] places = layout.classicalScaling();
        for (int round = 0; round < ROUNDS; round++) {
            for (int node = 0; node < graph.size(); node++) {
                layout.relax(node, places[0], places[1]);
            }
        }
        return places;
    }

    /** Each pivot is the node furthest from those before. A separate piece counts as a little beyond the furthest. */
    private void spreadPivots() {
        int[] nearest = new int[size];
        Arrays.fill(nearest, Integer.MAX_VALUE);
        int longest = 1;
        for (int p = 0; p < pivots.length; p++) {
            for (int node = 0; node < size; node++) {
                pivots[p] = nearest[node] > nearest[pivots[p]] ? node : pivots[p];
            }
            hops[p] = graph.hopsFrom(pivots[p]);
            for (int node = 0; node < size; node++) {
                longest = Math.max(longest, hops[p][node]);
                nearest[node] =
                        hops[p][node] == Graph.UNREACHED ? nearest[node] : Math.min(nearest[node], hops[p][node]);
            }
        }
        int apart = longest * 2 / 3 + 2;
        for (int[] row : hops) {
            Arrays.setAll(row, node -> row[node] == Graph.UNREACHED ? apart : row[node]);
        }
    }

    private double[][] classicalScaling() {
        double[][] centred = new double[pivots.length][size];
        double[] columnMeans = new double[size];
        for (int p = 0; p < pivots.length; p++) {
            int[] row = hops[p];
            double mean =
                    Arrays.stream(row).mapToDouble(hop -> (double) hop * hop).sum() / size;
            for (int node = 0; node < size; node++) {
                centred[p][node] = mean - (double) row[node] * row[node];
                columnMeans[node] += centred[p][node] / pivots.length;
            }
        }
        for (double[] row : centred) {
            Arrays.setAll(row, node -> row[node] - columnMeans[node]);
        }
        double[] x = leadingAxis(centred, new double[size]);
        double[] y = leadingAxis(centred, x);
        double reach = Arrays.stream(hops[0]).max().orElse(1) * Math.sqrt(size) / 4;
        // Nodes with the same neighbours start on one spot, and only a nudge parts them.
        Arrays.setAll(x, node -> reach * x[node] + 0.1 * random.nextDouble());
        Arrays.setAll(y, node -> reach * y[node] + 0.1 * random.nextDouble());
        return new double[][] {x, y};
    }

    /** The leading right singular vector that is at right angles to another, by power iteration. */
    private double[] leadingAxis(double[][] matrix, double[] other) {
        double[] axis = random.doubles(size).toArray();
        for (int step = 0; step < POWER_STEPS; step++) {
            double[] next = new double[size];
            for (double[] row : matrix) {
                add(next, dot(row, axis), row);
            }
            add(next, -dot(next, other), other);
            double length = Math.sqrt(dot(next, next));
            Arrays.setAll(axis, node -> length > 1e-9 ? next[node] / length : 0);
        }
        return axis;
    }

    /** Moves a node to the weighted mean of where each pivot and neighbour would have it. */
    private void relax(int node, double[] x, double[] y) {
        double[] sums = new double[3];
        double standsFor = (double) size / pivots.length;
        for (int p = 0; p < pivots.length; p++) {
            double distance = hops[p][node];
            if (distance > 1) {
                // Up close, a pivot stands only for the few nodes that are as near.
                double weight = Math.min(standsFor, distance) / (distance * distance);
                pull(x[pivots[p]], y[pivots[p]], x[node], y[node], distance, weight, sums);
            }
        }
        for (int neighbour : graph.neighbours(node)) {
            pull(x[neighbour], y[neighbour], x[node], y[node], 1, 1, sums);
        }
        if (sums[2] > 0) {
            x[node] = sums[0] / sums[2];
            y[node] = sums[1] / sums[2];
        }
    }

    private static void pull(
            double fromX, double fromY, double x, double y, double distance, double weight, double[] sums) {
        double stretch = distance / Math.max(1e-9, Math.sqrt((x - fromX) * (x - fromX) + (y - fromY) * (y - fromY)));
        sums[0] += weight * (fromX + stretch * (x - fromX));
        sums[1] += weight * (fromY + stretch * (y - fromY));
        sums[2] += weight;
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    private static void add(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }
}
