package org.flowrel.cutsets.census;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.flowrel.api.spi.Context;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.SearchBudget;

/**
 * The part of a {@link Census} that asks for no cut's slack or price, and so can serve all the rows of a table of scenarios.
 *
 * @param space contracted where nodes as good as never part
 * @param hidden at most the probability of the failures that this hides
 * @param cover on that space, if its bonds could be listed
 */
public record CutStructure(CutSpace space, double hidden, Optional<BondCover> cover) {
    /** What contraction may hide, as a share of the unreliability. Even an analysis's small figures lose little by it. */
    private static final double NEGLIGIBLE = 1e-6;

    // The most work for each part of a census: some tenths of a second, and a few dozen passes over a large network.
    private static final long WORK = 30_000_000;
    private static final long WORK_PER_ARC = 600;

    /** The parts, which share an effort that is too small for them all. */
    private static final int PARTS = 8;

    /** Takes a figure that the unreliability is not far below. */
    public static CutStructure of(CutSpace whole, double lower, Supplier<SearchBudget> budgets) {
        Contraction contraction = new Contraction(whole, budgets.get());
        CutSpace contracted =
                contraction.mergeUpTo(NEGLIGIBLE * lower / whole.problem().nodeCount(), 1)
                        ? whole.on(whole.skeleton().contracted(contraction.clusters()::root))
                        : whole;
        Optional<BondCover> cover = BondCover.of(contracted, lower, budgets.get());
        return new CutStructure(cover.map(BondCover::space).orElse(contracted), contraction.risk(), cover);
    }

    /** A budget for each part of a census, given an effort for all. */
    public static Supplier<SearchBudget> budgets(CutSpace whole, long effort, Context context) {
        long each =
                Math.min(effort / PARTS, WORK + WORK_PER_ARC * whole.problem().arcCount());
        return () -> new SearchBudget(context, each);
    }

    /** The cuts round the regions that hold together. */
    public List<Cut> regions(Supplier<SearchBudget> budgets, Context context) {
        return new Regions(space, budgets, context).all();
    }
}
