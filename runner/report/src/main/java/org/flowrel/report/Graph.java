package org.flowrel.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Node;

/** Which nodes are neighbours, by their positions in a list. Directions and parallel links play no part. */
final class Graph {
    static final int UNREACHED = -1;

    private final Map<String, Integer> indices = new HashMap<>();
    private final int[][] neighbours;

    Graph(List<Node> nodes, List<Link> links) {
        List<Set<Integer>> sets = new ArrayList<>();
        for (Node node : nodes) {
            indices.put(node.id(), sets.size());
            sets.add(new LinkedHashSet<>());
        }
        for (Link link : links) {
            if (!link.from().equals(link.to())) {
                sets.get(index(link.from())).add(index(link.to()));
                sets.get(index(link.to())).add(index(link.from()));
            }
        }
        neighbours = sets.stream()
                .map(set -> set.stream().mapToInt(node -> node).toArray())
                .toArray(int[][]::new);
    }

    int size() {
        return neighbours.length;
    }

    boolean has(String id) {
        return indices.containsKey(id);
    }

    int index(String id) {
        return Objects.requireNonNull(indices.get(id));
    }

    int[] neighbours(int node) {
        return neighbours[node];
    }

    /** The fewest links from any of some nodes to each node, or {@link #UNREACHED}. */
    int[] hopsFrom(int... starts) {
        int[] hops = new int[size()];
        Arrays.fill(hops, UNREACHED);
        int[] queue = new int[size()];
        int end = 0;
        for (int start : starts) {
            if (hops[start] == UNREACHED) {
                hops[start] = 0;
                queue[end++] = start;
            }
        }
        for (int next = 0; next < end; next++) {
            for (int neighbour : neighbours[queue[next]]) {
                if (hops[neighbour] == UNREACHED) {
                    hops[neighbour] = hops[queue[next]] + 1;
                    queue[end++] = neighbour;
                }
            }
        }
        return hops;
    }
}
