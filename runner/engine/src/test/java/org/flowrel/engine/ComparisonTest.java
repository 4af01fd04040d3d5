package org.flowrel.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flowrel.engine.Fixtures.DEMAND_50;
import static org.flowrel.engine.Fixtures.FISHMAN;

import java.time.Duration;
import java.util.List;
import org.flowrel.api.spi.Plan;
import org.flowrel.engine.Comparison.Entry;
import org.flowrel.engine.Fixtures.Scripted;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static final Settings SETTINGS = Settings.DEFAULT.withSamples(100_000);

    @Test
    void holdsEstimatorsAgainstCrudeSamplingAndAgainstEachOther() {
        // Half the failure is certain, and a coin decides the rest, so the variance is known.
        double half = Fixtures.TRUTH / 2;
        double rest = half / (1 - half);
        double ratio = Fixtures.TRUTH * (1 - Fixtures.TRUTH) / (Math.pow(1 - half, 2) * rest * (1 - rest));
        Flowrel flowrel = Fixtures.with(
                new Scripted("halved", (problem, context) -> Fixtures.coin(rest).inSeriesWith(half)),
                new Scripted("biased", (problem, context) -> Fixtures.coin(0.35)),
                new Scripted("known", (problem, context) -> Plan.exact(Fixtures.TRUTH)));

        Comparison comparison = flowrel.compare(List.of("halved", "biased", "known"), FISHMAN, DEMAND_50, SETTINGS);

        Entry halved = comparison.entries().get(0);
        assertThat(halved.varianceRatio().orElseThrow()).isCloseTo(ratio, within(0.05));
        assertThat(halved.speedup().orElseThrow())
                .isEqualTo(halved.varianceRatio().orElseThrow()
                        / halved.timeRatio().orElseThrow());
        assertThat(comparison.entries().get(2).speedup()).isEmpty();
        assertThat(comparison.entries())
                .extracting(Entry::disagreesWith)
                .containsExactly(List.of("biased"), List.of("halved", "known"), List.of("biased"));
        assertThat(comparison.warnings()).hasSize(2).allMatch(warning -> warning.contains("biased disagree"));
    }

    @Test
    void anOptionGoesToTheEstimatorsThatKnowIt() {
        Settings settings = SETTINGS.withTimeLimit(Duration.ofMillis(20)).withOption("decompositions", "2");
        assertThat(Fixtures.FLOWREL
                        .compare(List.of("crude", "stratified"), FISHMAN, DEMAND_50, settings)
                        .entries())
                .extracting(entry -> entry.result().job().settings().options().size())
                .containsExactly(0, 1);
        assertThatThrownBy(() -> Fixtures.FLOWREL.compare(List.of("crude"), FISHMAN, DEMAND_50, settings))
                .hasMessageStartingWith("Unknown option 'decompositions'");
    }
}
