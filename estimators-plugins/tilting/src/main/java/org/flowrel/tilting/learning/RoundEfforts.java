package org.flowrel.tilting.learning;

import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.census.Census;

/** How much effort, in looks at an arc, each part of a round of learning gets, and when learning ends. */
final class RoundEfforts {
    /** The first round has nothing to be measured against, and the second measures only a short search. */
    private static final int LEAST_ROUNDS = 3;
    // What is missed widens the interval, so a long search settles for more of it.
    private static final double FIRST_TOLERANCE = 0.1;
    static final double LAST_TOLERANCE = 0.6;

    /**
     * What those rounds search in all, for each arc. With less, pockets that held 1% and 3% of the risk of two public power grids were missed. Between one source and one sink, a minimum cut leads straight to the likeliest.
     */
    private static final long SEARCH_PER_ARC_FOR_POCKETS = 64_000;

    private static final long SEARCH_PER_ARC = 6_000;
    private static final long LEAST_SEARCH = 200_000;
    private static final long MOST_SEARCH = 300_000_000;
    // On a large network a search meets many pockets at once, and gets less for each arc. Without demands to
    // balance, the census has listed the likely regions, and half will do.
    private static final long LARGE_SEARCH = 120_000_000;
    private static final long LARGE_SEARCH_PER_ARC = 600;

    // The first round's pilot, which is enough for some thousands of draws.
    private static final long FIRST_BUILDING = 200_000;
    private static final long FIRST_BUILDING_PER_ARC = 1000;
    private static final long MOST_FIRST_BUILDING = 10_000_000;
    private static final long MOST_WALKING = 200_000_000;
    /** A millisecond or so, in which the flood finds all the cuts that matter in a small network. */
    private static final long SMALL_NETWORK = 300_000;
    /** Enough to judge a cut round every node. */
    private static final long LISTING_PER_ARC = 600;

    // A round's smaller parts, each as one in so many of what it spends on searching and on its pilot.
    private static final int FOLLOWING_DIVISOR = 4;
    private static final int FLOODING_DIVISOR = 8;
    private static final int LISTING_DIVISOR = 4;

    /** Walks need no flow, and a diagram is only as good as they are long. */
    private static final int WALKS_PER_PILOT = 4;

    /** What the smaller parts add to a round, as a share of its search and its pilot. */
    private static final double OVERHEAD = 0.6;

    /** The first pilot leaves room for some doublings within the effort allowed. */
    private static final int FIRST_PILOTS_IN_EFFORT = 32;

    /** The pilot doubles while a run would take more than so many of it. */
    private static final int PILOTS_PER_RUN = 16;

    /** A round that cuts the work of sampling to this share was worth it, and the next may be too. */
    private static final double PROGRESS = 0.7;
    /** After such a round, another is played if sampling would take this many times its work. */
    private static final double WORTH_IT = 2;
    /** Whatever the progress, a run that would take this many rounds' work is worth another. */
    private static final double LONG_RUN = 24;

    private final long allowed;
    private final long arcs;
    private final boolean canSearchEnough;
    private long searching;
    private long building;
    private int round = 1;
    private boolean isBehind;
    private int cleanRoundsDue;
    private double lastNeed = Double.POSITIVE_INFINITY;

    RoundEfforts(Census census, long allowed) {
        CutSpace space = census.space();
        this.allowed = allowed;
        arcs = space.problem().arcCount();
        boolean hasPockets = space.hasOutlets() && !space.problem().isConnectivity();
        // A complete census leaves nothing to search for.
        long search = census.isComplete()
                ? 0
                : LEAST_SEARCH
                        + Math.min(
                                arcs * (space.hasOutlets() ? SEARCH_PER_ARC_FOR_POCKETS : SEARCH_PER_ARC),
                                arcs <= Scout.LARGE
                                        ? MOST_SEARCH
                                        : (LARGE_SEARCH + LARGE_SEARCH_PER_ARC * arcs) / (hasPockets ? 1 : 2));
        canSearchEnough = search <= allowed / 2;
        searching = Math.min(search, allowed / 2) / LEAST_ROUNDS;
        building = Math.min(
                Math.min(
                        MOST_FIRST_BUILDING,
                        FIRST_BUILDING
                                + FIRST_BUILDING_PER_ARC
                                        * space.skeleton().whole().arcCount()),
                allowed / FIRST_PILOTS_IN_EFFORT);
    }

    long searching() {
        return searching;
    }

    long walking() {
        return Math.min(MOST_WALKING, WALKS_PER_PILOT * building);
    }

    /** For the pilot. */
    long building() {
        return building;
    }

    long following() {
        return (building + searching) / FOLLOWING_DIVISOR;
    }

    long flooding() {
        return (building + searching) / FLOODING_DIVISOR + SMALL_NETWORK;
    }

    long listing() {
        return (building + searching) / LISTING_DIVISOR + LISTING_PER_ARC * arcs + 2 * SMALL_NETWORK;
    }

    /** Whether this round is played only because the last still found failures that were missed. */
    boolean isBehind() {
        return isBehind;
    }

    /** What this round may find missed and still be clean, as a share of the precision asked. */
    double tolerance() {
        return Math.min(LAST_TOLERANCE, Math.scalb(FIRST_TOLERANCE, Math.max(0, round - LEAST_ROUNDS)));
    }

    /** Whether what the last round missed may be taken as a measure. */
    boolean hasSearchedEnough() {
        return canSearchEnough && round >= LEAST_ROUNDS;
    }

    /**
     * Whether to play another round, whose efforts it then sets.
     *
     * @param need the work that sampling would now take
     * @param trimmed what another round is known to multiply that by
     * @param isMissing whether the last round found failures that its predecessor was blind to
     * @param isMuch whether those were more than a long search would settle for
     */
    boolean goesOn(long spent, double need, double trimmed, boolean isMissing, boolean isMuch) {
        isBehind = isMissing && round >= LEAST_ROUNDS;
        // One clean round may be luck, so after a late find it takes two, and each searches twice as hard as the
        // finder.
        boolean isLateFind = isMuch && round > 1;
        cleanRoundsDue = isLateFind ? 2 : isMissing ? Math.max(1, cleanRoundsDue - 1) : cleanRoundsDue - 1;
        // A pilot counts twice, as the last mixture is tried on its draws too.
        double next = (1 + OVERHEAD) * (double) (isLateFind ? 2 * searching : searching)
                + (2 + OVERHEAD) * (double) (2 * building);
        boolean isWorthIt =
                need > (need < PROGRESS * lastNeed ? WORTH_IT : LONG_RUN) * next || need * (1 - trimmed) > next;
        if ((round >= LEAST_ROUNDS && cleanRoundsDue <= 0 && !isWorthIt) || (double) spent + next > (double) allowed) {
            return false;
        }
        searching *= isLateFind ? 2 : 1;
        building *= isBehind || need > PILOTS_PER_RUN * (double) building ? 2 : 1;
        lastNeed = need;
        round++;
        return true;
    }
}
