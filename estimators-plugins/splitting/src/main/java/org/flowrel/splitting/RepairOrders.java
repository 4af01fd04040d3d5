package org.flowrel.splitting;

import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.RandomStream;

/**
 * One thread's samples of permutation Monte Carlo. A sample draws the order of the repairs but not their times. Given
 * the order, the time until the demand is met is a sum of exponentials, whose chance to exceed 1 is the sample's value.
 */
final class RepairOrders {
    /** A bottleneck is looked for whenever the waiting components have dwindled by this factor. */
    private static final double DWINDLING = 0.6;

    private static final int LOOKS_PER_REPAIR = 60;

    private final Problem problem;
    private final FlowWorkspace flow;
    private final FlowWorkspace.Checkpoint flowAtStart;
    private final Waiting waitingAtStart;
    private final Merger mergerAtStart;
    private final Waiting waiting;
    private final Merger merger;
    private final Bottleneck bottleneck;
    private final boolean keepsFlow;
    private final RepairTime repairTime = new RepairTime();
    private final double[] rates;
    private final int[] listed;
    private long repairs;

    RepairOrders(CreationProcess process, FlowWorkspace flow) {
        this.problem = process.problem();
        this.flow = flow;
        // With many targets, merging alone leaves little but the bottleneck.
        keepsFlow = !(problem.isConnectivity() && process.hasManyDemands());
        flowAtStart = keepsFlow ? process.begin(flow) : flow.newCheckpoint();
        waitingAtStart = new Waiting(process);
        mergerAtStart = new Merger(problem, waitingAtStart);
        waiting = new Waiting(process);
        merger = new Merger(problem, waiting);
        bottleneck = new Bottleneck(process, flow);
        rates = new double[problem.componentCount()];
        listed = new int[problem.componentCount()];
    }

    /** Draws an order, and returns the probability of failure given that order. */
    double sample(RandomStream random) {
        waiting.copyFrom(waitingAtStart);
        merger.copyFrom(mergerAtStart);
        if (keepsFlow) {
            flowAtStart.restore();
        }
        int count = 0;
        double nextLook = DWINDLING * DWINDLING * waiting.size();
        do {
            if (keepsFlow && waiting.size() < nextLook) {
                nextLook = DWINDLING * waiting.size();
                waiting.list(listed);
                if (bottleneck.failureFrom(0, listed, waiting.size()).isPresent()) {
                    // Only the cut still matters, and its first repair is the last.
                    rates[count++] = Math.min(waiting.rate(), bottleneck.rate());
                    break;
                }
            }
            rates[count++] = waiting.rate();
            repair(waiting.draw(random));
        } while (!works());
        repairs += count;
        return repairTime.exceedsOne(rates, count);
    }

    /** The work so far outside the solver, in looks at an arc. */
    long ownWork() {
        return LOOKS_PER_REPAIR * repairs + merger.work() + bottleneck.work();
    }

    long work() {
        return ownWork() + flow.work();
    }

    private void repair(int component) {
        long capacity = problem.distribution(component).highest();
        waiting.remove(component);
        merger.raise(component, capacity);
        if (keepsFlow) {
            flow.setCapacity(component, capacity);
        }
    }

    private boolean works() {
        return merger.isConnected() || (!problem.isConnectivity() && flow.meetsDemand());
    }
}
