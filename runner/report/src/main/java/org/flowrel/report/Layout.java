package org.flowrel.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Node.Position;

/** Where nodes go on the page: by their coordinates where enough have them, or else by their links. Up is up. */
final class Layout {
    private static final double LEAST_SHARE_PLACED = 0.3;
    private static final int SMOOTHING_ROUNDS = 30;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private final Graph graph;
    private final boolean[] placed;
    private final boolean byCoordinates;
    private double[] x;
    private double[] y;

    Layout(List<Node> nodes, Graph graph) {
        this.graph = graph;
        placed = new boolean[nodes.size()];
        x = new double[nodes.size()];
        y = new double[nodes.size()];
        project(nodes);
        int[] anchors =
                IntStream.range(0, nodes.size()).filter(node -> placed[node]).toArray();
        double span = Math.max(width(range(x, anchors)), width(range(y, anchors)));
        byCoordinates = span > 0 && Double.isFinite(span) && anchors.length >= LEAST_SHARE_PLACED * nodes.size();
        if (byCoordinates) {
            placeTheRest(anchors, span);
        } else {
            double[][] places = StressLayout.of(graph);
            x = places[0];
            y = places[1];
        }
        normalise();
    }

    boolean isByCoordinates() {
        return byCoordinates;
    }

    /** Whether the node's place is a guess among true ones. */
    boolean isGuessed(int node) {
        return byCoordinates && !placed[node];
    }

    /** From 0 to at most 1, on the same scale as y. */
    double x(int node) {
        return x[node];
    }

    double y(int node) {
        return y[node];
    }

    /** Degrees of longitude shrink with the latitude, and the map is cut open where it is emptiest. */
    private void project(List<Node> nodes) {
        List<Position> onEarth = nodes.stream()
                .map(Node::position)
                .filter(Objects::nonNull)
                .filter(Position::geographic)
                .toList();
        double latitude = onEarth.stream().mapToDouble(Position::y).average().orElse(0);
        double shrink = Math.max(0.1, Math.cos(Math.toRadians(latitude)));
        double west =
                westernEdge(onEarth.stream().mapToDouble(Position::x).sorted().toArray());
        for (int node = 0; node < nodes.size(); node++) {
            Position at = nodes.get(node).position();
            if (at != null && Double.isFinite(at.x()) && Double.isFinite(at.y())) {
                placed[node] = true;
                x[node] = at.geographic() ? shrink * (at.x() < west ? at.x() + 360 : at.x()) : at.x();
                y[node] = at.y();
            }
        }
    }

    private static double westernEdge(double[] longitudes) {
        if (longitudes.length == 0) {
            return 0;
        }
        double edge = longitudes[0];
        double widest = longitudes[0] + 360 - longitudes[longitudes.length - 1];
        for (int i = 1; i < longitudes.length; i++) {
            if (longitudes[i] - longitudes[i - 1] > widest) {
                widest = longitudes[i] - longitudes[i - 1];
                edge = longitudes[i];
            }
        }
        return edge;
    }

    /** A node without coordinates goes amid its neighbours; one with no way to any that has them, in rows below. */
    private void placeTheRest(int[] anchors, double span) {
        int[] hops = graph.hopsFrom(anchors);
        List<Integer> outwards = IntStream.range(0, hops.length)
                .filter(node -> hops[node] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(node -> hops[node]))
                .toList();
        for (int round = 0; round < SMOOTHING_ROUNDS; round++) {
            for (int node : outwards) {
                int furthest = round == 0 ? hops[node] - 1 : Integer.MAX_VALUE;
                int[] around = Arrays.stream(graph.neighbours(node))
                        .filter(neighbour -> hops[neighbour] <= furthest)
                        .toArray();
                x[node] = range(x, around).getAverage();
                y[node] = range(y, around).getAverage();
            }
        }
        double step = span / Math.max(8, Math.sqrt(hops.length));
        // A leaf would lie on its one neighbour, and twins on each other.
        for (int node : outwards) {
            double nudge = step * (graph.neighbours(node).length == 1 ? 0.4 : 0.1);
            x[node] += nudge * Math.cos(GOLDEN_ANGLE * node);
            y[node] += nudge * Math.sin(GOLDEN_ANGLE * node);
        }
        double left = range(x, anchors).getMin();
        double bottom = range(y, anchors).getMin();
        int perRow = (int) (span / step);
        int count = 0;
        for (int node = 0; node < hops.length; node++) {
            if (hops[node] == Graph.UNREACHED) {
                int row = count / perRow;
                x[node] = left + step * (count++ % perRow);
                y[node] = bottom - step * (row + 1);
            }
        }
    }

    private void normalise() {
        DoubleSummaryStatistics across = Arrays.stream(x).summaryStatistics();
        DoubleSummaryStatistics up = Arrays.stream(y).summaryStatistics();
        double span = Math.max(Double.MIN_NORMAL, Math.max(width(across), width(up)));
        Arrays.setAll(x, node -> (x[node] - across.getMin()) / span);
        Arrays.setAll(y, node -> (y[node] - up.getMin()) / span);
    }

    private static DoubleSummaryStatistics range(double[] values, int[] nodes) {
        return Arrays.stream(nodes).mapToDouble(node -> values[node]).summaryStatistics();
    }

    private static double width(DoubleSummaryStatistics range) {
        return range.getMax() - range.getMin();
    }
}
