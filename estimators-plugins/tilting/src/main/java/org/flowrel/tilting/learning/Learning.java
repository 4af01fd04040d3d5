package org.flowrel.tilting.learning;

import java.util.List;
import java.util.Optional;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Goal;
import org.flowrel.api.spi.Option;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.census.Census;
import org.flowrel.preparation.PlainFailures;
import org.flowrel.statistics.Quantiles;
import org.flowrel.tilting.draws.Mixture;

/**
 * Learns a mixture in rounds. A round searches for cuts, measures how much of their failures the last round's mixture was
 * blind to, builds a new mixture, and tries it. Learning ends when a round finds next to nothing that its predecessor
 * missed, and sampling would cost less than going on.
 */
public final class Learning {
    public static final Option<Integer> EFFORT = Option.integer(
            "search-effort", 8000, 1, 1_000_000, "The most work for learning, in millions of looks at an arc.");

    /** What a mixture may hold beside its list of cuts. */
    public enum Emphasis {
        /** A diagram of cuts and a product tilt, where they earn their share. */
        CUTS,
        /** A product tilt, always. */
        CROSS_ENTROPY
    }

    /** Above this share of failures with no listed short cut, a diagram is tried. */
    private static final double UNLISTED = 0.02;
    /** Above this share, what the list finds may be the tip of something far larger, and tilts are tried at any cost. */
    private static final double MOSTLY_UNLISTED = 0.2;

    /** Above this variance a product tilt is tried. */
    private static final double HIGH_VARIANCE = 15;
    /** Sampling that would take this many pilots is costly. */
    private static final double COSTLY = 8;
    /** A cut of so many components has twins by the thousand. */
    private static final int LONG_CUT = 8;

    /** A diagram holds the neighbours that a flood would find, so the flood then gets one part in so many. */
    private static final int FLOOD_BESIDE_DIAGRAM = 8;

    /** The factor by which a cut's probability may be too high, while its losses are rounded coarsely. */
    private static final int COARSE_ERROR = 4;

    // Learning aims at the precision asked, within these, or at the last where a goal says nothing of it.
    private static final double FINEST = 1e-4;
    private static final double ROUGHEST = 0.1;
    private static final double USUAL = 0.01;

    private final Census census;
    private final CutSpace space;
    private final Emphasis emphasis;
    private final Context context;
    private final Lanes lanes;
    private final CutFlood flood;
    private final ListedCuts listed;
    private final DiagramGrowth growth;
    private final MixtureParts parts;
    private final RandomStream random;

    private Tuning tuning;
    private MixturePilot pilot = new MixturePilot();
    /** Roughly the unreliability. */
    private double magnitude;
    /** The probability of the failures that the last round found its predecessor blind to. */
    private double missed;

    /** What the work of sampling would be multiplied by without the parts that the last pilot dismissed. */
    private double trimmed = 1;

    private boolean hasTriedTilts;
    private long ownWork;

    private Learning(Census census, Emphasis emphasis, Context context) {
        this.census = census;
        this.emphasis = emphasis;
        this.context = context;
        space = census.space();
        Problem problem = space.skeleton().whole();
        lanes = new Lanes(census, context);
        flood = new CutFlood(space);
        listed = new ListedCuts(problem);
        growth = new DiagramGrowth(space, lanes);
        parts = new MixtureParts(problem);
        random = context.newPilotStream();
        tuning = Tuning.untuned(problem);
    }

    /** Learns within the context's effort and the option's, and returns the plan that samples from the mixture. */
    public static Plan plan(Problem problem, Emphasis emphasis, Context context) {
        return learn(problem, emphasis, context)
                .map(learned -> learned.plan(context))
                .orElseGet(() -> Plan.exact(context.openSolver(problem).meetsDemand() ? 0 : 1)
                        .withFailures(PlainFailures.of(problem, context)));
    }

    /** Empty if the network always fails, or never does. */
    static Optional<Learned> learn(Problem problem, Emphasis emphasis, Context context) {
        long effort = Math.min(context.effort(), 1_000_000L * context.options().get(EFFORT));
        return CutSpace.ifUncertain(problem, context).map(space -> {
            Census census = Census.take(space, effort, context);
            return new Learning(census, emphasis, context).learn(new RoundEfforts(census, effort));
        });
    }

    private Learned learn(RoundEfforts pace) {
        Learned learned = learned(Double.POSITIVE_INFINITY);
        census.cuts().forEach(flood::add);
        while (play(pace)) {
            double blindSpot = pace.hasSearchedEnough() && isAudited()
                    ? (missed + census.hidden()) / magnitude + ListedCuts.slight(context) * precision()
                    : Double.POSITIVE_INFINITY;
            learned = learned(blindSpot);
            boolean isMuch = missed > RoundEfforts.LAST_TOLERANCE * precision() * magnitude || !isAudited();
            long spent = ownWork + lanes.work() + growth.work();
            if (!pace.goesOn(spent, need(), trimmed, isMissing(pace) || !isAudited(), isMuch)) {
                break;
            }
        }
        return learned;
    }

    private Learned learned(double blindSpot) {
        return new Learned(tuning, pilot, magnitude > 0 ? magnitude : 1, blindSpot, census, listed.list());
    }

    /** Plays a round, and returns whether it was let finish. */
    private boolean play(RoundEfforts pace) {
        Audit audit = Audit.of(tuning, magnitude, precision());
        boolean isListWanting = isListWanting(pace);
        List<Shortage> proven = lanes.follow(pilot.leads(), pace.following());
        List<Shortage> met = lanes.search(pace.searching(), listed.list());
        if (context.shouldStop()) {
            return false;
        }
        met.forEach(flood::add);
        if (!census.isComplete()) {
            ownWork += flood.spreadFromListed(listed.list().shortages(), 2 * pace.flooding(), context);
            ownWork += flood.spread(pace.flooding() / (parts.diagram() == null ? 1 : FLOOD_BESIDE_DIAGRAM), context);
        }
        List<Shortage> fresh = flood.takeFresh();
        magnitude = Math.max(magnitude, flood.likeliest() / COARSE_ERROR);
        growth.add(fresh, proven);
        if (parts.diagram() == null) {
            growth.forget();
        }

        parts.renew(
                MixtureParts.Kind.DIAGRAM,
                (isListWanting || hasManyTwins())
                        && emphasis == Emphasis.CUTS
                        && listed.list().size() > 0,
                () -> growth.next(
                        listed.list(),
                        magnitude,
                        pilot.unknownShare(),
                        isMissing(pace),
                        pace.walking(),
                        random,
                        context));
        boolean wantsTilts =
                emphasis == Emphasis.CROSS_ENTROPY || isListWanting || pilot.unknownShare() > MOSTLY_UNLISTED;
        hasTriedTilts |= wantsTilts && pilot.failures().size() >= TiltFit.LEAST_FAILURES;
        parts.renew(MixtureParts.Kind.TILT, wantsTilts, () -> TiltFit.individual(space, pilot));
        parts.renew(MixtureParts.Kind.POOLED_TILT, wantsTilts, () -> TiltFit.pooled(space, pilot));
        listed.widenFor(parts.diagram() == null ? pilot.unknownShare() : 0);
        listed.propose(fresh, proven);
        Listing listing = new Listing(space, magnitude, audit, parts.diagram(), random, context);
        missed = listed.revise(listing, precision() * magnitude, parts.mostCuts(), pace.listing(), context)
                + lanes.untried();
        ownWork += listing.work();
        return !context.shouldStop() && tryOut(audit, pace.building());
    }

    /** Whether the list alone leaves so much to be wished that other parts are worth trying. */
    private boolean isListWanting(RoundEfforts pace) {
        boolean isCostly = need() > COSTLY * (double) pace.building();
        return !pilot.failures().isEmpty()
                && ((isCostly && (pilot.unknownShare() > UNLISTED || tuning.variance() > HIGH_VARIANCE))
                        || pace.isBehind());
    }

    /** Where long cuts have more neighbours than can be looked at, only a diagram can measure what they come to. */
    private boolean hasManyTwins() {
        return !space.hasOutlets()
                && !census.isComplete()
                && !flood.isExplored()
                && listed.list().size() > 0
                && listed.list().law(0).shortage().size() >= LONG_CUT;
    }

    private boolean tryOut(Audit audit, long effort) {
        double scale = Math.max(Math.max(magnitude, listed.probability()), Double.MIN_NORMAL);
        Mixture mixture = parts.mixture(listed.list());
        MixturePilot run = lanes.pilot(mixture, tuning.roulette().bolder(), scale, audit, effort);
        if (context.shouldStop()) {
            return false;
        }
        pilot = run;

        missed = Math.max(missed, run.missed());
        ownWork += run.ownWork();
        tuning = Tuning.of(mixture, run, scale);
        trimmed = parts.review(tuning, run);
        magnitude = Math.max(run.failures().isEmpty() ? scale : run.mean(), listed.probability() / 2);
        return true;
    }

    /** Whether the pilot saw enough to count as an audit, with more than a list where the list explains little. */
    private boolean isAudited() {
        return pilot.failures().size() >= TiltFit.LEAST_FAILURES
                && (pilot.unknownShare() <= MOSTLY_UNLISTED || hasTriedTilts || parts.diagram() != null);
    }

    private boolean isMissing(RoundEfforts pace) {
        return missed > pace.tolerance() * precision() * magnitude;
    }

    /** The work that the present mixture would take to reach the goal. */
    private double need() {
        return tuning.workFor(precision() / Quantiles.normal(context.goal().confidence()));
    }

    private double precision() {
        return precision(context, magnitude);
    }

    /** The relative half-width that the goal comes to, given roughly the unreliability. */
    static double precision(Context context, double magnitude) {
        Goal goal = context.goal();
        double asked = goal.halfWidthAt(1) > 0
                ? goal.halfWidthAt(magnitude) / magnitude
                : 2 / Math.sqrt((double) goal.samples());
        return asked > 0 ? Math.max(FINEST, Math.min(ROUGHEST, asked)) : USUAL;
    }
}
