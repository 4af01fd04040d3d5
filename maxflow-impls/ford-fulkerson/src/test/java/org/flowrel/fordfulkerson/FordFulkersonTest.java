package org.flowrel.fordfulkerson;

import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.testkit.SolverContract;

class FordFulkersonTest extends SolverContract {
    @Override
    protected MaxFlowSolver solver() {
        return new FordFulkerson();
    }
}
