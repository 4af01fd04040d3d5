package org.flowrel.incremental;

import com.google.auto.service.AutoService;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.api.spi.Options;

/** A solver whose cost follows what changed, not the size of the network. */
@AutoService(MaxFlowSolver.class)
public final class Incremental implements MaxFlowSolver {
    @Override
    public String name() {
        return "incremental";
    }

    @Override
    public String description() {
        return "Keeps a flow and reroutes it around what failed: the fastest for sampling.";
    }

    @Override
    public FlowWorkspace open(Problem problem, Options options) {
        return new RepairedFlow(problem);
    }
}
