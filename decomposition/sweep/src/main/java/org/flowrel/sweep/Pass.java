package org.flowrel.sweep;

import java.util.function.DoubleUnaryOperator;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Context;
import org.flowrel.sweep.Draws.Draw;
import org.flowrel.sweep.Frontier.Verdict;

/**
 * One sweep over the network, within a budget. Each step splits every state by the outcomes of one component, and adds
 * up equal results. The mass of the states that fail is the lower bound. States that the budget or the memory cannot
 * hold are dropped, the lightest first, and their mass is the distance to the upper bound.
 */
final class Pass {
    private static final long WORK_BETWEEN_POLLS = 1 << 18;
    private static final long WORK_PER_STEP = 100;
    /** With this much mass dropped, the rest of a pass can tell next to nothing. */
    private static final double HOPELESS = 0.9;

    private final Schedule schedule;
    private final Context context;
    private final Frontier frontier;
    private final Draws draws;
    private final long[] child;
    private Layer parents;
    private Layer children;
    private double failed;
    private double dropped;
    private long work;
    private long nextPoll;
    private int mostStates;
    private boolean filledMemory;

    // The current step.
    private int wordsBefore;
    private int wordsAfter;
    private long workPerChild;

    Pass(Subject subject, Schedule schedule, Context context) {
        this.schedule = schedule;
        this.context = context;
        frontier = subject.frontier(schedule);
        draws = new Draws(subject, schedule, frontier);
        child = new long[frontier.mostWords() + draws.words()];
        long layerBytes = (context.memory() - frontier.bytes()) / 2;
        parents = new Layer(layerBytes);
        children = new Layer(layerBytes);
    }

    /** The most work that it takes to carry one state through every step. */
    double workPerState() {
        double total = 0;
        for (int step = 0; step < schedule.size(); step++) {
            total += workPerState(step);
        }
        return total;
    }

    /**
     * Sweeps, once. It ends early where it can no longer improve on what is known.
     *
     * @param negligibleAt how much mass may be dropped in all to save work, given a lower bound
     */
    Bounds run(long budget, Bounds known, DoubleUnaryOperator negligibleAt) {
        work = (long) workPerState() + WORK_PER_STEP * schedule.size();
        Rations rations = rations(budget);
        frontier.start(child);
        parents.reset(frontier.words(0) + draws.words(), 1);
        parents.add(child, 1);
        double trifles = 0;
        for (int step = 0; step < schedule.size() && parents.size() > 0; step++) {
            double allowance = negligibleAt.applyAsDouble(Math.max(known.lower(), failed)) - trifles;
            double negligible = Math.max(0, allowance / (schedule.size() - step));
            double lost = parents.prune(rations.states(step, budget - work), negligible);
            dropped += lost;
            trifles += Math.min(lost, negligible);
            if (dropped >= Math.min(known.width(), HOPELESS) || !take(step)) {
                return Bounds.ofProbability(failed, 1);
            }
        }
        return Bounds.ofProbability(failed, failed + dropped);
    }

    long work() {
        return work;
    }

    int mostStates() {
        return mostStates;
    }

    /** Whether states were dropped for want of memory, so that a larger budget would not help. */
    boolean filledMemory() {
        return filledMemory;
    }

    /** Returns false if it was stopped. */
    private boolean take(int step) {
        Draw draw = draws.of(step);
        frontier.turnTo(step);
        wordsBefore = frontier.words(step);
        wordsAfter = frontier.words(step + 1);
        workPerChild = frontier.workPerChild(step) + draws.words();
        children.reset(wordsAfter + draws.words(), parents.size());
        mostStates = Math.max(mostStates, parents.size());
        double failedNow = 0;
        for (int state = 0; state < parents.size(); state++) {
            failedNow += split(parents.data(), parents.start(state), parents.mass(state), draw);
            if (work >= nextPoll) {
                nextPoll = work + WORK_BETWEEN_POLLS;
                if (context.shouldStop()) {
                    return false;
                }
            }
        }
        failed += failedNow;
        Layer spare = parents;
        parents = children;
        children = spare;
        return true;
    }

    /** Makes a state's children, and returns the mass of those that fail. */
    private double split(long[] states, int at, double mass, Draw draw) {
        boolean branches = !draw.recalled() && (draw.kept() || frontier.matters(states, at));
        int first = draw.recalled() ? draw.field().read(states, at + wordsBefore) : 0;
        int last = branches ? draw.units().length - 1 : first;
        double failing = 0;
        for (int outcome = first; outcome <= last; outcome++) {
            double share = branches ? mass * draw.probabilities()[outcome] : mass;
            Verdict verdict = frontier.apply(states, at, draw.units()[outcome], child);
            work += workPerChild;
            if (verdict == Verdict.FAILS) {
                failing += share;
            } else if (verdict == Verdict.OPEN) {
                if (draws.words() > 0) {
                    System.arraycopy(states, at + wordsBefore, child, wordsAfter, draws.words());
                    draw.field().write(child, wordsAfter, draw.kept() ? outcome : 0);
                }
                keep(share);
            }
        }
        return failing;
    }

    private void keep(double mass) {
        if (children.isFull()) {
            filledMemory = true;
            dropped += children.makeRoom();
        }
        children.add(child, mass);
    }

    private double workPerState(int step) {
        return (double) draws.of(step).branches() * (double) (frontier.workPerChild(step) + draws.words());
    }

    private Rations rations(long budget) {
        double[] costs = new double[schedule.size()];
        double[] sizes = new double[schedule.size()];
        for (int step = 0; step < costs.length; step++) {
            costs[step] = workPerState(step);
            sizes[step] =
                    step == 0 ? 1 : frontier.statesAt(schedule.step(step - 1).widthAfter());
        }
        return new Rations(costs, sizes, budget);
    }
}
