package org.flowrel.cli.outcome;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.flowrel.analysis.Phrases;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Findings.Table;
import org.flowrel.statistics.Figures;

/** Lays a table out in columns, with each figure rounded to its error. */
final class TextTable {
    private static final int DIGITS = 6;
    /** A relative error that is only that of floating-point sums. */
    static final double ROUNDING = 1e-12;

    private TextTable() {}

    /** The table's lines, after a blank one. */
    static List<String> lines(Table table) {
        List<List<Object>> shown =
                table.rows().subList(0, Math.min(table.shown(), table.rows().size()));
        List<List<String>> cells = new ArrayList<>(List.of(table.columns()));
        shown.forEach(row -> cells.add(row.stream().map(TextTable::text).toList()));
        List<StringBuilder> rows =
                cells.stream().map(row -> new StringBuilder()).toList();
        for (int column = 0; column < table.columns().size(); column++) {
            int index = column;
            int width = cells.stream()
                    .mapToInt(row -> row.get(index).length())
                    .max()
                    .orElse(0);
            boolean toTheRight = shown.stream().allMatch(row -> isAmount(row.get(index)));
            for (int row = 0; row < cells.size(); row++) {
                String cell = cells.get(row).get(column);
                String padding = " ".repeat(width - cell.length());
                rows.get(row).append("  ").append(toTheRight ? padding + cell : cell + padding);
            }
        }
        List<String> lines = new ArrayList<>(List.of(""));
        if (!table.title().isEmpty()) {
            lines.add(table.title());
        }
        rows.forEach(row -> lines.add(row.toString()));
        if (shown.size() < table.rows().size()) {
            lines.add("  ... and " + Figures.count(table.rows().size() - shown.size()) + " more");
        }
        return lines;
    }

    /** An estimate as its value and half its interval; with the interval, if that is far from symmetric; or as a range. */
    static String text(Estimate estimate) {
        if (estimate.isVague()) {
            return Phrases.cell(estimate);
        }
        double error = estimate.interval().halfWidth();
        if (error <= ROUNDING * Math.abs(estimate.value())) {
            return Figures.rounded(estimate.value(), 0);
        }
        if (Phrases.isLopsided(estimate)) {
            return Phrases.withEnds(estimate);
        }
        String value = Figures.of(estimate);
        // Written like the value, the error shows which of its digits are in doubt.
        return value + " ± "
                + (value.contains("e")
                        ? Figures.significant(error, 2)
                        : Figures.decimal(error, 2).toPlainString());
    }

    private static boolean isAmount(Object cell) {
        return cell instanceof Long || cell instanceof Integer || cell instanceof BigDecimal || "".equals(cell);
    }

    static String text(Object cell) {
        if (cell instanceof Estimate estimate) {
            return text(estimate);
        }
        if (cell instanceof Long || cell instanceof Integer) {
            return Figures.count(((Number) cell).longValue());
        }
        if (cell instanceof Double real) {
            return real.isNaN() ? "" : Figures.significant(real, DIGITS);
        }
        return cell instanceof BigDecimal decimal
                ? decimal.toPlainString()
                : cell.toString().replace('\n', ' ');
    }
}
