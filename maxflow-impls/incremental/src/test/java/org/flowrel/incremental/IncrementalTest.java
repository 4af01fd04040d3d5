package org.flowrel.incremental;

import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.testkit.SolverContract;

class IncrementalTest extends SolverContract {
    @Override
    protected MaxFlowSolver solver() {
        return new Incremental();
    }
}
