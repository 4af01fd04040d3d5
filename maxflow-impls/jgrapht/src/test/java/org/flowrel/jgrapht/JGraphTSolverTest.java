package org.flowrel.jgrapht;

import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.testkit.SolverContract;

class JGraphTSolverTest extends SolverContract {
    @Override
    protected MaxFlowSolver solver() {
        return new JGraphTSolver();
    }
}
