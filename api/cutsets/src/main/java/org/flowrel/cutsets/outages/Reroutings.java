package org.flowrel.cutsets.outages;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.FlowWorkspace;

/**
 * How a flow gets round the loss of each of its components. Two reroutings that share no component can both be made at
 * once, so only a pair whose reroutings meet can be an outage. In a large network that spares nearly all the pairs.
 */
final class Reroutings {
    private static final int[] NONE = {};

    /** By component: those whose flow its loss changes. */
    private final int[][] changedBy;

    /** By component: those whose loss changes its flow. */
    private final List<List<Integer>> changers = new ArrayList<>();

    /** The solver holds a flow that meets the demand, and is left so. */
    Reroutings(Losses losses, int[] carrying, FlowWorkspace solver) {
        Problem problem = losses.problem();
        changedBy = new int[problem.componentCount()][];
        for (int component = 0; component < changedBy.length; component++) {
            changedBy[component] = NONE;
            changers.add(new ArrayList<>());
        }
        long[] before =
                IntStream.range(0, problem.arcCount()).mapToLong(solver::flow).toArray();
        BitSet changed = new BitSet();
        for (int lost : carrying) {
            int mark = solver.mark();
            losses.lose(lost, solver);
            if (solver.flowUpTo(problem.demand()) == problem.demand()) {
                changed.clear();
                for (int arc = 0; arc < before.length; arc++) {
                    if (solver.flow(arc) != before[arc]) {
                        changed.set(problem.componentOf(arc));
                    }
                }
                changedBy[lost] = changed.stream().toArray();
                changed.stream().forEach(component -> changers.get(component).add(lost));
            }
            solver.rollBack(mark);
        }
    }

    /** The only components that can complete a minimal set after this one. */
    BitSet meeting(int lost) {
        BitSet meeting = new BitSet();
        for (int component : changedBy[lost]) {
            meeting.set(component);
            changers.get(component).forEach(meeting::set);
        }
        return meeting;
    }
}
