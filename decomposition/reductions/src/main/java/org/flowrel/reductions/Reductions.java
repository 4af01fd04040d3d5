package org.flowrel.reductions;

import com.google.auto.service.AutoService;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Reducer;

/**
 * Applies rules that look at one link or vertex, then rules that look at the whole graph, in rounds until little
 * changes. A round takes O(m log m) time for m links, and the rounds are few.
 */
@AutoService(Reducer.class)
public final class Reductions implements Reducer {
    private static final int MAX_ROUNDS = 16;
    /** Another round is worth its time if the last made a change for every so many links. */
    private static final int LINKS_PER_CHANGE = 256;

    @Override
    public String name() {
        return "reductions";
    }

    @Override
    public String description() {
        return "Drops, contracts and merges links, and solves small pieces, without changing the unreliability.";
    }

    @Override
    public Reduction reduce(Problem problem, Context context) {
        Graph graph = new Graph(problem);
        Pieces pieces = new Pieces(graph, context);
        for (int round = 0; round < MAX_ROUNDS && !graph.isDecided() && !context.shouldStop(); round++) {
            long before = graph.changes();
            new LocalRules(graph).apply(context);
            if (!graph.isDecided() && !context.shouldStop()) {
                DeadEnds.drop(graph);
            }
            if (!graph.isDecided() && !context.shouldStop()) {
                pieces.solveSmallOnes(Blocks.of(graph));
            }
            if (graph.changes() - before <= graph.linkCount() / LINKS_PER_CHANGE) {
                break;
            }
        }
        return new Reduction(graph.changes() == 0 ? problem : Assembly.of(graph), graph.failure());
    }
}
