package org.flowrel.cli.page;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.flowrel.report.Block;
import org.flowrel.report.Block.Chart;
import org.flowrel.report.Block.Figure;
import org.flowrel.report.Block.Item;
import org.flowrel.report.Block.Point;
import org.flowrel.report.Block.Ranking;
import org.flowrel.report.Block.Series;
import org.flowrel.report.Block.Shape;

/**
 * Draws rows: as curves along the quantity that takes the most values, or else side by side.
 *
 * @param published figures from elsewhere, by the position of their row
 */
public record Plot(List<Row> rows, Map<Integer, Double> published) {
    private static final int MOST_CURVES = 14;
    private static final int MOST_ITEMS = 60;
    /** From this many points on, a curve of flows is drawn as the staircase that it is. */
    private static final int STEPS_FROM = 12;
    /** These may look like numbers, but nothing lies between two of them. */
    private static final Set<String> NAMES = Set.of("seed", "link", "source", "sink", "vector", "cut");

    public Plot(List<Row> rows) {
        this(rows, Map.of());
    }

    /** Nothing, for a single figure. */
    public Optional<Block> block() {
        if (rows.size() < 2) {
            return Optional.empty();
        }
        return Optional.of(rows.get(0).at().keySet().stream()
                .filter(key -> !NAMES.contains(key) && values(key) > 1)
                .filter(key -> rows.stream().allMatch(row -> Double.isFinite(x(row, key))))
                .max(Comparator.comparingLong(this::values))
                .map(this::curves)
                .orElseGet(this::sideBySide));
    }

    private Block curves(String axis) {
        Map<String, List<Point>> curves = new LinkedHashMap<>();
        List<Point> marks = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            Map<String, String> others = new LinkedHashMap<>(row.at());
            others.remove(axis);
            curves.computeIfAbsent(Row.label(others), unused -> new ArrayList<>())
                    .add(new Point(x(row, axis), row.figure()));
            Double value = published.get(i);
            if (value != null) {
                marks.add(new Point(x(row, axis), Figure.exactly(value)));
            }
        }
        List<Series> series = new ArrayList<>();
        curves.entrySet().stream()
                .limit(MOST_CURVES)
                .forEach(curve -> series.add(new Series(
                        curve.getKey().isEmpty() && !marks.isEmpty() ? "flowrel" : curve.getKey(),
                        shape(axis),
                        curve.getValue())));
        if (!marks.isEmpty()) {
            series.add(new Series("published", Shape.REFERENCE, marks));
        }
        String caption = "Bands are " + intervals() + first(MOST_CURVES, curves.size());
        return new Chart("The " + figure() + " by " + axis, caption, axis, figure(), series);
    }

    private Block sideBySide() {
        List<Item> items = new ArrayList<>();
        for (int i = 0; i < Math.min(rows.size(), MOST_ITEMS); i++) {
            Map<String, String> at = rows.get(i).at();
            String name = at.keySet().equals(Set.of("estimator")) ? String.join("", at.values()) : Row.label(at);
            items.add(new Item(name, rows.get(i).figure()));
            Double value = published.get(i);
            if (value != null) {
                items.add(new Item("published for " + name, Figure.exactly(value)));
            }
        }
        String title = "The " + figure() + " by "
                + String.join(" and ", rows.get(0).at().keySet());
        return new Ranking(
                title, "Whiskers are " + intervals() + first(MOST_ITEMS, rows.size()), figure(), false, items);
    }

    private Shape shape(String axis) {
        if (!rows.get(0).fields().has(axis) || values(axis) < STEPS_FROM) {
            return Shape.LINE;
        }
        return switch (axis) {
            case "capacity" -> Shape.STEP_AFTER;
            case "demand" -> Shape.STEP_BEFORE;
            default -> Shape.LINE;
        };
    }

    private String figure() {
        return rows.get(0).name();
    }

    private String intervals() {
        return Charts.level(rows.get(0).fields()) + "intervals; where none shows, it is too narrow to see.";
    }

    private long values(String key) {
        return rows.stream().map(row -> row.at().get(key)).distinct().count();
    }

    private static String first(int shown, int count) {
        return count > shown ? " These are the first " + shown + " of " + count + "." : "";
    }

    private static double x(Row row, String key) {
        try {
            return new BigDecimal(row.at().getOrDefault(key, "")).doubleValue();
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }
}
