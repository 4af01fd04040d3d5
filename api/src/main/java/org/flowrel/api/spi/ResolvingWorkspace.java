package org.flowrel.api.spi;

import java.util.Arrays;
import org.flowrel.api.problem.Problem;

/** All of a workspace but the algorithm, for solvers that start from an empty flow each time. */
public abstract class ResolvingWorkspace implements FlowWorkspace {
    private static final long UNSOLVED = -1;

    private final Problem problem;
    private final long[] capacities;
    private final long[] residual;
    private final boolean[] sourceSide;
    private final int[] queue;
    private long[] log = new long[64];
    private int logSize;
    private int openMarks;
    private long limit;
    private long value = UNSOLVED;
    private boolean cutIsCurrent;
    private long work;

    protected ResolvingWorkspace(Problem problem) {
        this.problem = problem;
        capacities = new long[problem.componentCount()];
        Arrays.setAll(capacities, component -> problem.distribution(component).highest());
        residual = new long[2 * problem.arcCount()];
        sourceSide = new boolean[problem.nodeCount()];
        queue = new int[problem.nodeCount()];
    }

    /**
     * Sends as much as it can from the source to the sink, up to a limit, and returns how much.
     *
     * @param residual for each end of an arc, how much more may leave through it. Sending an amount through an end
     *     takes it from there, and adds it to the opposite end.
     */
    protected abstract long solve(long[] residual, long limit);

    /** Adds to the {@link #work} done. */
    protected final void count(long looks) {
        work += looks;
    }

    @Override
    public final void setCapacity(int component, long capacity) {
        if (capacity != capacities[component]) {
            if (openMarks > 0) {
                record(component, capacities[component]);
            }
            capacities[component] = capacity;
            value = UNSOLVED;
        }
    }

    @Override
    public final long capacity(int component) {
        return capacities[component];
    }

    @Override
    public final long flowUpTo(long newLimit) {
        if (value == UNSOLVED || newLimit != limit) {
            for (int end = 0; end < residual.length; end++) {
                residual[end] = problem.isExit(end) ? capacities[problem.componentOf(end >> 1)] : 0;
            }
            count(problem.arcCount());
            limit = newLimit;
            value = solve(residual, limit);
            cutIsCurrent = false;
        }
        return value;
    }

    @Override
    public final boolean meetsDemand() {
        return flowUpTo(problem.demand()) == problem.demand();
    }

    @Override
    public final long flow(int arc) {
        flowUpTo(limit);
        return capacities[problem.componentOf(arc)] - residual[2 * arc];
    }

    @Override
    public final boolean isOnSourceSide(int node) {
        flowUpTo(limit);
        if (!cutIsCurrent) {
            findSourceSide();
        }
        return sourceSide[node];
    }

    @Override
    public final int mark() {
        int mark = logSize;
        record(-1 - openMarks++, limit);
        return mark;
    }

    @Override
    public final void rollBack(int mark) {
        for (; logSize > mark; logSize -= 2) {
            int entry = (int) log[logSize - 2];
            if (entry >= 0) {
                capacities[entry] = log[logSize - 1];
            } else {
                openMarks = -1 - entry;
                limit = log[logSize - 1];
            }
        }
        value = UNSOLVED;
    }

    @Override
    public final Checkpoint newCheckpoint() {
        return new Checkpoint() {
            private final long[] savedCapacities = capacities.clone();
            private long savedLimit = limit;

            @Override
            public void save() {
                System.arraycopy(capacities, 0, savedCapacities, 0, capacities.length);
                savedLimit = limit;
            }

            @Override
            public void restore() {
                System.arraycopy(savedCapacities, 0, capacities, 0, capacities.length);
                limit = savedLimit;
                value = UNSOLVED;
            }
        };
    }

    @Override
    public final long work() {
        return work;
    }

    /** Logs a component's old capacity, or, under a negative entry, the limit at a mark. */
    private void record(int entry, long old) {
        if (logSize == log.length) {
            log = Arrays.copyOf(log, 2 * logSize);
        }
        log[logSize++] = entry;
        log[logSize++] = old;
    }

    private void findSourceSide() {
        Arrays.fill(sourceSide, false);
        sourceSide[problem.source()] = true;
        queue[0] = problem.source();
        for (int first = 0, last = 1; first < last; first++) {
            for (int i = 0; i < problem.degree(queue[first]); i++) {
                int end = problem.end(queue[first], i);
                int next = problem.nodeAt(end ^ 1);
                if (residual[end] > 0 && !sourceSide[next]) {
                    sourceSide[next] = true;
                    queue[last++] = next;
                }
            }
        }
        count(problem.arcCount());
        cutIsCurrent = true;
    }
}
