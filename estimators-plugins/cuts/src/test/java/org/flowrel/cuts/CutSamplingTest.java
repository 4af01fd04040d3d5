package org.flowrel.cuts;

import org.flowrel.api.spi.Estimator;
import org.flowrel.testkit.EstimatorContract;

class CutSamplingTest extends EstimatorContract {
    @Override
    protected Estimator estimator() {
        return new CutSampling();
    }
}
