package org.flowrel.bounds;

import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Options;
import org.flowrel.testkit.EstimatorContract;

class TableTest extends EstimatorContract {
    @Override
    protected Estimator estimator() {
        return new Kti();
    }

    @Override
    protected Options options() {
        return Options.DEFAULTS.with(Kti.SAMPLING, "table");
    }
}
