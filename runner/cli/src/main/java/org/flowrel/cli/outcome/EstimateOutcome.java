package org.flowrel.cli.outcome;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowrel.analysis.Phrases;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Findings.Table;
import org.flowrel.api.result.Interval;
import org.flowrel.engine.Result;
import org.flowrel.statistics.Figures;

/**
 * The unreliability, as an answer to what was asked.
 *
 * @param credibility whether to add Fishman's credibility figures
 */
public record EstimateOutcome(Asked asked, Result<Estimate> result, Recurrence recurrence, boolean credibility)
        implements Outcome {
    static final String METHOD = "Method";

    private static final int LABEL_WIDTH = 16;
    /** Figures have ten digits, so a smaller relative error would not show. */
    private static final double LAST_DIGIT = 1e-10;
    /** Above this, "1 in N" is coarser than the figure itself. */
    private static final double ODDS_BELOW = 0.2;
    /** Below this relative error, three digits need no error beside them. */
    private static final double SHARP = 5e-4;

    @Override
    public List<String> text() {
        List<String> lines = new ArrayList<>(Prose.wrap(asked.headline(), ""));
        lines.add("");
        facts().forEach((label, value) -> lines.addAll(field(label, value)));
        tables().forEach(table -> lines.addAll(TextTable.lines(table)));
        lines.addAll(Prose.notes(result.notes(), asked.reading().caveats()));
        return lines;
    }

    @Override
    public Map<String, Object> tree() {
        Map<String, Object> tree = Trees.estimate(result.answer(), result, warnings());
        tree.putAll(inTime());
        tree.put("notes", result.notes());
        if (showsCredibility()) {
            tree.put("credibility", new Credibility(result).tree());
        }
        tree.putAll(Trees.provenance(asked, result));
        return tree;
    }

    /** One row, with the JSON's names; or else the credibility's rows. */
    @Override
    public Table table() {
        if (showsCredibility()) {
            return new Credibility(result).table();
        }
        Map<String, Object> cells = Trees.map();
        Trees.estimate(result.answer(), result, List.of()).forEach((name, value) -> {
            if (value instanceof Map<?, ?> parts) {
                parts.forEach((part, inner) -> cells.put(name + "." + part, inner));
            } else {
                cells.put(name, value);
            }
        });
        cells.remove("formatVersion");
        cells.put("warnings", String.join(" ", warnings()));
        recurrence.fields(result.answer()).figures().forEach((name, figure) -> cells.put(name, figure.value()));
        // As in other tables, the flags come last.
        cells.remove("vague");
        cells.put("vague", result.answer().isVague());
        recurrence
                .fields(result.answer())
                .figures()
                .forEach((name, figure) -> cells.put(name + "Vague", figure.isVague()));
        return new Table("", List.copyOf(cells.keySet()), List.of(List.copyOf(cells.values())), 1);
    }

    @Override
    public Optional<Asked> subject() {
        return Optional.of(asked);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = asked.warningsAnd(result.warnings());
        if (credibility && !showsCredibility()) {
            warnings.add(
                    "There are no credibility figures: they need an estimator that counts failures, such as crude.");
        }
        return warnings;
    }

    /** The answer in a sentence. */
    String sentence() {
        Estimate estimate = shown();
        Interval interval = estimate.interval();
        String figure = unreliability(estimate);
        if (estimate.isVague()) {
            String sure = interval.method().equals("certain")
                    ? ""
                    : ", with " + Prose.percent(interval.level()) + " confidence";
            figure = Phrases.figure(estimate) + sure;
        } else if (estimate.relativeError() < SHARP && estimate.value() > 0 && estimate.value() < ODDS_BELOW) {
            figure = Figures.significant(estimate.value(), 3) + ", about 1 in " + odds(estimate.value());
        }
        return "The probability that " + asked.file() + " fails to " + asked.duty() + " is " + figure + ".";
    }

    /** The figures as text, by their labels. */
    Map<String, String> facts() {
        Estimate estimate = shown();
        Interval interval = estimate.interval();
        Bounds bounds = estimate.bounds();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Unreliability", unreliability(estimate));
        if (!Trees.hasConverged(estimate, result)) {
            facts.put("Not converged", "the run ended before the figure was as precise as was asked");
        }
        if (!estimate.exact() && !interval.method().equals("certain")) {
            String range = Phrases.ends(interval.lower(), interval.upper());
            facts.put(Prose.percent(interval.level()) + " interval", range + " (" + interval.method() + ")");
        }
        if (!estimate.exact()
                && (!bounds.equals(Bounds.NONE) || interval.method().equals("certain"))) {
            facts.put("Certain bounds", Phrases.ends(bounds.lower(), bounds.upper()));
        }
        if (!estimate.isVague()) {
            facts.put("Reliability", reliability(estimate));
            recurrence.describe(estimate, facts);
        }
        facts.put(METHOD, Prose.method(result));
        return facts;
    }

    List<Table> tables() {
        return showsCredibility() ? List.of(new Credibility(result).table()) : List.of();
    }

    private Map<String, Object> inTime() {
        return Trees.fields(recurrence.fields(result.answer()), estimate -> Map.of());
    }

    /** Bounds that only floating-point rounding keeps apart would show seventeen digits, and an error in the last. */
    private Estimate shown() {
        Estimate estimate = result.answer();
        boolean closed = estimate.value() > 0 && estimate.bounds().width() <= TextTable.ROUNDING * estimate.value();
        return closed ? Estimate.exactly(estimate.value(), estimate.interval().level()) : estimate;
    }

    private boolean showsCredibility() {
        return credibility && !result.counts().isEmpty();
    }

    private static String unreliability(Estimate estimate) {
        double value = estimate.value();
        if (estimate.isVague()) {
            return Phrases.cell(estimate);
        }
        String precision =
                estimate.exact() ? " (exact)" : " ± " + Figures.percent(Math.max(LAST_DIGIT, estimate.relativeError()));
        boolean oddsHelp = value > 0 && value < ODDS_BELOW;
        return Figures.of(estimate) + precision + (oddsHelp ? ", about 1 in " + odds(value) : "");
    }

    private static String odds(double probability) {
        double odds =
                Figures.decimal(Math.min(1 / probability, Double.MAX_VALUE), 2).doubleValue();
        return odds < 1e12 ? Figures.count(Math.round(odds)) : Figures.significant(odds, 2);
    }

    /** Subtracted as a decimal, so that the nines are all there; beyond a dozen, nobody would count them. */
    private static String reliability(Estimate estimate) {
        String failure = Figures.of(estimate);
        return estimate.value() > 0 && estimate.value() < 1e-12
                ? "1 - " + failure
                : BigDecimal.ONE.subtract(new BigDecimal(failure)).toPlainString();
    }

    private static List<String> field(String label, String value) {
        return Prose.wrap(value, "  " + label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())));
    }
}
