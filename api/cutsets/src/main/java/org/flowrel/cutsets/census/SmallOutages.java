package org.flowrel.cutsets.census;

import java.util.ArrayList;
import java.util.List;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.MinimumCuts;
import org.flowrel.cutsets.SearchBudget;
import org.flowrel.cutsets.outages.Losses;
import org.flowrel.cutsets.outages.OutageSearch;
import org.flowrel.cutsets.outages.OutageSet;

/**
 * The cuts that a few outages make short while all else is at its best.
 *
 * @param size every such set of up to so many components was found; 0 if the network is too large for the search
 */
record SmallOutages(List<Cut> cuts, int size) {
    private static final int LARGEST = 3;

    /** The likeliest so many sets of each size give their cuts. */
    private static final int MOST_SETS = 2000;

    /** The next size takes at least this many times the work, or as many as there are components. */
    private static final int GROWTH = 100;

    static SmallOutages of(CutSpace space, SearchBudget budget, Context context) {
        Problem whole = space.skeleton().whole();
        Losses losses = new Losses(whole, space.skeleton()::isInPlay);
        // Rerouting each loss looks at every arc.
        long need = (long) losses.count() * whole.arcCount();
        List<Cut> cuts = new ArrayList<>();
        int size = 0;
        for (int next = 2; next <= Math.min(LARGEST, losses.count()) && need < budget.left(); next++) {
            OutageSearch.Harvest harvest = OutageSearch.bySize(losses, context).upTo(next, budget.left());
            if (context.shouldStop()) {
                break;
            }
            budget.spend(harvest.work());
            int listed = size;
            List<OutageSet> fresh =
                    harvest.sets().stream().filter(set -> set.size() > listed).toList();
            cuts.addAll(cutsOf(fresh.subList(0, Math.min(MOST_SETS, fresh.size())), space, losses, context));
            if (!harvest.finished() || fresh.size() > MOST_SETS) {
                break;
            }
            size = next;
            need = Math.max(GROWTH, losses.count()) * harvest.work();
        }
        return new SmallOutages(cuts, size);
    }

    private static List<Cut> cutsOf(List<OutageSet> sets, CutSpace space, Losses losses, Context context) {
        List<Cut> cuts = new ArrayList<>();
        if (!sets.isEmpty()) {
            FlowWorkspace solver = context.openSolver(losses.problem());
            MinimumCuts minimumCuts = new MinimumCuts(space);
            solver.flowUpTo(losses.problem().demand());
            for (OutageSet set : sets) {
                int mark = solver.mark();
                set.components().forEach(component -> losses.lose(component, solver));
                solver.flowUpTo(losses.problem().demand());
                cuts.addAll(minimumCuts.of(solver));
                solver.rollBack(mark);
            }
        }
        return cuts;
    }
}
