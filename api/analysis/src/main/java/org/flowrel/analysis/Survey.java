package org.flowrel.analysis;

import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Interval;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Failures;
import org.flowrel.api.spi.Offer;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Tally;
import org.flowrel.api.spi.Worker;
import org.flowrel.preparation.Pipeline;
import org.flowrel.statistics.Figure;
import org.flowrel.statistics.Figures;
import org.flowrel.statistics.Inference;
import org.flowrel.statistics.VectorTally;

/**
 * Sums over the failed states that a plan offers: E[f(X); failure] for any number of functions f, a slot for each. The
 * figures inherit the plan's bounds and blind spot.
 *
 * <p>Looking into a state costs far more than drawing it. So a state that is much lighter than most is recorded only now
 * and then, with its weight raised to match. The unreliability counts all the states.
 */
public final class Survey {
    /** As the base of a slot: the probability of failure. */
    public static final int FAILURE = -1;

    /** An interval leaves room for four steps, and so for one amount of twelve times the largest that was seen. */
    private static final double UNSEEN_AMOUNT = 3;

    private final Problem problem;
    private final Plan plan;
    private final Failures failures;
    private final Context context;
    private final SurveyPilot pilot;

    /** Measures failed states on one thread. */
    @FunctionalInterface
    public interface Recorder {
        /** The state is lent for this call only. The slots apply the weight, which few recorders need. */
        void record(State failed, double weight, Slots slots);

        /** Takes the stream of the block that is about to be drawn, for a recorder that makes random choices of its own. */
        default void drawFrom(RandomStream random) {}
    }

    /** Takes what was measured in a failed state. */
    @FunctionalInterface
    public interface Slots {
        /** Adds f(state), which is 0 in the slots that are left alone. */
        void add(int slot, double measured);
    }

    /** Surveys a plan that offers {@link Offer#FAILURES}, after a short pilot run. */
    public Survey(Problem problem, Plan plan, Context context) {
        this(problem, plan, false, context);
    }

    private Survey(Problem problem, Plan plan, boolean takesFlows, Context context) {
        this.problem = problem;
        this.plan = plan;
        this.failures = plan.failures().orElseThrow();
        this.context = context;
        this.pilot = SurveyPilot.run(problem, plan, takesFlows, context);
    }

    /** Surveys a problem with the estimator that the user chose. */
    public static Survey of(Problem problem, Context context) {
        return new Survey(problem, Pipeline.plan(problem, Set.of(Offer.FAILURES), context), context);
    }

    /**
     * As {@link #of}, for a recorder that works out a flow in each state. On a large network that costs hundreds of draws, so
     * weighted states are thinned until the draws have a fair share of the time.
     */
    public static Survey ofFlows(Problem problem, Context context) {
        return ofFlows(problem, Pipeline.plan(problem, Set.of(Offer.FAILURES), context), context);
    }

    /** As above, for a plan that is at hand. */
    public static Survey ofFlows(Problem problem, Plan plan, Context context) {
        return new Survey(problem, plan, true, context);
    }

    /** Refuses an analysis whose tallies would not fit in the memory allowed. */
    public static void requireRoom(long slots, Context context) {
        long most = context.memory() / VectorTally.BYTES_PER_SLOT;
        if (slots > most) {
            throw new InputException("This asks for " + Figures.count(slots)
                    + " figures at once, but the memory allowed holds " + Figures.count(most) + ". Ask for fewer.");
        }
    }

    public Problem problem() {
        return problem;
    }

    /** The plan, with its bounds, notes and warnings, and the name of its estimator. */
    public Plan plan() {
        return plan;
    }

    /** The pilot run's idea of the unreliability. */
    public double roughUnreliability() {
        return pilot.unreliability();
    }

    /** A limit on the mean square of what a sample counts for after thinning, over its mean. */
    public double ceiling() {
        return failures.ceiling() + pilot.lightest();
    }

    /** 0 if nothing can fail. */
    public long blockSize() {
        return pilot.blockSize();
    }

    /** A worker for the calling thread, with the slots 0 to {@code slots - 1}. The base of each is {@link #FAILURE}. */
    public Worker<SurveyTally> openWorker(int slots, Recorder recorder) {
        return openWorker(slots, slot -> FAILURE, recorder);
    }

    /** As above, with the slot by which each may be divided in a {@link #ratio}. */
    public Worker<SurveyTally> openWorker(int slots, IntUnaryOperator baseOfSlot, Recorder recorder) {
        requireRoom(slots, context);
        return new Surveyor(plan, pilot, slots, baseOfSlot, recorder);
    }

    /** Hands the failed states of a pilot run to a receiver, until it has so many, or the samples are spent. */
    public void explore(int states, long samples, Failures.Receiver receiver) {
        Failures.Workspace source = failures.open();
        RandomStream random = context.newPilotStream();
        int[] left = {blockSize() == 0 ? 0 : states};
        for (long sample = 0; sample < samples && left[0] > 0 && !context.shouldStop(); sample++) {
            source.draw(random, (state, weight) -> {
                double thinned = pilot.thinned(weight, random);
                if (thinned > 0) {
                    left[0]--;
                    receiver.accept(state, thinned);
                }
            });
        }
    }

    /** The unreliability, by the same rule as an estimator's. */
    public Estimate unreliability(SurveyTally tally) {
        return tally.samples() == 0
                ? Inference.estimate(plan, new Tally(), context.goal().confidence())
                : totalWeight(tally, plan.bounds());
    }

    /**
     * E[f(X); failure] for a slot whose base is {@link #FAILURE}. Where the unreliability is known exactly, the samples only share it out.
     *
     * @param most the largest |f| to reckon with, which bounds what was not seen
     */
    public Figure sum(SurveyTally tally, int slot, double most) {
        return plan.bounds().width() == 0
                ? given(tally, slot, most).times(plan.bounds().lower())
                : sampled(tally, slot, most);
    }

    /** E[f(X) | failure] for a slot whose base is {@link #FAILURE}. */
    public Figure given(SurveyTally tally, int slot, double most) {
        return ratio(tally, slot, most, FAILURE, 1);
    }

    /** A slot's sum over that of its base. */
    public Figure ratio(SurveyTally tally, int slot, double most, int base, double mostInBase) {
        return sampled(tally, slot, most).over(sampled(tally, base, mostInBase), covariance(tally, slot, base));
    }

    /** E[f(X); failure] for a slot of any base, as the plain mean that {@link #covariance} describes. */
    public Figure sampled(SurveyTally tally, int slot, double most) {
        if (most == 0 || plan.bounds().upper() == 0) {
            return Figure.ZERO;
        }
        if (tally.samples() == 0) {
            return Figure.UNKNOWN;
        }
        return tally.sums.figure(slot + 1, most * heaviest(tally)).withBlindSpot(most * unseen(tally));
    }

    /**
     * The largest |f| to reckon with for an amount, whose certain limit may be thousands of times what ever happens: some
     * multiple of the most that a slot has seen.
     */
    public double likelyMost(SurveyTally tally, int slot, double limit) {
        double seen = tally.sums.largest(slot + 1);
        return seen == 0 ? limit : Math.min(limit, UNSEEN_AMOUNT * seen / heaviest(tally));
    }

    /** The value of {@link #sampled}, for ranking many slots quickly. */
    public double mean(SurveyTally tally, int slot) {
        return tally.sums.mean(slot + 1);
    }

    public double meanSquare(SurveyTally tally, int slot) {
        return tally.sums.meanSquare(slot + 1);
    }

    /** The most that one sample added to a slot. */
    public double largest(SurveyTally tally, int slot) {
        return tally.sums.largest(slot + 1);
    }

    public double covariance(SurveyTally tally, int slot, int base) {
        return tally.sums.covariance(slot + 1, base + 1);
    }

    /** The plan's warnings, and those on the samples. */
    public List<String> warnings(SurveyTally tally) {
        return Stream.concat(plan.warnings().stream(), unreliability(tally).warnings().stream())
                .toList();
    }

    /**
     * The most weight that one way of failing may add to a sample. Where a sample has many states, that is far less than its
     * whole weight, unless they come in clusters of like ones, which show in the variance.
     */
    private double heaviest(SurveyTally tally) {
        Tally weights = tally.weights;
        double cluster = weights.mean() == 0
                ? 0
                : pilot.unit() * weights.variance() * (double) weights.samples() / weights.mean();
        return Math.max(Math.max(pilot.heaviest(), tally.heaviestState), cluster);
    }

    /**
     * Where every sample has the plan's offset, only the rest is judged. Otherwise the certain part would pass for
     * evidence that the rest is well known.
     */
    private Estimate totalWeight(SurveyTally tally, Bounds bounds) {
        boolean allHaveOffset = tally.excesses.samples() == tally.samples();
        double offset = allHaveOffset ? plan.offset() : 0;
        double sampled = pilot.unit() * tally.weights.mean() - offset;
        Plan ofWeights = Plan.averaging(offset, pilot.unit(), plan::openWorker)
                .withCeiling(Math.max(0, failures.ceiling() - offset) / pilot.unit())
                .within(bounds)
                .withBlindSpot(
                        Double.isFinite(plan.blindSpot()) && sampled > 0
                                ? blindMass(tally) / sampled
                                : plan.blindSpot());
        return Inference.estimate(
                ofWeights,
                allHaveOffset ? tally.excesses : tally.weights,
                context.goal().confidence());
    }

    /** A plan's blind spot is a share of what it samples, while the weights include its offset. */
    private double blindMass(SurveyTally tally) {
        return plan.blindSpot() * Math.max(0, pilot.unit() * tally.weights.mean() - plan.offset());
    }

    /** The blind spot; or, while too little was seen for Student's interval, all that the safer one leaves room for. */
    private double unseen(SurveyTally tally) {
        if (tally.unseen == null) {
            Interval interval = totalWeight(tally, Bounds.NONE).interval();
            double room = Math.max(
                    0, Math.min(interval.upper(), plan.bounds().upper()) - pilot.unit() * tally.weights.mean());
            tally.unseen = interval.method().equals("student-t") ? blindMass(tally) : room;
        }
        return tally.unseen;
    }
}
