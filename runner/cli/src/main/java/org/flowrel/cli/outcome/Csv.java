package org.flowrel.cli.outcome;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Findings.Table;

/**
 * Writes a table with all its digits. A column of estimates is followed by three more, for their errors and intervals.
 * Whether they are vague comes at the end of the row, so that scripts which count columns are not misled.
 */
final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private Csv() {}

    static void write(Table table, Writer out) throws IOException {
        Table plain = spread(table);
        print(List.copyOf(plain.columns()), out);
        for (List<Object> row : plain.rows()) {
            print(row, out);
        }
    }

    /** The table with plain numbers in place of its estimates. */
    static Table spread(Table table) {
        List<Boolean> spread = IntStream.range(0, table.columns().size())
                .mapToObj(column -> table.rows().stream().anyMatch(row -> row.get(column) instanceof Estimate))
                .toList();
        List<String> header = new ArrayList<>();
        for (int column = 0; column < spread.size(); column++) {
            String name = table.columns().get(column);
            header.addAll(
                    spread.get(column)
                            ? List.of(name, name + " standard error", name + " lower", name + " upper")
                            : List.of(name));
        }
        int[] figures = IntStream.range(0, spread.size()).filter(spread::get).toArray();
        Arrays.stream(figures).forEach(column -> header.add(table.columns().get(column) + " vague"));
        List<List<Object>> rows = new ArrayList<>();
        for (List<Object> row : table.rows()) {
            List<Object> cells = new ArrayList<>();
            for (int column = 0; column < spread.size(); column++) {
                cells.addAll(spread.get(column) ? parts(row.get(column)) : List.of(row.get(column)));
            }
            Arrays.stream(figures)
                    .forEach(column ->
                            cells.add(row.get(column) instanceof Estimate estimate ? estimate.isVague() : ""));
            rows.add(cells);
        }
        return new Table(table.title(), header, rows, rows.size());
    }

    private static List<Object> parts(Object cell) {
        return cell instanceof Estimate estimate
                ? List.of(
                        estimate.value(),
                        estimate.standardError(),
                        estimate.interval().lower(),
                        estimate.interval().upper())
                : List.of(cell, "", "", "");
    }

    private static void print(List<Object> cells, Writer out) throws IOException {
        if (!cells.isEmpty()) {
            FORMAT.printRecord(out, cells.stream().map(Csv::text).toArray());
        }
    }

    private static String text(Object cell) {
        if (cell instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        if (cell instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? number.toString() : "";
        }
        // A spreadsheet would run a name such as =cmd() as a formula.
        String text = cell.toString();
        return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }
}
