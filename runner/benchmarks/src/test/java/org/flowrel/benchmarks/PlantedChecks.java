package org.flowrel.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.flowrel.api.model.Question;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.api.result.Findings;
import org.flowrel.engine.Settings;

/** Holds what each command says of a planted network against its exact figures. */
final class PlantedChecks {
    /** A run has up to a thousand intervals, and at this level all must hold. They are 2.5 times as wide as at 95%. */
    static final Settings NEARLY_CERTAIN = Settings.DEFAULT.withConfidence(1 - 1e-6);

    /** As a share of a figure and of the unreliability: rounding, and what {@link PlantedRisks} neglects. */
    private static final double ROUNDING = 1e-7;

    private final PlantedNetwork planted;
    private final PlantedRisks exact;
    private final double unreliability;
    private final Settings settings;

    PlantedChecks(PlantedNetwork planted, Settings settings) {
        this.planted = planted;
        this.exact = planted.exact();
        this.unreliability = exact.unreliability();
        this.settings = settings;
    }

    /** Checks only that it holds, however wide it is. */
    Estimate honestEstimate() {
        Estimate estimate = planted.asCase().run(settings).answer();
        assertHolds(estimate, unreliability, "the unreliability");
        return estimate;
    }

    void estimate() {
        Estimate estimate = honestEstimate();
        assertThat(settings.goal().isMetBy(estimate))
                .as("whether %s is as precise as was asked, on %s", estimate, planted.kind())
                .isTrue();
    }

    void service() {
        Fields found = analyse("service");
        Map<String, Map<String, Estimate>> nodes = byId(found, "nodes");
        for (Pocket pocket : exact.pockets()) {
            for (String bus : pocket.buses()) {
                assertHolds(nodes.get(bus).get("short"), exact.probabilityShort(pocket), bus + " short");
                assertHolds(nodes.get(bus).get("cutOff"), exact.probabilityCutOff(pocket), bus + " cut off");
                assertHolds(nodes.get(bus).get("unserved"), exact.unserved(pocket), bus + " unserved");
            }
        }
        Pocket worst = exact.pockets().stream()
                .max(Comparator.comparingDouble(exact::probabilityShort))
                .orElseThrow();
        assertMeasured(nodes.get(worst.buses().get(0)).get("short"), "the worst served");
        if (exact.rows().size() > 1) {
            assertThat(list(found, "scenarios")).isNotEmpty();
            for (Fields entry : list(found, "scenarios")) {
                int row = (int) entry.get("row");
                assertHolds(entry.figures().get("short"), exact.unreliabilityIn(row - 1), "row " + row);
            }
        }
    }

    void importance() {
        Map<String, Map<String, Estimate>> components = byId(analyse("importance"), "components");
        Map<String, Double> importances = exact.importances();
        // A group that no link names is no component.
        importances.forEach((id, truth) -> {
            if (truth > ROUNDING * unreliability) {
                assertThat(components.keySet()).contains(id);
            }
        });
        components.forEach((id, figures) ->
                assertHolds(figures.get("birnbaum"), importances.getOrDefault(id, 0.0), "the importance of " + id));
    }

    private Fields analyse(String analysis) {
        Fields found = (Fields) Benchmarks.FLOWREL
                .analyse(analysis, planted.network(), Question.adequacy(), settings)
                .answer()
                .fields();
        Estimate whole = (Estimate) found.get(Findings.UNRELIABILITY);
        assertHolds(whole, unreliability, "the unreliability");
        assertMeasured(whole, "the unreliability");
        return found;
    }

    private void assertHolds(Estimate estimate, double truth, String what) {
        double slack = ROUNDING * (truth + unreliability);
        assertThat(truth)
                .as("%s, against the certain bounds, on %s", what, planted.kind())
                .isBetween(estimate.bounds().lower() - slack, estimate.bounds().upper() + slack);
        assertThat(truth)
                .as("%s, against the interval, on %s", what, planted.kind())
                .isBetween(
                        estimate.interval().lower() - slack, estimate.interval().upper() + slack);
    }

    /** An interval from 0 to 1 would hold too. */
    private void assertMeasured(Estimate estimate, String what) {
        assertThat(estimate.isVague())
                .as("whether %s is vague, as %s, on %s", what, estimate, planted.kind())
                .isFalse();
    }

    private static Map<String, Map<String, Estimate>> byId(Fields found, String name) {
        return list(found, name).stream().collect(Collectors.toMap(entry -> (String) entry.get("id"), Fields::figures));
    }

    @SuppressWarnings("unchecked")
    private static List<Fields> list(Fields found, String name) {
        return (List<Fields>) found.get(name);
    }
}
