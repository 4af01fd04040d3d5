package org.flowrel.scenarios;

import java.util.stream.IntStream;
import org.flowrel.api.problem.State;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Failures;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.Sampler;
import org.flowrel.api.spi.Tally;
import org.flowrel.api.spi.Worker;
import org.flowrel.preparation.BlockSizes;
import org.flowrel.preparation.MassLine;
import org.flowrel.preparation.ScenarioSolver;
import org.flowrel.tilting.rows.RowStates;
import org.flowrel.tilting.rows.ScenarioSpace;

/** Crude Monte Carlo over scenarios, the yardstick: a row by its weight, and one state by that row's own laws. */
final class PlainRows {
    /** What a change of row costs for each component that varies, in looks at an arc. */
    private static final int LOOKS_PER_CHANGE = 40;

    private PlainRows() {}

    static Plan plan(ScenarioSpace space, Context context) {
        Failures failures = failures(space, context).withCeiling(1);
        double looks = BlockSizes.looksPerState(space.outline())
                + LOOKS_PER_CHANGE * space.laws().varying().length;
        return Plan.counting(Bounds.NONE, () -> counter(failures.open()))
                .withBlockSize(BlockSizes.sizeFor(looks))
                .withFailures(failures);
    }

    private static Worker<Tally> counter(Failures.Workspace source) {
        return (samples, random) -> {
            long[] failed = {0};
            for (long i = 0; i < samples; i++) {
                source.draw(random, (state, weight) -> failed[0]++);
            }
            return Tally.ofFailures(failed[0], samples);
        };
    }

    private static Failures failures(ScenarioSpace space, Context context) {
        MassLine rows = new MassLine(IntStream.range(0, space.laws().count())
                .mapToDouble(space.laws()::probability)
                .toArray());
        return () -> {
            ScenarioSolver solver = ScenarioSolver.open(space.outline(), context);
            RowStates states = new RowStates(space);
            Sampler.Workspace sampler = context.openSampler(space.outline());
            return (random, receiver) -> {
                int row = rows.at(random.nextDouble());
                State state = states.draw(row, solver.enter(row), null, sampler, random);
                if (!solver.meetsDemand(state)) {
                    receiver.accept(state, 1);
                }
            };
        };
    }
}
