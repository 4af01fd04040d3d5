package org.flowrel.fordfulkerson;

import com.google.auto.service.AutoService;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.api.spi.Options;

/** Ford and Fulkerson's method with shortest paths (Edmonds and Karp, 1972), in O(nodes × arcs²). */
@AutoService(MaxFlowSolver.class)
public final class FordFulkerson implements MaxFlowSolver {
    @Override
    public String name() {
        return "ford-fulkerson";
    }

    @Override
    public String description() {
        return "Shortest augmenting paths, from an empty flow each time.";
    }

    @Override
    public FlowWorkspace open(Problem problem, Options options) {
        return new AugmentingPaths(problem);
    }
}
