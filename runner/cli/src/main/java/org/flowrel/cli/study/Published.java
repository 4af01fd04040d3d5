package org.flowrel.cli.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowrel.analysis.Phrases;
import org.flowrel.api.InputException;
import org.flowrel.api.result.Findings;
import org.flowrel.cli.outcome.Tree;
import org.flowrel.cli.page.Row;
import org.flowrel.statistics.Figures;

/** Figures from elsewhere, to show beside an analysis's own. They play no part in any run. */
record Published(List<Column> columns) {
    static final Published NONE = new Published(List.of());
    static final List<String> FIGURES = List.of(
            "unreliability", "reliability", "criticality", "lowerBound", "upperBound", "variance", "varianceRatio");

    private static final int DIGITS = 4;

    /**
     * One kind of figure.
     *
     * @param values as written, one for each row; empty where there is none
     */
    record Column(Yaml source, List<String> values) {
        String figure() {
            return source.key();
        }

        String value(int row) {
            return row < values.size() ? values.get(row) : "";
        }

        /** Our figure of this kind, as text. */
        String ours(Row row) {
            if (row.estimate().isVague() && figure().endsWith("reliability")) {
                return figure().equals("reliability")
                        ? Phrases.availability(row.estimate())
                        : Phrases.cell(row.estimate());
            }
            Tree fields = row.fields();
            double value = row.figure().value();
            double variance = Math.pow(fields.get("standardError").number(), 2);
            double ours = switch (figure()) {
                case "lowerBound" -> fields.get("bounds").get("lower").number();
                case "upperBound" -> fields.get("bounds").get("upper").number();
                case "variance" -> variance;
                case "varianceRatio" ->
                    fields.has(figure())
                            ? fields.get(figure()).number()
                            : value * (1 - value) / fields.get("samples").number() / variance;
                default -> fields.get(figure()).number();
            };
            if (!Double.isFinite(ours)) {
                return "";
            }
            return figure().equals("reliability")
                    ? BigDecimal.ONE
                            .subtract(new BigDecimal(Figures.of(row.estimate())))
                            .toPlainString()
                    : Figures.significant(ours, DIGITS);
        }
    }

    static Published read(Yaml published) {
        List<Column> columns = new ArrayList<>();
        for (Yaml list : published.entries(FIGURES).values()) {
            columns.add(new Column(
                    list, list.items().stream().map(Published::number).toList()));
        }
        return new Published(columns);
    }

    /** The error, unless each list has a value for each of so many rows. */
    Optional<InputException> mismatch(int rows) {
        return columns.stream()
                .filter(column -> column.values().size() != rows)
                .findFirst()
                .map(column -> column.source()
                        .error("There are " + column.values().size() + " published figures for " + rows
                                + " results. Give one for each, or ~ where there is none."));
    }

    /** The values that can be drawn among rows of this figure, by the row's position. */
    Map<Integer, Double> marks(String figure) {
        Map<Integer, Double> marks = new HashMap<>();
        for (Column column : columns) {
            boolean complement = column.figure().equals("reliability") && figure.equals(Findings.UNRELIABILITY);
            for (int row = 0; row < column.values().size(); row++) {
                if (!column.value(row).isEmpty()
                        && (complement || column.figure().equals(figure))) {
                    BigDecimal value = new BigDecimal(column.value(row));
                    marks.put(
                            row,
                            (complement ? BigDecimal.ONE.subtract(value, MathContext.DECIMAL128) : value)
                                    .doubleValue());
                }
            }
        }
        return marks;
    }

    private static String number(Yaml item) {
        if (item.isUnset()) {
            return "";
        }
        if (!item.text().matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?")) {
            throw item.error("'" + item.text() + "' is not a number. Write it like 0.25 or 1e-6, or ~ for none.");
        }
        return item.text();
    }
}
