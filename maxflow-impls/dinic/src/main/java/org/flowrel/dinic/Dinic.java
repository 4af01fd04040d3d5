package org.flowrel.dinic;

import com.google.auto.service.AutoService;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.api.spi.Options;

/** Dinic's algorithm (1970), in O(nodes² × arcs). */
@AutoService(MaxFlowSolver.class)
public final class Dinic implements MaxFlowSolver {
    @Override
    public String name() {
        return "dinic";
    }

    @Override
    public String description() {
        return "Blocking flows in a layered network, from an empty flow each time.";
    }

    @Override
    public FlowWorkspace open(Problem problem, Options options) {
        return new BlockingFlows(problem);
    }
}
