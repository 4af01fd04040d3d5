package org.flowrel.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.flowrel.support.topology.Topology;

/**
 * The simple graph whose vertices are to be ordered: those that need a slot, and a stand-in for each shared component,
 * next to all its links. A shared component weighs on the states from its first link to its last, much as a vertex does.
 */
final class Neighbours {
    private final int[][] neighbours;
    private final boolean[] isPresent;
    private final int[] seenIn;
    private final int[] queue;
    private int searches;

    Neighbours(Subject subject) {
        Topology graph = subject.graph();
        int[] standIn = new int[subject.problem().componentCount()];
        int count = graph.vertexCount();
        for (int component = 0; component < standIn.length; component++) {
            standIn[component] = subject.isShared(component) ? count++ : -1;
        }
        isPresent = new boolean[count];
        seenIn = new int[count];
        queue = new int[count];
        int[] pairs = new int[6 * graph.linkCount()];
        int size = 0;
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            isPresent[vertex] = subject.needsSlot(vertex);
            for (int i = 0; isPresent[vertex] && i < subject.degree(vertex); i++) {
                int link = subject.link(vertex, i);
                int other = subject.opposite(link, vertex);
                int group = standIn[graph.componentOfLink(link)];
                if (other > vertex && subject.needsSlot(other)) {
                    pairs[size++] = vertex;
                    pairs[size++] = other;
                }
                if (group >= 0) {
                    pairs[size++] = vertex;
                    pairs[size++] = group;
                }
            }
        }
        neighbours = adjacency(count, pairs, size);
    }

    /** How many vertices there are. The stand-ins come after the graph's own. */
    int count() {
        return neighbours.length;
    }

    int[] of(int vertex) {
        return neighbours[vertex];
    }

    /** The connected parts, each in breadth-first order. The first starts at the given vertex, if that is present. */
    List<int[]> parts(int first) {
        List<int[]> parts = new ArrayList<>();
        boolean[] isTaken = new boolean[count()];
        for (int i = -1; i < count(); i++) {
            int start = i < 0 ? first : i;
            if (isPresent[start] && !isTaken[start]) {
                int[] part = byDistanceFrom(start);
                for (int vertex : part) {
                    isTaken[vertex] = true;
                }
                parts.add(part);
            }
        }
        return parts;
    }

    int farthestFrom(int vertex) {
        int[] part = byDistanceFrom(vertex);
        return part[part.length - 1];
    }

    private int[] byDistanceFrom(int start) {
        int size = 0;
        queue[size++] = start;
        seenIn[start] = ++searches;
        for (int i = 0; i < size; i++) {
            for (int next : neighbours[queue[i]]) {
                if (seenIn[next] != searches) {
                    seenIn[next] = searches;
                    queue[size++] = next;
                }
            }
        }
        return Arrays.copyOf(queue, size);
    }

    private static int[][] adjacency(int count, int[] pairs, int size) {
        int[] degrees = new int[count];
        for (int i = 0; i < size; i++) {
            degrees[pairs[i]]++;
        }
        int[][] lists = new int[count][];
        for (int vertex = 0; vertex < count; vertex++) {
            lists[vertex] = new int[degrees[vertex]];
        }
        for (int i = 0; i < size; i++) {
            lists[pairs[i]][--degrees[pairs[i]]] = pairs[i ^ 1];
        }
        for (int vertex = 0; vertex < count; vertex++) {
            lists[vertex] = distinct(lists[vertex]);
        }
        return lists;
    }

    private static int[] distinct(int[] values) {
        Arrays.sort(values);
        int size = 0;
        for (int value : values) {
            if (size == 0 || value != values[size - 1]) {
                values[size++] = value;
            }
        }
        return size == values.length ? values : Arrays.copyOf(values, size);
    }
}
