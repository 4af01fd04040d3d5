package org.flowrel.dinic;

import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.testkit.SolverContract;

class DinicTest extends SolverContract {
    @Override
    protected MaxFlowSolver solver() {
        return new Dinic();
    }
}
