package org.flowrel.doulliezjamoulle;

import com.google.auto.service.AutoService;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Decomposer;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.Options;

/**
 * The decomposition of Doulliez and Jamoulle (1972), as Alexopoulos and Fishman set it out in section 3 of "Sensitivity
 * analysis with regard to capacity expansion in network flow simulation". A split costs one repair of the flow for each
 * component that the flow needs.
 */
@AutoService(Decomposer.class)
public final class DoulliezJamoulle implements Decomposer {
    @Override
    public String name() {
        return "doulliez-jamoulle";
    }

    @Override
    public String description() {
        return "Splits a box around one feasible flow, and finds the failed sets by rerouting.";
    }

    @Override
    public Workspace open(Problem problem, FlowWorkspace solver, Options options) {
        return new FlowSplitter(problem, solver);
    }
}
