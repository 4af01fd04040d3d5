package org.flowrel.cli.outcome;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Findings;
import org.flowrel.api.result.Findings.Table;
import org.flowrel.engine.Comparison;
import org.flowrel.engine.Result;

/**
 * All that is ever shown of an outcome, as plain data: what a study keeps of a run, and what a report is made from.
 * It always passes through JSON, so a run that was kept cannot look different from a new one.
 */
public record Digest(Tree stored) implements Outcome {

    public static Digest of(Outcome outcome) {
        Map<String, Object> all = Trees.map("result", outcome.tree(), "text", outcome.text());
        all.putAll(Trees.map("table", tree(Csv.spread(outcome.table())), "warnings", outcome.warnings()));
        outcome.subject()
                .ifPresent(
                        asked -> all.putAll(Trees.map("question", asked.headline(), "criterion", asked.criterion())));
        if (outcome instanceof EstimateOutcome estimate) {
            all.putAll(telling(List.of(estimate.sentence()), estimate.tables()));
            Map<String, String> facts = estimate.facts();
            facts.remove(EstimateOutcome.METHOD);
            all.putAll(Trees.map("facts", facts, "method", Prose.method(estimate.result())));
            all.put("histories", List.of(history(estimate.result())));
        } else if (outcome instanceof ComparisonOutcome comparison) {
            all.putAll(telling(comparison.summary(), List.of(comparison.table())));
            List<Comparison.Entry> entries = comparison.comparison().entries();
            all.put(
                    "histories",
                    entries.stream().map(entry -> history(entry.result())).toList());
        } else if (outcome instanceof AnalysisOutcome analysis) {
            all.putAll(telling(analysis.result().answer()));
            all.put("method", Prose.method(analysis.result()));
        } else if (outcome instanceof FindingsOutcome findings) {
            all.putAll(telling(findings.findings()));
        } else {
            all.putAll(telling(List.of(), List.of(outcome.table())));
        }
        try {
            return new Digest(Tree.parse(new Tree(all).json()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A table's cells as people read them, each figure rounded to its error. */
    public static List<List<String>> cells(Table table) {
        return table.rows().stream()
                .map(row -> row.stream().map(TextTable::text).toList())
                .toList();
    }

    /** The outcome's JSON. */
    public Tree result() {
        return stored.get("result");
    }

    /** What was asked, in a sentence; empty if nothing was. */
    public String question() {
        return stored.get("question").text();
    }

    /** What the network must do, in a sentence. */
    public String criterion() {
        return stored.get("criterion").text();
    }

    /** The answer, in sentences. */
    public List<String> summary() {
        return stored.get("summary").texts();
    }

    /** The main figures as text, by their labels. */
    public Map<String, Object> facts() {
        return stored.get("facts").fields();
    }

    /** Who did the work, and how much of it. */
    public String method() {
        return stored.get("method").text();
    }

    /** The tables that are meant for people. */
    public List<Table> tables() {
        return stored.get("tables").items().stream().map(Digest::table).toList();
    }

    /** For each estimator that ran, its {@code name} and its {@code points}: samples, value, lower and upper. */
    public List<Tree> histories() {
        return stored.get("histories").items();
    }

    @Override
    public List<String> text() {
        return stored.get("text").texts();
    }

    @Override
    public Map<String, Object> tree() {
        return result().fields();
    }

    @Override
    public Table table() {
        return table(stored.get("table"));
    }

    @Override
    public List<String> warnings() {
        return stored.get("warnings").texts();
    }

    private static Map<String, Object> telling(Findings findings) {
        return telling(findings.summary(), findings.tables());
    }

    private static Map<String, Object> telling(List<String> summary, List<Table> tables) {
        List<Object> shown = new ArrayList<>();
        for (Table table : tables) {
            if (table.shown() > 0) {
                shown.add(Trees.map("title", table.title(), "columns", table.columns(), "rows", cells(table)));
            }
        }
        return Trees.map("summary", summary, "tables", shown);
    }

    private static Map<String, Object> history(Result<Estimate> result) {
        List<Object> points = new ArrayList<>();
        for (Result.Checkpoint point : result.history()) {
            Estimate seen = point.estimate();
            points.add(List.of(
                    point.samples(),
                    seen.value(),
                    seen.interval().lower(),
                    seen.interval().upper()));
        }
        return Trees.map("name", result.method(), "points", points);
    }

    private static Map<String, Object> tree(Table table) {
        return Trees.map("title", table.title(), "columns", table.columns(), "rows", table.rows());
    }

    private static Table table(Tree tree) {
        List<List<Object>> rows = tree.get("rows").items().stream()
                .map(row -> row.items().stream()
                        .map(cell -> Objects.requireNonNullElse(cell.value(), ""))
                        .toList())
                .toList();
        return new Table(tree.get("title").text(), tree.get("columns").texts(), rows, rows.size());
    }
}
