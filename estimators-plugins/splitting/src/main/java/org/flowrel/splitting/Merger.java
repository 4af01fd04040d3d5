package org.flowrel.splitting;

import java.util.Arrays;
import org.flowrel.api.problem.Problem;

/**
 * The merge process: contracts nodes that no cut below the demand can separate, and
 * stops waiting for the components that can therefore no longer matter.
 *
 * <p>An arc is <em>wide</em> once it can carry the whole demand. A wide arc merges its two classes if it is undirected,
 * leaves the source's class or enters the sink's. An arc is idle if it lies within a class, enters the source's or
 * leaves the sink's. The smaller class is relabelled, so a whole process costs O(arcs log nodes).
 */
final class Merger {
    private static final byte NARROW = 0;
    private static final byte WIDE = 1;
    private static final byte DUE = 2;
    private static final byte IDLE = 3;

    private final Problem problem;
    private final Waiting waiting;
    private final int source;
    private final int sink;
    private final boolean[] isTarget;
    private final int[] classOf;
    private final int[] nextInClass;
    private final int[] classSize;
    private final byte[] status;
    private final int[] busyArcs;
    private final int[] agenda;
    private int agendaSize;
    private int unreachedTargets;
    private long work;

    /** The classes at time 0. It removes from {@code waiting} whatever becomes idle, now and later. */
    Merger(Problem problem, Waiting waiting) {
        this.problem = problem;
        this.waiting = waiting;
        source = problem.source();
        sink = problem.sink();
        isTarget = new boolean[problem.nodeCount()];
        for (int target : problem.isConnectivity() ? problem.targets() : new int[] {sink}) {
            isTarget[target] = true;
            unreachedTargets += target == source ? 0 : 1;
        }
        classOf = new int[problem.nodeCount()];
        Arrays.setAll(classOf, node -> node);
        nextInClass = classOf.clone();
        classSize = new int[problem.nodeCount()];
        Arrays.fill(classSize, 1);
        status = new byte[problem.arcCount()];
        busyArcs = new int[problem.componentCount()];
        Arrays.setAll(busyArcs, problem::arcCount);
        agenda = new int[problem.arcCount()];
        for (int arc = 0; arc < status.length; arc++) {
            review(arc);
        }
        for (int component = 0; component < busyArcs.length; component++) {
            if (busyArcs[component] == 0) {
                waiting.remove(component);
            }
            raise(component, problem.distribution(component).lowest());
        }
    }

    void copyFrom(Merger other) {
        System.arraycopy(other.classOf, 0, classOf, 0, classOf.length);
        System.arraycopy(other.nextInClass, 0, nextInClass, 0, nextInClass.length);
        System.arraycopy(other.classSize, 0, classSize, 0, classSize.length);
        System.arraycopy(other.status, 0, status, 0, status.length);
        System.arraycopy(other.busyArcs, 0, busyArcs, 0, busyArcs.length);
        unreachedTargets = other.unreachedTargets;
    }

    /** Whether wide arcs alone meet the demand. For connectivity, nothing else can. */
    boolean isConnected() {
        return unreachedTargets == 0;
    }

    /** Notes a component's new capacity, and merges all that follows from it. */
    void raise(int component, long capacity) {
        for (int i = 0; capacity >= problem.demand() && i < problem.arcCount(component); i++) {
            int arc = problem.arc(component, i);
            if (status[arc] == NARROW) {
                status[arc] = WIDE;
                review(arc);
            }
        }
        while (agendaSize > 0) {
            int arc = agenda[--agendaSize];
            if (status[arc] == DUE && !isConnected()) {
                merge(classOf[problem.tail(arc)], classOf[problem.head(arc)]);
            }
        }
    }

    long work() {
        return work;
    }

    private void review(int arc) {
        int tail = classOf[problem.tail(arc)];
        int head = classOf[problem.head(arc)];
        boolean undirected = problem.isUndirected(arc);
        if (tail == head || (!undirected && (head == source || tail == sink))) {
            status[arc] = IDLE;
            if (--busyArcs[problem.componentOf(arc)] == 0) {
                waiting.remove(problem.componentOf(arc));
            }
        } else if (status[arc] == WIDE && (undirected || tail == source || head == sink)) {
            status[arc] = DUE;
            agenda[agendaSize++] = arc;
        }
    }

    private void merge(int first, int second) {
        int kept = rank(first) >= rank(second) ? first : second;
        int lost = first + second - kept;
        int node = lost;
        for (int i = 0; i < classSize[lost]; i++, node = nextInClass[node]) {
            classOf[node] = kept;
            unreachedTargets -= kept == source && isTarget[node] ? 1 : 0;
        }
        for (int i = 0; i < classSize[lost] && !isConnected(); i++, node = nextInClass[node]) {
            reviewArcsAt(node);
        }
        // Swapping two successors joins two rings.
        int afterKept = nextInClass[kept];
        nextInClass[kept] = nextInClass[lost];
        nextInClass[lost] = afterKept;
        classSize[kept] += classSize[lost];
    }

    /** The classes of the source and the sink keep their labels, since the rules go by them. */
    private int rank(int label) {
        return label == source ? Integer.MAX_VALUE : label == sink ? Integer.MAX_VALUE - 1 : classSize[label];
    }

    private void reviewArcsAt(int node) {
        int degree = problem.degree(node);
        for (int i = 0; i < degree; i++) {
            int arc = problem.end(node, i) >> 1;
            if (status[arc] != IDLE) {
                review(arc);
            }
        }
        work += degree;
    }
}
