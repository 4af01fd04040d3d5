package org.flowrel.cli;

import com.google.auto.service.AutoService;
import java.util.List;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Option;
import org.flowrel.api.spi.Options;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.Tally;

/** An estimator whose digits no tuning of the real ones can move: a fixed share of each block fails. */
@AutoService(Estimator.class)
public final class Coin implements Estimator {
    private static final Option<Double> SHARE = Option.decimal("share", 0.25, 0, 1, "The share that fails, 25% say.");

    @Override
    public String name() {
        return "coin";
    }

    @Override
    public String description() {
        return "Ignores the network.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SHARE);
    }

    @Override
    public boolean acceptsReduction(Options options) {
        return false;
    }

    @Override
    public Plan prepare(Problem problem, Context context) {
        double share = context.options().get(SHARE);
        return Plan.counting(
                        Bounds.NONE,
                        () -> (samples, random) -> Tally.ofFailures(Math.round(share * (double) samples), samples))
                .withBlockSize(1000)
                .withNote("No state was drawn.");
    }
}
