package org.flowrel.splitting;

import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Options;
import org.flowrel.testkit.EstimatorContract;

/** The published method, with so small an effort that stages often die out. */
class PlainSplittingTest extends EstimatorContract {
    @Override
    protected Estimator estimator() {
        return new Splitting();
    }

    @Override
    protected Options options() {
        return Options.DEFAULTS
                .with(Splitting.PLAIN, "true")
                .with(Splitting.LEVELS, "0.2,0.5")
                .with(Splitting.EFFORT, "3");
    }

    @Override
    protected long samples() {
        return 300;
    }
}
