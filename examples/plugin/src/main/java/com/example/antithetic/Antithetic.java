package com.example.antithetic;

import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Tally;
import org.flowrel.api.spi.Worker;

/**
 * Antithetic sampling (Hammersley and Morton, 1956). A sample is a pair of states, in which each component is as lucky
 * in one as it is unlucky in the other. More capacity never hurts, so the two outcomes are negatively correlated, and
 * their mean varies less than that of two independent states.
 */
public final class Antithetic implements Estimator {
    private static final long DRAWS_PER_BLOCK = 100_000;

    @Override
    public String name() {
        return "antithetic";
    }

    @Override
    public String description() {
        return "Pairs of mirrored states. It gains most where failure is common.";
    }

    @Override
    public Plan prepare(Problem problem, Context context) {
        // The unreliability is 0 + 1 * the mean of the samples, none of which is above 1.
        return Plan.averaging(0, 1, () -> new Pairs(problem, context.openSolver(problem)))
                .withCeiling(1)
                .withBlockSize(DRAWS_PER_BLOCK / Math.max(1, problem.componentCount()));
    }

    /** One thread's worker. The engine gives it the blocks, their random numbers, and the order to stop. */
    private static final class Pairs implements Worker<Tally> {
        /** The largest value of {@link RandomStream#nextDouble}, so that a mirrored one is below 1 too. */
        private static final double TOP = Math.nextDown(1.0);

        private final Problem problem;
        private final FlowWorkspace solver;
        private final State state;
        private final State mirror;

        Pairs(Problem problem, FlowWorkspace solver) {
            this.problem = problem;
            this.solver = solver;
            this.state = new State(problem);
            this.mirror = new State(problem);
        }

        @Override
        public Tally run(long samples, RandomStream random) {
            Tally tally = new Tally();
            for (long i = 0; i < samples; i++) {
                state.clear();
                mirror.clear();
                for (int component = 0; component < problem.componentCount(); component++) {
                    double luck = random.nextDouble();
                    draw(component, luck, state);
                    draw(component, TOP - luck, mirror);
                }
                tally.add((solver.meetsDemand(state) ? 0 : 0.5) + (solver.meetsDemand(mirror) ? 0 : 0.5));
            }
            return tally;
        }

        /** A state lists only the components that are below their highest capacity. */
        private void draw(int component, double luck, State into) {
            Distribution law = problem.distribution(component);
            long capacity = law.quantile(law.lowest(), law.highest(), luck);
            if (capacity < law.highest()) {
                into.add(component, capacity);
            }
        }
    }
}
