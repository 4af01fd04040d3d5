package org.flowrel.sensitivity.weighted;

import java.util.List;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Worker;
import org.flowrel.sensitivity.flows.Probe;
import org.flowrel.support.Blocks;
import org.flowrel.support.cuts.LikelyCuts;
import org.flowrel.support.tilting.Mixture;
import org.flowrel.support.tilting.TiltSearch;
import org.jspecify.annotations.Nullable;

/** A source of weighted failed states, however rare they are: the best of several proposals, by a pilot run. */
public final class Failures {
    private static final int PILOT = 2048;
    /** The work allowed for learning a proposal, in looks at an arc. */
    private static final long EFFORT = 200_000_000;
    /** The share of the unreliability that may lie outside the likely cuts. */
    private static final double MISSING = 2e-3;

    /** With this share of failures among the boxes, their one weight is worth more than any other proposal. */
    private static final double ENOUGH_IN_BOXES = 0.1;
    /** A single sample with this share of the total suggests that heavier ones were missed. */
    private static final double HEAVY_SHARE = 0.05;

    private final Problem problem;
    private final Bounds bounds;
    private final StateSource proposal;
    /** Whether the search for the proposal came to an end, and so probably missed nothing that matters. */
    private final boolean settled;

    private final Moments pilot = new Moments(1);
    private long blockSize;

    /** Records one failed state. */
    public interface Recorder {
        void record(State state, double weight, Moments moments);
    }

    private Failures(Problem problem, Bounds bounds, StateSource proposal, boolean settled, Context context) {
        this.problem = problem;
        this.settled = settled;
        this.bounds = bounds;
        this.proposal = proposal;
        if (arePossible()) {
            runPilot(context);
        }
    }

    public static Failures of(Problem problem, Context context) {
        return of(problem, null, context);
    }

    /** The failures of a problem, but perhaps not those that are failures of an easier one too. */
    public static Failures of(Problem problem, @Nullable Problem easier, Context context) {
        Bracket bracket = Bracket.of(problem, easier, context);
        double certain = bracket.failedMass() + bracket.failingMass() + bracket.betweenMass();
        Bounds bounds = Bounds.ofProbability(certain, certain + bracket.openMass());
        StateSource boxes = StateSource.within(bracket, problem, context);
        if (bracket.betweenMass() >= ENOUGH_IN_BOXES * boxes.weight() || context.shouldStop()) {
            return new Failures(problem, bounds, boxes, true, context);
        }
        Failures inBoxes = new Failures(problem, bounds, boxes, true, context);
        if (inBoxes.relativeVariance() <= 1 / ENOUGH_IN_BOXES) {
            return inBoxes;
        }
        Failures weighted = weighted(problem, bounds, context);
        // The boxes' variance follows from the unreliability, even where their pilot run saw no failure.
        boolean boxesWillDo = boxes.weight() <= weighted.roughProbability() * (1 + 3 * weighted.relativeVariance());
        return boxesWillDo || weighted.pilot.mean(0) == 0
                ? new Failures(problem, weighted.bounds, boxes, true, context)
                : weighted;
    }

    /** The likely cuts; and, unless they plainly suffice, a law tilted by cross-entropy for half the samples. */
    private static Failures weighted(Problem problem, Bounds known, Context context) {
        LikelyCuts cuts = LikelyCuts.learn(problem, context, MISSING / 10, EFFORT);
        Bounds bounds = known.and(cuts.bounds());
        boolean complete = cuts.missing() <= MISSING;
        Failures onCuts = new Failures(
                problem, bounds, StateSource.weighted("likely cuts", cuts.proposal(), context), complete, context);
        if (complete && onCuts.relativeVariance() <= 1 / ENOUGH_IN_BOXES) {
            return onCuts;
        }
        TiltSearch.Found tilted = TiltSearch.run(problem, context, EFFORT);
        Mixture both = new Mixture(
                problem, List.of(new Mixture.Part(cuts.proposal(), 0.5), new Mixture.Part(tilted.tilt(), 0.5)));
        return new Failures(
                problem,
                bounds,
                StateSource.weighted("likely cuts and cross-entropy", both, context),
                complete || tilted.converged(),
                context);
    }

    public Problem problem() {
        return problem;
    }

    /** What is certain of the unreliability. */
    public Bounds bounds() {
        return bounds;
    }

    public StateSource proposal() {
        return proposal;
    }

    /** False where the decomposition proved that there is nothing to draw. */
    public boolean arePossible() {
        return proposal.weight() > 0;
    }

    /** The pilot run's idea of the unreliability. */
    public double roughProbability() {
        return bounds.clamp(pilot.mean(0));
    }

    public long blockSize() {
        return blockSize;
    }

    /** The largest weight to reckon with, given some samples. */
    public double heaviest(Moments moments) {
        return proposal.hasOneWeight() ? proposal.weight() : Math.max(pilot.heaviest(), moments.heaviest());
    }

    public List<String> warnings(Moments moments) {
        if (!settled) {
            return List.of(
                    "The search for the likely failures did not settle, so some may go unseen, and the figures be"
                            + " too low by more than their intervals say. Compare the unreliability with that of 'estimate'.");
        }
        boolean heavy = !proposal.hasOneWeight()
                && heaviest(moments) > HEAVY_SHARE * roughProbability() * (double) Math.max(PILOT, moments.samples());
        return heavy
                ? List.of(
                        "A few samples carry much of the weight, so the intervals may be too narrow. Draw more samples.")
                : List.of();
    }

    /** A worker that hands each failed state to a recorder. The probe must be one of this problem. */
    public Worker<Moments> openWorker(int slots, Probe probe, Recorder recorder) {
        StateSource.Drawer drawer = proposal.drawers().get();
        State state = new State(problem);
        return (samples, random) -> {
            Moments moments = new Moments(slots);
            moments.count(samples);
            for (long i = 0; i < samples; i++) {
                double weight = drawer.draw(random, state);
                if (weight > 0 && probe.fails(state)) {
                    moments.weigh(weight);
                    recorder.record(state, weight, moments);
                }
            }
            return moments;
        };
    }

    /** How many samples take a few milliseconds, given the work that some took. */
    public static long blockSize(long work, long samples) {
        return Math.max(64, Math.min(2048, Blocks.sizeFor((double) work / (double) Math.max(1, samples))));
    }

    /** The variance of a sample over its squared mean, by the pilot run. */
    private double relativeVariance() {
        return pilot.mean(0) == 0 ? Double.POSITIVE_INFINITY : pilot.meanSquare(0) / pilot.mean(0) / pilot.mean(0) - 1;
    }

    private void runPilot(Context context) {
        Probe probe = new Probe(problem, context);
        Worker<Moments> worker = openWorker(1, probe, (state, weight, moments) -> moments.add(0, weight, 1));
        RandomStream random = context.newPilotStream();
        while (pilot.samples() < PILOT && !context.shouldStop()) {
            pilot.merge(worker.run(64, random));
        }
        blockSize = blockSize(probe.work() + pilot.samples() * problem.arcCount(), pilot.samples());
    }
}
