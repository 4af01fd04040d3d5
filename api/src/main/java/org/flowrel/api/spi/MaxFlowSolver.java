package org.flowrel.api.spi;

import org.flowrel.api.problem.Problem;

/** Finds maximum flows. To write one that solves afresh each time, extend {@link ResolvingWorkspace}. */
public interface MaxFlowSolver extends Plugin {
    /** Opens a workspace for one thread, with every component at its highest capacity. */
    FlowWorkspace open(Problem problem, Options options);
}
