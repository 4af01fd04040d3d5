package org.flowrel.crude;

import org.flowrel.api.spi.Sampler;
import org.flowrel.testkit.SamplerContract;

class SkipSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new SkipSampler();
    }
}
