package org.flowrel.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Tally;
import org.flowrel.engine.Result;
import org.flowrel.engine.Settings;

/**
 * How often 95% intervals hold the known answer, over many seeds.
 *
 * @param held the runs whose interval holds it
 * @param heldOrWarned those, and the runs that carry a warning
 * @param ratios each run's estimate over the known answer
 * @param chosen what auto chose
 */
record Calibration(int held, int heldOrWarned, int warned, Tally ratios, Set<String> chosen) {
    private static final int SEEDS = 100;
    private static final List<String> FOR_AUTO = List.of(
            "dodecahedron-mixed",
            "lattice-6",
            "lattice-10",
            "crossing-long",
            "crossing-mixed",
            "crossing-levels",
            "crossing-wide",
            "torus-all",
            "grid-sized-rare",
            "ChicagoSketch",
            "Anaheim",
            "grid-12-all");

    static Calibration of(Case each, Settings settings, int seeds) {
        int held = 0;
        int heldOrWarned = 0;
        int warned = 0;
        Tally ratios = new Tally();
        Set<String> chosen = new TreeSet<>();
        for (int seed = 1; seed <= seeds; seed++) {
            Result<Estimate> result = each.run(settings.withSeed(seed));
            boolean holds = each.isHeldBy(result.answer());
            boolean warns = !result.warnings().isEmpty();
            held += holds ? 1 : 0;
            warned += warns ? 1 : 0;
            heldOrWarned += holds || warns ? 1 : 0;
            ratios.add(result.answer().value() / each.truth().middle());
            result.chosen().ifPresent(chosen::add);
        }
        return new Calibration(held, heldOrWarned, warned, ratios, chosen);
    }

    static void print() {
        Markdown.header(
                "estimator", "case", "stop at", "held, of " + SEEDS, "warned", "held or warned", "mean over truth");
        Case.named(FOR_AUTO).forEach(each -> print(each, "auto", "1%", Settings.DEFAULT));
        print(Case.named("dodecahedron-mixed"), "recursive-is", "1,000 samples", Settings.DEFAULT.withSamples(1000));
        // Stopping early, at a rough precision, is where a stopping rule would bias the result most.
        Case small = Case.named("dodecahedron-q0.05");
        for (String estimator : List.of(
                "crude",
                "stratified",
                "recursive-is",
                "stratified-recursive",
                "splitting",
                "permutation",
                "vsf",
                "kti",
                "cuts",
                "cross-entropy")) {
            Settings rough = Settings.DEFAULT.withRelativeError(0.1);
            print(
                    small,
                    estimator,
                    "10%",
                    estimator.startsWith("stratified") ? rough.withOption("decompositions", "10") : rough);
        }
    }

    private static void print(Case each, String estimator, String stop, Settings settings) {
        Calibration found = of(each, settings.withEstimator(estimator), SEEDS);
        double error = Math.sqrt(found.ratios().variance());
        Markdown.row(
                found.chosen().isEmpty() ? estimator : estimator + ": " + String.join(", ", found.chosen()),
                each.name(),
                stop,
                found.held(),
                found.warned(),
                found.heldOrWarned(),
                String.format(Locale.ROOT, "%.4f ± %.4f", found.ratios().mean(), error));
    }
}
