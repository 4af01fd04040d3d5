package org.flowrel.benchmarks;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.flowrel.api.result.Estimate;
import org.flowrel.engine.Result;
import org.flowrel.engine.Settings;

/** How the default estimator does on generated networks with exact answers, one network for each seed from the first to the last. */
record Families(long first, long last) {
    static final Families DEFAULT = new Families(1, 24);

    private static final Settings SETTINGS =
            Settings.DEFAULT.withRelativeError(0.02).withTimeLimit(Duration.ofSeconds(15));
    private static final double GROSS = 1.1;
    private static final double USEFUL_BOUND = 10;

    private record Run(double truth, Estimate estimate, boolean holds, boolean isSampled, double seconds) {
        boolean missesByOverATenth() {
            return estimate.interval().lower() > GROSS * truth
                    || estimate.interval().upper() < truth / GROSS;
        }

        double ratio() {
            return estimate.value() / truth;
        }
    }

    void printPlanted() {
        header();
        print(
                "planted",
                seed -> new PlantedGenerator(seed, 1).withoutScenarios().asCase());
        print(
                "planted, with scenarios",
                seed -> new PlantedGenerator(seed, 1).withScenarios().asCase());
    }

    /** The design was not fitted to the first of these. The search was changed after its first run on the second. */
    void printHeldOut() {
        header();
        print("interconnection", Interconnection::draw);
        print("relays", Relays::draw);
    }

    private static void header() {
        Markdown.header(
                "family",
                "runs",
                "hold",
                "miss by over a tenth",
                "reach 2% in 15 s",
                "sampled",
                "certain upper bound within 10 times",
                "worst ratio to the truth",
                "mean seconds");
    }

    private void print(String family, LongFunction<Case> generator) {
        List<Run> runs = LongStream.rangeClosed(first, last)
                .mapToObj(seed -> run(family, seed, generator.apply(seed)))
                .toList();
        Markdown.row(
                family,
                runs.size(),
                count(runs, Run::holds),
                count(runs, Run::missesByOverATenth),
                count(runs, run -> SETTINGS.goal().isMetBy(run.estimate())),
                count(runs, Run::isSampled),
                count(
                        runs,
                        run -> run.estimate().bounds().upper()
                                <= USEFUL_BOUND * run.estimate().value()),
                String.format(
                        Locale.ROOT,
                        "%.4g",
                        runs.stream()
                                .mapToDouble(Run::ratio)
                                .reduce(1, (a, b) -> Math.abs(Math.log(b)) > Math.abs(Math.log(a)) ? b : a)),
                runs.stream().mapToDouble(Run::seconds).average().orElse(0));
    }

    private static long count(List<Run> runs, Predicate<Run> which) {
        return runs.stream().filter(which).count();
    }

    private static Run run(String family, long seed, Case each) {
        Result<Estimate> result = each.run(SETTINGS.withSeed(seed));
        Estimate estimate = result.answer();
        double truth = each.truth().middle();
        Run run = new Run(truth, estimate, each.isHeldBy(estimate), estimate.standardError() > 0, result.seconds());
        System.err.printf(
                Locale.ROOT,
                "%s %d: %s; truth %.4e, interval %.4g to %.4g of it, upper bound %.3g of it; %s, stopped by %s, %.1f s; %d links, %s%n",
                family,
                seed,
                run.holds() ? "holds" : "MISSES",
                truth,
                estimate.interval().lower() / truth,
                estimate.interval().upper() / truth,
                estimate.bounds().upper() / truth,
                result.chosen().orElse(result.method()),
                result.stoppedBy().name().toLowerCase(Locale.ROOT),
                result.seconds(),
                each.network().links().size(),
                each.name());
        return run;
    }
}
