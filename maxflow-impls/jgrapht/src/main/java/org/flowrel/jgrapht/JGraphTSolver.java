package org.flowrel.jgrapht;

import com.google.auto.service.AutoService;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.api.spi.Options;

/** Hands each maximum flow to JGraphT's Boykov-Kolmogorov; its Edmonds-Karp and Dinic recurse along a path. */
@AutoService(MaxFlowSolver.class)
public final class JGraphTSolver implements MaxFlowSolver {
    @Override
    public String name() {
        return "jgrapht";
    }

    @Override
    public String description() {
        return "JGraphT's Boykov-Kolmogorov, from an empty flow each time: slow, but independent.";
    }

    @Override
    public FlowWorkspace open(Problem problem, Options options) {
        return new JGraphTWorkspace(problem);
    }
}
