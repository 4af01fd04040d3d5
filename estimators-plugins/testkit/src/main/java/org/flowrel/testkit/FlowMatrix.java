package org.flowrel.testkit;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.flowrel.api.problem.Problem;

/** A maximum flow on a matrix of capacities. It is slow and plain, and shares nothing with the solvers under test. */
final class FlowMatrix {
    private final long[][] room;

    FlowMatrix(int nodes) {
        room = new long[nodes][nodes];
    }

    void add(int from, int to, long capacity) {
        room[from][to] = Problem.plus(room[from][to], capacity);
    }

    long maxFlow(int source, int sink) {
        long value = 0;
        long sent;
        do {
            sent = send(source, sink, Problem.UNLIMITED - value);
            value += sent;
        } while (sent > 0);
        return value;
    }

    private long send(int source, int sink, long limit) {
        int[] parent = new int[room.length];
        long[] widest = new long[room.length];
        Queue<Integer> queue = new ArrayDeque<>(List.of(source));
        widest[source] = limit;
        while (!queue.isEmpty() && limit > 0) {
            int node = queue.remove();
            for (int next = 0; next < room.length; next++) {
                if (widest[next] == 0 && room[node][next] > 0) {
                    widest[next] = Math.min(widest[node], room[node][next]);
                    parent[next] = node;
                    queue.add(next);
                }
            }
        }
        for (int node = sink; node != source && widest[sink] > 0; node = parent[node]) {
            room[parent[node]][node] -= widest[sink];
            room[node][parent[node]] += widest[sink];
        }
        return widest[sink];
    }
}
