package org.flowrel.cutsets.census;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Context;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.SearchBudget;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.bounds.DisjointShortages;

/**
 * What can be known of a problem's cuts without luck. It contracts what as good as never parts, and lists every cut of the
 * rest if it can. Otherwise it lists those round the regions that hold together, and those of the smallest outages.
 *
 * @param space the problem's, contracted
 * @param cuts on that, likeliest first
 * @param bounds on the unreliability
 * @param hidden at most the probability of the failures that no cut of the space accounts for
 * @param isComplete whether a listed cut is short in every other failure
 * @param outageSize every set of up to so many outages that is a failure has a listed cut
 */
public record Census(
        CutSpace space, List<Shortage> cuts, Bounds bounds, double hidden, boolean isComplete, int outageSize) {
    /** What a list may leave out, as a share of the unreliability, and still be complete. */
    private static final double SLIGHT = 1e-5;

    /** A bond that may have this share of the unreliability is never judged by coarse steps. */
    private static final double NOTABLE = 1e-4;

    /** Takes the census within an effort, in looks at an arc. It needs far less on most networks. */
    public static Census take(CutSpace whole, long effort, Context context) {
        Supplier<SearchBudget> budgets = CutStructure.budgets(whole, effort, context);
        Regions regions = new Regions(whole, budgets, context);
        double lower = DisjointShortages.lowerBound(regions.price(regions.firstFew()));
        CutStructure structure = CutStructure.of(whole, lower, budgets);
        CutSpace space = structure.space();

        List<Shortage> cuts = new ArrayList<>();
        double upper = structure
                .cover()
                .map(cover -> structure.hidden() + priceBonds(cover, lower, cuts, budgets.get()))
                .orElse(1.0);
        double uncovered = structure.cover().map(BondCover::risk).orElse(1.0);
        boolean isComplete = upper < 1 && uncovered <= SLIGHT * lower;
        int outageSize = 0;
        if (!isComplete) {
            Regions contracted = space.equals(whole) ? regions : new Regions(space, budgets, context);
            cuts.addAll(contracted.price(contracted.all()));
            SmallOutages outages = SmallOutages.of(space, budgets.get(), context);
            outages.cuts().forEach(cut -> cuts.add(space.price(cut)));
            outageSize = outages.size();
        }
        Set<Long> seen = new HashSet<>();
        List<Shortage> distinct = cuts.stream()
                .filter(cut -> cut.probability() > 0 && seen.add(cut.key()))
                .sorted(Shortage.LIKELIEST_FIRST)
                .toList();
        Bounds bounds = Bounds.ofProbability(Math.max(lower, DisjointShortages.lowerBound(distinct)), upper);
        return new Census(
                space, distinct, bounds, structure.hidden() + (isComplete ? uncovered : 0), isComplete, outageSize);
    }

    /** What was checked, for the user. */
    public String description() {
        return isComplete
                ? "Every cut that matters was listed, so no search was needed."
                : "The cuts round the regions that hold together were listed"
                        + (outageSize > 0 ? ", and those of all sets of up to " + outageSize + " outages" : "")
                        + "; others were searched for.";
    }

    /** Adds the bonds to a list, and returns the upper bound that they give. */
    private static double priceBonds(BondCover cover, double lower, List<Shortage> list, SearchBudget budget) {
        double sum = cover.risk();
        for (Cut cut : cover.bonds()) {
            if (budget.isSpent()) {
                return 1;
            }
            Shortage bond = cover.space().price(cut);
            double most = BondCover.atMost(bond, Math.max(lower, sum), budget);
            list.add(most > NOTABLE * Math.max(lower, sum) ? bond.closely() : bond);
            sum += most;
        }
        return sum;
    }
}
