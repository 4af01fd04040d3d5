package org.flowrel.tilting.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.pricing.Resolution;
import org.flowrel.tilting.diagram.CutDiagram;
import org.flowrel.tilting.draws.Batch;
import org.flowrel.tilting.draws.Mixture;
import org.flowrel.tilting.draws.Proposal;
import org.flowrel.tilting.shortages.CutList;
import org.flowrel.tilting.shortages.ShortageLaw;
import org.jspecify.annotations.Nullable;

/**
 * Decides which cuts to list, and measures what the last mixture missed. From the likeliest cut down, it draws a few
 * states in which the cut is short. Those in which no listed cut is short are the cut's <em>own</em>. Those of its own
 * that the last mixture would hardly ever have drawn are what that mixture was blind to.
 */
final class Listing {
    private static final int MOST_DRAWS = 32;

    /** Of the guarded cuts for which the effort does not suffice, up to about so many are judged. */
    private static final int SAMPLED = 400;

    private static final int MOST_TRIES = 12;

    /** With surcharges, most draws may fall short of a shortage. */
    private static final int MOST_TRIES_IF_SURCHARGED = 200;
    /** A cut gets a draw for each such share of the unreliability in its probability, and at least one. */
    private static final double SHARE_PER_DRAW = 0.004;
    /**
     * A diagram covers a state in which it finds a short cut, unless it weighs it so many times the unreliability. It draws long
     * cuts too often, as they overlap; listing the short ones that it slights halves the variance on three of six meshes.
     */
    private static final double COVERING_WEIGHT = 10;

    /** A cut with this share of the unreliability is worth listing whatever covers it, as a list draws it best. */
    private static final double MAJOR = 0.1;
    /** The recent rate of missed failures is a mean over about the last two hundred cuts. */
    private static final double FADING = 0.995;

    private final double magnitude;
    private final Mixture.Draws last;
    private final Proposal.@Nullable Workspace diagram;
    private final Audit audit;
    private final RandomStream random;
    private final CutList growing;
    private final Proposal.Workspace counter;
    private final List<Candidate> listed = new ArrayList<>();
    private final Batch single;
    private final Batch batch;
    private final State state;
    private final State nothing;
    private final double[] densities = new double[Batch.MOST];
    private boolean isLastEvaluated;
    private double missed;
    private double recentlyMissed;
    private double recentlyJudged;
    private int tries;
    private long work;

    /** A cut whose draws are the batch's states from {@code first} up to just before {@code end}. It may stand for several. */
    private record Trial(Candidate candidate, double probability, int first, int end, int standsFor) {}

    /** Begins a list, given roughly the unreliability. */
    Listing(
            CutSpace space,
            double magnitude,
            Audit audit,
            @Nullable CutDiagram diagram,
            RandomStream random,
            Context context) {
        this.magnitude = magnitude;
        this.last = audit.mixture().open(context);
        this.diagram = diagram == null ? null : diagram.open();
        this.audit = audit;
        this.random = random;
        growing = new CutList(space.problem());
        counter = growing.open();
        single = new Batch(space.problem());
        batch = new Batch(space.problem());
        state = new State(space.problem());
        nothing = new State(space.problem());
    }

    /** Judges cuts, likeliest first. Once an effort is spent it passes over the unproven ones, and returns them. */
    List<Candidate> judge(List<Candidate> candidates, long effort, Context context) {
        List<Candidate> passedOver = new ArrayList<>();
        int largest = candidates.stream()
                .mapToInt(candidate -> candidate.shortage().size())
                .max()
                .orElse(0);
        int stride = 1 + candidates.size() / SAMPLED;
        for (int next = 0; next < candidates.size() && !context.shouldStop(); ) {
            List<Trial> trials = new ArrayList<>();
            batch.clear();
            isLastEvaluated = false;
            for (;
                    next < candidates.size() && batch.size() + MOST_DRAWS <= Batch.MOST && trials.size() < Batch.MOST;
                    next++) {
                Candidate candidate = candidates.get(next);
                // Once the twins of a large cut have had their effort, the others still get as much.
                boolean isInTime = work() < (2 * candidate.shortage().size() > largest ? effort : 2 * effort);
                if (candidate.law() == null && !isInTime && candidate.own() == 0) {
                    // The guarded cuts that were judged last may all be twins, and say nothing of these. So some are
                    // sampled.
                    if (candidate.shortage().terms().hasGuards() && random.nextInt(stride) == 0) {
                        trials.add(draw(candidate, stride));
                    } else {
                        passedOver.add(candidate);
                    }
                } else if (candidate.law() == null
                        || (isInTime && (diagram != null || candidate.own() > SHARE_PER_DRAW * magnitude))) {
                    trials.add(draw(candidate, 1));
                } else {
                    list(candidate);
                }
            }
            boolean[] covered = covered();
            trials.forEach(trial -> judge(trial, covered));
        }
        return passedOver;
    }

    /** The cuts that have states of their own, each with its law. */
    List<Candidate> listed() {
        return listed;
    }

    /**
     * The probability of the new cuts' failures that the last mixture was blind to. Cuts that were passed over count in
     * the same proportion as the last that were judged.
     */
    double missed(List<Candidate> passedOver) {
        double rate = recentlyJudged == 0 ? 1 : recentlyMissed / recentlyJudged;
        return missed
                + rate * passedOver.stream().mapToDouble(Candidate::probability).sum();
    }

    long work() {
        return work + counter.work() + last.work() + (diagram == null ? 0 : diagram.work());
    }

    private Trial draw(Candidate candidate, int standsFor) {
        int first = batch.size();
        int draws = (int) Math.min(MOST_DRAWS, Math.ceil(candidate.probability() / (SHARE_PER_DRAW * magnitude)));
        ShortageLaw law = ShortageLaw.withoutShoulder(candidate.shortage());
        work += candidate.shortage().work();
        tries = 0;
        for (int i = 0; i < draws; i++) {
            boolean isShort = drawShort(law);
            if (!isShort && i == 0) {
                // Coarse steps may round into the event a state that is far likelier than those in which the cut is
                // short.
                law = ShortageLaw.withoutShoulder(refined(candidate.shortage()));
                tries = 0;
                isShort = drawShort(law);
            }
            if (!isShort) {
                break;
            }
            // What else fails matters little to a slight cut, and a large network has a great many of those.
            if (draws > 1) {
                last.complete(random, batch);
            } else {
                batch.complete(nothing);
            }
        }
        work += 8L * (batch.start(batch.size()) - batch.start(first));
        // Even where no draw was short, a few of the event's states may be.
        double shortShare = (double) Math.max(1, batch.size() - first) / tries;
        return new Trial(candidate, shortShare * law.shortage().probability(), first, batch.size(), standsFor);
    }

    /** Sets a cut's components so that it is short, and returns whether that succeeded. */
    private boolean drawShort(ShortageLaw law) {
        for (int left = law.shortage().terms().surcharges() > 0 ? MOST_TRIES_IF_SURCHARGED : MOST_TRIES;
                left > 0;
                left--) {
            tries++;
            work += 10 + 4L * law.shortage().size();
            if (law.draw(random, batch)) {
                return true;
            }
            batch.discard();
        }
        return false;
    }

    private boolean[] covered() {
        boolean[] covered = new boolean[batch.size()];
        if (diagram != null && batch.size() > 0) {
            diagram.evaluate(batch, densities);
            for (int i = 0; i < covered.length; i++) {
                covered[i] = batch.isKnownToFail(i) && densities[i] * magnitude * COVERING_WEIGHT > 1;
            }
        }
        return covered;
    }

    private void judge(Trial trial, boolean[] covered) {
        Candidate candidate = trial.candidate();
        boolean isNew = candidate.law() == null;
        boolean isMajor = candidate.probability() > MAJOR * magnitude;
        double each = 1.0 / (trial.end() - trial.first());
        boolean isUnseen = trial.end() == trial.first();
        double own = isUnseen ? 1 : 0;
        double blind = 0;
        boolean isAllCovered = diagram != null && !isMajor && !isUnseen;
        for (int i = trial.first(); i < trial.end(); i++) {
            isAllCovered &= covered[i];
            if ((isMajor || !covered[i]) && !isShortOnList(i)) {
                own += each;
                blind += isNew ? each * blindness(i) : 0;
            }
        }
        if (isNew) {
            missed += blind * trial.probability() * trial.standsFor();
            recentlyMissed = FADING * recentlyMissed + blind;
            recentlyJudged = FADING * recentlyJudged + 1;
        }
        // A cut that was once seen to have states of its own keeps its place, unless a diagram has taken them over.
        own *= trial.probability();
        own = isAllCovered || candidate.own() == 0 ? own : Math.max(own, (own + candidate.own()) / 2);
        if (own > 0) {
            ShortageLaw law = candidate.law() == null
                    ? ShortageLaw.withShoulder(refined(candidate.shortage()), 0)
                    : candidate.law();
            list(new Candidate(law.shortage(), law, Math.min(own, law.shortage().probability())));
        }
    }

    private void list(Candidate candidate) {
        listed.add(candidate);
        growing.add(Objects.requireNonNull(candidate.law()), candidate.own());
    }

    private Shortage refined(Shortage coarse) {
        Shortage fine = coarse.forDrawing(Resolution.FINE);
        work += 200 + fine.work();
        return fine;
    }

    private double blindness(int index) {
        if (!isLastEvaluated) {
            batch.forgetMarks();
            last.evaluate(batch);
            isLastEvaluated = true;
        }
        return audit.blindness(1 / last.density(index), batch.isKnownToFail(index));
    }

    private boolean isShortOnList(int index) {
        batch.copy(index, state);
        single.clear();
        single.complete(state);
        counter.evaluate(single, densities);
        return single.isKnownToFail(0);
    }
}
