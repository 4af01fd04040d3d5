package org.flowrel.tilting.rows;

import org.flowrel.api.spi.Failures;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.Tally;

/** The plan that estimates the unreliability by the weights of failed states, and offers those states. */
public final class FailureSums {
    private FailureSums() {}

    /** Takes roughly the unreliability, to keep the samples' values near 1 */
    public static Plan plan(Failures failures, double magnitude) {
        if (magnitude == 0) {
            return Plan.exact(0).withFailures(failures);
        }
        return Plan.averaging(0, magnitude, () -> {
                    Failures.Workspace source = failures.open();
                    return (samples, random) -> {
                        Tally tally = new Tally();
                        for (long i = 0; i < samples; i++) {
                            double[] sum = {0};
                            source.draw(random, (state, weight) -> sum[0] += weight);
                            tally.add(sum[0] / magnitude);
                        }
                        return tally;
                    };
                })
                .withCeiling(failures.ceiling() / magnitude)
                .withFailures(failures);
    }
}
