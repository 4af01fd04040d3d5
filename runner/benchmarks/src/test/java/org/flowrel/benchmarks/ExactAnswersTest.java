package org.flowrel.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.flowrel.api.result.Estimate;
import org.flowrel.engine.Settings;
import org.junit.jupiter.api.Test;

/** The generators' exact answers, against crude sampling of networks that are drawn to fail often. */
class ExactAnswersTest {
    private static final double RARITY = 0.1;
    private static final Settings CRUDE =
            PlantedChecks.NEARLY_CERTAIN.withEstimator("crude").withReductions(false);

    @Test
    void ofPlantedNetworks() {
        new PlantedChecks(new PlantedGenerator(7, RARITY).withoutScenarios(), CRUDE.withSamples(3000)).importance();
    }

    @Test
    void ofPlantedNetworksWithScenarios() {
        new PlantedChecks(new PlantedGenerator(5, RARITY).withScenarios(), CRUDE.withSamples(2000)).service();
    }

    @Test
    void ofTheHeldOutFamilies() {
        LongStream.rangeClosed(1, 3)
                .boxed()
                .flatMap(seed -> Stream.of(Interconnection.drawUnreliable(seed), Relays.drawUnreliable(seed)))
                .forEach(each -> {
                    Estimate sampled = each.run(CRUDE.withSamples(40_000)).answer();
                    assertThat(each.truth().middle())
                            .as(each.name())
                            .isBetween(
                                    sampled.interval().lower(),
                                    sampled.interval().upper());
                    assertThat(sampled.relativeError()).isLessThan(0.1);
                });
    }
}
