package org.flowrel.splitting;

import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Tally;

/** Plans for independent replications, each of which is an unbiased estimate between 0 and 1. */
final class Replications {
    /** The unit of the tally over a pilot's guess, which may be far too low. Fourth powers then stay within range. */
    private static final double HEADROOM = 1e30;
    /** Below this, the ceiling of 1 says too little to be worth the caution that it brings. */
    private static final double COMMON = 0.1;

    private Replications() {}

    /**
     * Averages replications.
     *
     * @param guess the unreliability to some orders of magnitude, or 0
     * @param replicators opens what runs replications on one thread
     */
    static Plan plan(double guess, Supplier<ToDoubleFunction<RandomStream>> replicators) {
        double scale = guess > 0 ? Math.min(1, guess * HEADROOM) : 1;
        Plan plan = Plan.averaging(0, scale, () -> {
            ToDoubleFunction<RandomStream> replicator = replicators.get();
            return (samples, random) -> {
                Tally tally = new Tally();
                for (long i = 0; i < samples; i++) {
                    tally.add(replicator.applyAsDouble(random) / scale);
                }
                return tally;
            };
        });
        return guess > COMMON ? plan.withCeiling(1) : plan;
    }
}
