package com.example.antithetic;

import org.flowrel.api.spi.Estimator;
import org.flowrel.testkit.EstimatorContract;

class AntitheticTest extends EstimatorContract {
    @Override
    protected Estimator estimator() {
        return new Antithetic();
    }
}
