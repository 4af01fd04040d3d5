package org.flowrel.cli.page;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.flowrel.cli.outcome.Tree;
import org.flowrel.report.Block;
import org.flowrel.report.Block.Figure;
import org.flowrel.report.Block.Item;
import org.flowrel.report.Block.Ranking;
import org.flowrel.report.HeatMap;
import org.flowrel.report.HeatMap.Tile;

/** When the risk falls: by month and hour of day where the scenarios have times, and otherwise the worst scenarios. */
final class ScenarioCharts {
    private static final String HOURS = "lossOfLoadHours";
    private static final int RANKED = 12;
    /** A square below this share of the worst rests on a few samples, and is drawn as that. */
    private static final double FAINTEST = 1e-3;

    private ScenarioCharts() {}

    /** Takes the result of {@code service}, and a sentence to add to the captions. */
    static List<Block> of(Tree result, String origin) {
        if (result.get("scenarios").items().isEmpty() || !(Row.known(result, HOURS) > 0)) {
            return List.of();
        }
        List<Block> charts = new ArrayList<>();
        if (result.get("byHour").items().size() > 1
                && result.get("byMonthAndHour").items().stream().anyMatch(cell -> Row.known(cell, HOURS) > 0)) {
            charts.add(byMonthAndHour(result, origin));
        }
        if (result.get("byMonth").items().size() > 1) {
            charts.add(byMonth(result, origin));
        }
        charts.add(worst(result, origin));
        return charts;
    }

    private static Block byMonthAndHour(Tree result, String origin) {
        List<Integer> months = numbers(result.get("byMonth"), "month");
        List<Integer> hours = numbers(result.get("byHour"), "hour");
        List<Tree> cells = result.get("byMonthAndHour").items().stream()
                .filter(cell -> Row.known(cell, HOURS) >= 0)
                .toList();
        double faintest = FAINTEST
                * cells.stream()
                        .mapToDouble(cell -> cell.get(HOURS).number())
                        .max()
                        .orElse(0);
        List<Tile> tiles = cells.stream()
                .map(cell -> new Tile(
                        months.indexOf((int) cell.get("month").number()),
                        hours.indexOf((int) cell.get("hour").number()),
                        cell.get(HOURS).number(),
                        false))
                .toList();
        return new HeatMap(
                "The risk by month and hour of day",
                ("Each square sums the scenarios that begin in that hour, on all days of that month. It is blank where only a range is known. "
                                + origin)
                        .strip(),
                "loss-of-load hours",
                months.stream().map(ScenarioCharts::month).toList(),
                hours.stream().map(hour -> hour + ":00").toList(),
                faintest,
                tiles);
    }

    private static Block byMonth(Tree result, String origin) {
        double whole = result.get(HOURS).number();
        List<Item> items = result.get("byMonth").items().stream()
                .map(month -> {
                    Figure hours = Row.figure(month, HOURS, HOURS + "Interval");
                    return new Item(
                            month((int) month.get("month").number()),
                            new Figure(hours.value() / whole, hours.lower() / whole, hours.upper() / whole));
                })
                .toList();
        return new Ranking("The risk by month", origin, "share of the loss-of-load hours", true, items);
    }

    private static Block worst(Tree result, String origin) {
        List<Item> items = result.get("scenarios").items().stream()
                .limit(RANKED)
                .map(row -> new Item(row.get("name").text(), Row.figure(row, "share", "shareInterval")))
                .toList();
        String caption =
                "A scenario's share is its weight times the probability of falling short in it, over the whole. ";
        return new Ranking("The worst scenarios", (caption + origin).strip(), "share of the risk", true, items);
    }

    private static List<Integer> numbers(Tree entries, String field) {
        return entries.items().stream()
                .map(entry -> (int) entry.get(field).number())
                .toList();
    }

    private static String month(int number) {
        return Month.of(number).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
    }
}
