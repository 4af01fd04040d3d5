package org.flowrel.outages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Failures;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.outages.Losses;
import org.flowrel.cutsets.outages.OutageSet;

/** Finds likely outage sets too large to search for, by mending all that can be mended in sampled failures. */
final class SampledSets {
    // The first of these ends the sampling; the work takes about a second.
    private static final int DRAWS = 200_000;
    private static final int SETS = 20_000;
    private static final long EFFORT = 200_000_000;

    private final Losses losses;
    private final FlowWorkspace solver;
    private final List<OutageSet> found = new ArrayList<>();

    private SampledSets(Losses losses, Context context) {
        this.losses = losses;
        this.solver = context.openSolver(losses.problem());
        solver.meetsDemand();
    }

    /** Minimal sets in no order, some of them more than once. */
    static List<OutageSet> among(Failures failures, Losses losses, Context context) {
        SampledSets sets = new SampledSets(losses, context);
        Failures.Workspace source = failures.open();
        RandomStream random = context.newPilotStream();
        for (int i = 0;
                i < DRAWS && sets.found.size() < SETS && sets.solver.work() < EFFORT && !context.shouldStop();
                i++) {
            source.draw(random, (state, weight) -> sets.trim(state));
        }
        return sets.found;
    }

    /** Mends the least likely losses first, which leaves the likeliest. */
    private void trim(State failed) {
        List<Integer> lost = IntStream.range(0, failed.size())
                .filter(i -> losses.isLostAt(failed.component(i), failed.capacity(i)))
                .mapToObj(failed::component)
                .sorted(Comparator.comparingDouble(losses::probability))
                .toList();
        int mark = solver.mark();
        lost.forEach(component -> losses.lose(component, solver));
        if (!solver.meetsDemand()) {
            IntStream.Builder needed = IntStream.builder();
            for (int component : lost) {
                losses.mend(component, solver);
                if (solver.meetsDemand()) {
                    losses.lose(component, solver);
                    needed.add(component);
                }
            }
            found.add(losses.set(needed.build()));
        }
        solver.rollBack(mark);
    }
}
