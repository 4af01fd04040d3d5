package org.flowrel.cli.outcome;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.flowrel.analysis.Phrases;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Findings.Table;
import org.flowrel.engine.Comparison;
import org.flowrel.engine.Comparison.Entry;
import org.flowrel.engine.Result;
import org.flowrel.statistics.Figures;

/** Estimators side by side. A ratio that has no meaning is null in JSON, and blank in a table. */
public record ComparisonOutcome(Asked asked, Comparison comparison) implements Outcome {

    @Override
    public List<String> text() {
        List<String> lines = new ArrayList<>(Prose.wrap(asked.headline(), ""));
        lines.addAll(TextTable.lines(table()));
        lines.add("");
        lines.addAll(Prose.wrap(
                "The ratios hold each estimator against as many crude samples, preparation included. The speed-up is"
                        + " their quotient: how many times as long crude sampling takes to reach the same error.",
                ""));
        if (comparison.entries().size() > 1) {
            lines.add(verdict());
        }
        lines.addAll(Prose.notes(List.of(), asked.reading().caveats()));
        return lines;
    }

    @Override
    public Map<String, Object> tree() {
        Map<String, Object> tree = Trees.document();
        tree.put("results", comparison.entries().stream().map(this::tree).toList());
        tree.put("warnings", warnings());
        return tree;
    }

    @Override
    public Table table() {
        List<String> columns =
                List.of("estimator", "unreliability", "samples", "seconds", "variance ratio", "time ratio", "speed-up");
        List<List<Object>> rows =
                comparison.entries().stream().map(ComparisonOutcome::row).toList();
        return new Table("", columns, rows, rows.size());
    }

    @Override
    public Optional<Asked> subject() {
        return Optional.of(asked);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Entry entry : comparison.entries()) {
            entry.result()
                    .warnings()
                    .forEach(warning -> warnings.add(entry.result().method() + ": " + warning));
        }
        warnings.addAll(comparison.warnings());
        return asked.warningsAnd(warnings);
    }

    /** The most precise answer, whether the others agree, and who was fastest. */
    List<String> summary() {
        List<String> summary = new ArrayList<>();
        comparison.entries().stream()
                .map(Entry::result)
                .filter(result -> !Phrases.isUnmeasured(result.answer()))
                .min(Comparator.comparing(
                                (Result<Estimate> result) -> !result.answer().trusted())
                        .thenComparingDouble(result -> result.answer().relativeError()))
                .ifPresent(best -> summary.add("The most precise answer, by " + best.method()
                        + ", is an unreliability of " + TextTable.text(best.answer()) + "."));
        if (comparison.entries().size() > 1) {
            summary.add(verdict());
        }
        comparison.entries().stream()
                .filter(entry ->
                        entry.speedup().isPresent() && !entry.result().answer().isVague())
                .max(Comparator.comparingDouble(entry -> entry.speedup().orElseThrow()))
                .ifPresent(best -> summary.add(
                        "Of those that sample, " + best.result().method() + " is the fastest, with a" + " speed-up of "
                                + Figures.significant(best.speedup().orElseThrow(), 3) + " over crude sampling."));
        return summary;
    }

    private String verdict() {
        boolean agree = comparison.entries().stream()
                .allMatch(entry -> entry.disagreesWith().isEmpty());
        return agree ? "The estimators agree." : "The estimators DISAGREE: see the warnings.";
    }

    private Map<String, Object> tree(Entry entry) {
        Result<Estimate> result = entry.result();
        Map<String, Object> tree = Trees.estimate(result.answer(), result, result.warnings());
        tree.put("varianceRatio", entry.varianceRatio().orElse(Double.NaN));
        tree.put("timeRatio", entry.timeRatio().orElse(Double.NaN));
        tree.put("speedup", entry.speedup().orElse(Double.NaN));
        tree.put("disagreesWith", entry.disagreesWith());
        tree.put("notes", result.notes());
        tree.putAll(Trees.provenance(asked, result));
        return tree;
    }

    private static List<Object> row(Entry entry) {
        Result<Estimate> result = entry.result();
        return List.of(
                result.method(),
                result.answer(),
                result.samples(),
                Figures.decimal(result.seconds(), 3),
                cell(entry.varianceRatio()),
                cell(entry.timeRatio()),
                cell(entry.speedup()));
    }

    private static Object cell(OptionalDouble ratio) {
        return ratio.isPresent() && Double.isFinite(ratio.getAsDouble()) ? Figures.decimal(ratio.getAsDouble(), 3) : "";
    }
}
