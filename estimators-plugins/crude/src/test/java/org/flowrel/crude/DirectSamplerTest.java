package org.flowrel.crude;

import org.flowrel.api.spi.Sampler;
import org.flowrel.testkit.SamplerContract;

class DirectSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new DirectSampler();
    }
}
