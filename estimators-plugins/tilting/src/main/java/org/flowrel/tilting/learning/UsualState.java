package org.flowrel.tilting.learning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.pricing.Laws;

/**
 * The state from which a search counts outages. A component that is mostly at its highest capacity is there; any other, such
 * as a wind farm, is at its mean. With all the wind at its highest, a pocket would seem to need dozens of outages.
 */
final class UsualState {
    private final Problem whole;
    private final long[] capacities;
    private final int[] belowHighest;

    private UsualState(Problem whole, long[] capacities) {
        this.whole = whole;
        this.capacities = capacities;
        belowHighest = IntStream.range(0, capacities.length)
                .filter(component ->
                        capacities[component] < whole.distribution(component).highest())
                .toArray();
    }

    /** Where the network fails in that state, failure is common, and the search counts from the best. */
    static UsualState of(CutSpace space, Context context) {
        Problem whole = space.skeleton().whole();
        long[] capacities = new long[whole.componentCount()];
        Arrays.setAll(capacities, component -> usual(space, component));
        UsualState usual = new UsualState(whole, capacities);
        if (usual.isBest() || usual.openSolver(context).meetsDemand()) {
            return usual;
        }
        Arrays.setAll(capacities, component -> whole.distribution(component).highest());
        return new UsualState(whole, capacities);
    }

    long capacity(int component) {
        return capacities[component];
    }

    boolean isBest() {
        return belowHighest.length == 0;
    }

    IntStream belowHighest() {
        return Arrays.stream(belowHighest);
    }

    /** A solver that holds a flow in this state. */
    FlowWorkspace openSolver(Context context) {
        FlowWorkspace solver = context.openSolver(whole);
        belowHighest().forEach(component -> solver.setCapacity(component, capacities[component]));
        solver.meetsDemand();
        return solver;
    }

    private static long usual(CutSpace space, int component) {
        Laws laws = space.laws();
        Distribution law = laws.of(component);
        if (!space.skeleton().isInPlay(component) || law.below(Math.min(law.highest(), laws.best(component))) <= 0.5) {
            return law.highest();
        }
        long mean = laws.best(component) - (long) laws.meanLoss(component, 0);
        return Math.max(law.lowest() + 1, Math.min(law.highest(), mean));
    }
}
