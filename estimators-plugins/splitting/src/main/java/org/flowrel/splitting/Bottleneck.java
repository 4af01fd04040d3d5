package org.flowrel.splitting;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.FlowWorkspace;

/**
 * Recognises a trajectory whose fate hangs on one cut alone, and gives its chance of failing in closed form.
 *
 * <p>Take a minimum cut, which falls short of the demand by some deficit. Each component that waits in it has a
 * threshold: the least capacity with which it makes up the deficit alone. The trajectory is <em>settled</em> if the cut
 * falls short for as long as all stay below their thresholds, and the network meets the demand as soon as any one
 * reaches its own. No other repair matters then, and the network fails at time 1 just when all stay below.
 *
 * <p>A test costs one search of the sink's side, and at most one resumed flow for each waiting component of the cut.
 */
final class Bottleneck {
    private final CreationProcess process;
    private final Problem problem;
    private final FlowWorkspace flow;
    private final boolean[] sinkSide;
    private final int[] queue;
    private final int[] cut;
    private final long[] thresholds;
    private int size;
    private long work;

    Bottleneck(CreationProcess process, FlowWorkspace flow) {
        this.process = process;
        this.problem = process.problem();
        this.flow = flow;
        sinkSide = new boolean[problem.nodeCount()];
        queue = new int[problem.nodeCount()];
        cut = new int[problem.componentCount()];
        thresholds = new long[problem.componentCount()];
    }

    /**
     * The probability of failing at time 1 from the workspace's state, which must fall short of the demand, or nothing
     * if that state is not settled.
     *
     * @param waiting the components yet to be repaired, in its first {@code count} places
     */
    OptionalDouble failureFrom(double time, int[] waiting, int count) {
        long deficit = problem.demand() - flow.flowUpTo(problem.demand());
        findSinkSide();
        size = 0;
        long slack = deficit;
        double failure = 1;
        for (int i = 0; i < count && slack > 0; i++) {
            int component = waiting[i];
            int crossings = crossings(component);
            if (crossings > 0) {
                Distribution capacity = problem.distribution(component);
                double waits = process.outlasts(component, time);
                long reachable = process.capacityAt(component, waits);
                long threshold = capacity.lowest() + (deficit + crossings - 1) / crossings;
                slack -= crossings * (capacity.floor(Math.min(threshold - 1, reachable)) - capacity.lowest());
                if (threshold <= reachable) {
                    failure *= Math.min(1, capacity.below(threshold) / waits);
                    cut[size] = component;
                    thresholds[size++] = capacity.ceiling(threshold);
                }
            }
        }
        work += count;
        return slack > 0 && eachSuffices() ? OptionalDouble.of(failure) : OptionalDouble.empty();
    }

    /** The rate of the first repair among the components that could end the failure just settled. */
    double rate() {
        double rate = 0;
        for (int i = 0; i < size; i++) {
            rate += process.rate(cut[i]);
        }
        return rate;
    }

    /** The work done outside the solver, in looks at an arc. */
    long work() {
        return work;
    }

    /**
     * Marks what could reach the sink without entering the source's side. That is a minimum cut too, and leaves out the
     * islands within the source's side, whose links do not matter.
     */
    private void findSinkSide() {
        Arrays.fill(sinkSide, false);
        sinkSide[problem.sink()] = true;
        queue[0] = problem.sink();
        for (int first = 0, last = 1; first < last; first++) {
            int node = queue[first];
            int degree = problem.degree(node);
            for (int i = 0; i < degree; i++) {
                int far = problem.end(node, i) ^ 1;
                int next = problem.nodeAt(far);
                if (!sinkSide[next] && problem.isExit(far) && !flow.isOnSourceSide(next)) {
                    sinkSide[next] = true;
                    queue[last++] = next;
                }
            }
            work += degree;
        }
    }

    private int crossings(int component) {
        int crossings = 0;
        for (int i = 0; i < problem.arcCount(component); i++) {
            int arc = problem.arc(component, i);
            boolean head = sinkSide[problem.head(arc)];
            if (head != sinkSide[problem.tail(arc)] && (head || problem.isUndirected(arc))) {
                crossings++;
            }
        }
        return crossings;
    }

    private boolean eachSuffices() {
        boolean suffices = true;
        for (int i = 0; i < size && suffices; i++) {
            int mark = flow.mark();
            flow.setCapacity(cut[i], thresholds[i]);
            suffices = flow.meetsDemand();
            flow.rollBack(mark);
        }
        return suffices;
    }
}
