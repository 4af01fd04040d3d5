package org.flowrel.crossentropy;

import org.flowrel.api.spi.Estimator;
import org.flowrel.testkit.EstimatorContract;

class CrossEntropyTest extends EstimatorContract {
    @Override
    protected Estimator estimator() {
        return new CrossEntropy();
    }
}
