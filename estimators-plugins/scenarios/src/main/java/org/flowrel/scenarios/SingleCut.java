package org.flowrel.scenarios;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.cutsets.pricing.Laws;
import org.flowrel.cutsets.pricing.WeightedCut;
import org.flowrel.tilting.rows.CutCatalogue;
import org.flowrel.tilting.rows.ScenarioSpace;
import org.flowrel.tilting.rows.SharedCut;

/**
 * The case in which nothing but the sum of the supplies matters, as in a power system without its lines. One table of
 * their losses then gives every row's unreliability exactly.
 */
final class SingleCut {
    /** Enough for a national system in whole megawatts. */
    private static final int SHARED_ROOM = 1 << 18;

    private static final int ROW_ROOM = 1 << 12;
    /** About a second. */
    private static final long MOST_WORK = 200_000_000;

    private SingleCut() {}

    /**
     * The cut around the source, if no other can be short without it. That is so if each arc of the source could meet the
     * peak demands alone, with everything else at its worst: any sufficient supplies then can, by a mean of those flows.
     */
    static Optional<SharedCut> find(ScenarioSpace space, Context context) {
        Problem problem = space.outline();
        FlowWorkspace solver = context.openSolver(problem);
        int[] exits = IntStream.range(0, problem.degree(problem.source()))
                .map(i -> problem.end(problem.source(), i))
                .filter(problem::isExit)
                .toArray();
        for (int component = 0; component < problem.componentCount(); component++) {
            if (problem.component(component).kind() != Component.Kind.DEMAND) {
                solver.setCapacity(
                        component,
                        space.varies(component)
                                ? 0
                                : problem.distribution(component).lowest());
            }
        }
        for (int end : exits) {
            if (problem.arcCount(problem.componentOf(end >> 1)) > 1) {
                return Optional.empty();
            }
            solver.setCapacity(problem.componentOf(end >> 1), 0);
        }
        Set<Integer> tried = new HashSet<>();
        for (int end : exits) {
            if (tried.add(problem.nodeAt(end ^ 1))) {
                solver.setCapacity(problem.componentOf(end >> 1), problem.demand());
                if (!solver.meetsDemand()) {
                    return Optional.empty();
                }
                solver.setCapacity(problem.componentOf(end >> 1), 0);
            }
        }
        return Optional.of(new SharedCut(space, node -> node == problem.source()));
    }

    /** The catalogue of that cut alone. */
    static CutCatalogue catalogue(ScenarioSpace space, SharedCut cut, Context context) {
        CutCatalogue catalogue = new CutCatalogue(space, 0, context);
        catalogue.add(List.of(new CutCatalogue.Find(cut, true)), context);
        return catalogue;
    }

    /** The unreliability, unless the tables are too long for it to be exact. The supplies that never vary are convolved once. */
    static Optional<Double> unreliability(ScenarioSpace space, SharedCut cut, Context context) {
        WeightedCut terms = cut.terms();
        int[] supplies = IntStream.range(0, terms.size()).map(terms::component).toArray();
        int[] varying = Arrays.stream(supplies).filter(space::varies).toArray();
        Optional<OutageTable> shared = terms.hasGuards()
                ? Optional.empty()
                : OutageTable.of(
                        Arrays.stream(supplies)
                                .filter(each -> !space.varies(each))
                                .toArray(),
                        space.lawsOfOutline(),
                        -1,
                        SHARED_ROOM);
        if (shared.isEmpty()) {
            return Optional.empty();
        }
        double[] risks = new double[space.laws().count()];
        long work = 0;
        for (int row : space.rows()) {
            Laws laws = space.lawsIn(row);
            long slack = cut.slack(row, laws);
            Optional<OutageTable> own =
                    OutageTable.of(varying, laws, slack - shared.get().greatest(), ROW_ROOM);
            if (own.isEmpty() || slack == Problem.UNLIMITED || work > MOST_WORK || context.shouldStop()) {
                return Optional.empty();
            }
            work += own.get().work();
            risks[row] = own.get().exceeds(slack, shared.get());
        }
        return Optional.of(space.mean(risks));
    }
}
