package org.flowrel.outages;

import java.util.List;
import java.util.TreeSet;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Failures;
import org.flowrel.cutsets.outages.Losses;
import org.flowrel.cutsets.outages.OutageSearch;
import org.flowrel.cutsets.outages.OutageSearch.Harvest;
import org.flowrel.cutsets.outages.OutageSet;

/**
 * The sets to report, likeliest first, and what is proved about them.
 *
 * @param complete whether no set that was asked for is missing: none of the size asked, or else none at all
 * @param completeToSize by size: every set of up to so many members is listed
 * @param missingBelow by probability: no set that is not listed is likelier than this
 */
record OutageList(List<OutageSet> sets, boolean complete, int completeToSize, double missingBelow) {
    /** The work of the search for the likeliest sets: about two seconds of a core. */
    private static final long EFFORT = 400_000_000;

    /** Each round of it admits sets at least this many times less likely. */
    private static final double DEEPENING = 4;

    /** All the sets up to a size. The smaller sizes go first, so that a run that is stopped has those. */
    static OutageList upToSize(int size, Losses losses, Context context) {
        int largest = Math.min(size, losses.count());
        SizeForecast.requireFeasible(losses, largest, context);
        OutageSearch search = OutageSearch.bySize(losses, context);
        TreeSet<OutageSet> sets = new TreeSet<>();
        for (int k = 1; k <= largest; k++) {
            Harvest harvest = search.upTo(k, Long.MAX_VALUE);
            sets.addAll(harvest.sets());
            if (sets.size() > OutageSearch.MOST_SETS || !(harvest.finished() || context.shouldStop())) {
                throw SizeForecast.refusal(size, "list a million sets or more", Math.max(1, k - 1));
            }
            if (!harvest.finished()) {
                return new OutageList(List.copyOf(sets), false, k - 1, 1);
            }
            if (Double.isInfinite(harvest.next())) {
                break;
            }
        }
        return new OutageList(List.copyOf(sets), true, size, 1);
    }

    /** The likeliest sets: by search as far as it reaches, and beyond that from sampled failures. */
    static OutageList likeliest(int count, Losses losses, Failures failures, Context context) {
        OutageSearch search = OutageSearch.byProbability(losses, context);
        TreeSet<OutageSet> sets = new TreeSet<>();
        double next = 0;
        long effort = EFFORT;
        for (double weight = 0;
                sets.size() < count && Double.isFinite(next);
                weight = Math.max(next, weight + Math.log(DEEPENING))) {
            Harvest harvest = search.upTo(weight, effort);
            if (context.shouldStop()) {
                break;
            }
            sets.addAll(harvest.sets());
            if (!harvest.finished()) {
                // Combinations of likely losses have used up the effort, which must not hide the small, rare sets.
                Harvest small = OutageSearch.bySize(losses, context).upTo(2, EFFORT / 2);
                sets.addAll(context.shouldStop() ? List.of() : small.sets());
                sets.addAll(SampledSets.among(failures, losses, context));
                break;
            }
            next = harvest.next();
            effort -= harvest.work();
        }
        List<OutageSet> all = List.copyOf(sets);
        double leftOut = all.size() > count ? all.get(count).probability() : 0;
        return new OutageList(
                all.subList(0, Math.min(count, all.size())),
                Double.isInfinite(next) && all.size() <= count,
                0,
                Math.max(leftOut, Math.exp(-next)));
    }

    /** Whether no set that is left out is likelier than the last one listed. */
    boolean isProvedLikeliest() {
        return complete
                || (!sets.isEmpty() && missingBelow <= sets.get(sets.size() - 1).probability() * (1 + 1e-6));
    }
}
