package org.flowrel.cli.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowrel.cli.outcome.Digest;
import org.flowrel.cli.outcome.Tree;
import org.flowrel.report.Block;
import org.flowrel.report.Block.Chart;
import org.flowrel.report.Block.Figure;
import org.flowrel.report.Block.Item;
import org.flowrel.report.Block.Point;
import org.flowrel.report.Block.Ranking;
import org.flowrel.report.Block.Series;
import org.flowrel.report.Block.Shape;
import org.flowrel.report.Parts;
import org.flowrel.statistics.Figures;

/** The charts that one result allows, beside that of its rows. */
record Charts(Digest digest, Parts parts) {
    private static final int RANKED = 12;
    private static final int CUT_CURVES = 6;

    List<Block> all() {
        List<Block> charts = new ArrayList<>();
        frontier().ifPresent(charts::add);
        PairGrid.of(digest.result(), parts).ifPresent(charts::add);
        charts.addAll(ScenarioCharts.of(digest.result(), ""));
        importance().ifPresent(charts::add);
        cuts().ifPresent(charts::add);
        cutsByAvailability().ifPresent(charts::add);
        speedups().ifPresent(charts::add);
        convergence().ifPresent(charts::add);
        return charts;
    }

    /** Such as "95% ", for the interval of some fields. */
    static String level(Tree fields) {
        double level = fields.get("interval").get("level").number();
        return Double.isFinite(level) ? Figures.significant(100 * level, 12) + "% " : "";
    }

    private Optional<Block> frontier() {
        List<Tree> plans = digest.result().get("frontier").items();
        if (plans.size() < 2) {
            return Optional.empty();
        }
        String figure = plans.get(0).get("figure").text();
        List<Point> points = plans.stream()
                .map(plan -> new Point(plan.get("cost").number(), Row.figure(plan, figure, "interval")))
                .toList();
        String caption =
                "The best plan found at each cost, from today's network to the plan chosen. Where the steps grow"
                        + " flat, more money buys little. A band is a " + level(plans.get(0)) + "interval.";
        String axis = figure.equals("expectedShortfall") ? "expected shortfall" : figure;
        return Optional.of(new Chart(
                "What each cost buys", caption, "cost", axis, List.of(new Series("", Shape.STEP_AFTER, points))));
    }

    private Optional<Block> importance() {
        List<Item> items = digest.result().get("components").items().stream()
                .filter(component -> Row.known(component, "fussellVesely") > 0)
                .sorted(Comparator.comparingDouble(
                        component -> -component.get("fussellVesely").number()))
                .limit(RANKED)
                .map(component -> new Item(
                        parts.name(Highlights.part(component)),
                        Row.figure(component, "fussellVesely", "fussellVeselyInterval")))
                .toList();
        String caption = "The Fussell-Vesely importance, with its interval. Shares overlap, so they may add up to"
                + " more than 100%.";
        return ranking("What to fix first", caption, "share of the risk that would go if it never failed", true, items);
    }

    private Optional<Block> cuts() {
        List<Item> items = digest.result().get("cuts").items().stream()
                .filter(cut -> Row.known(cut, "criticality") >= 0)
                .limit(RANKED)
                .map(cut -> new Item(parts.name(Highlights.cut(cut)), Row.figure(cut, "criticality", "interval")))
                .toList();
        return ranking("The critical cuts", Highlights.condition(digest.result()), "criticality", true, items);
    }

    private Optional<Block> cutsByAvailability() {
        List<Row> rows = new ArrayList<>();
        List<Tree> cuts = digest.result().get("cuts").items();
        for (int i = 0; i < Math.min(cuts.size(), CUT_CURVES); i++) {
            Map<String, String> at = Map.of("cut", (i + 1) + ": " + parts.name(Highlights.cut(cuts.get(i))));
            Row.ofPoints(cuts.get(i).get("points").items()).forEach(row -> rows.add(row.within(at)));
        }
        boolean repeatsTheRows = cuts.size() == 1 && !Row.in(digest.result()).isEmpty();
        return repeatsTheRows ? Optional.empty() : new Plot(rows).block();
    }

    private Optional<Block> speedups() {
        List<Item> items = digest.result().get("results").items().stream()
                .filter(result -> result.get("speedup").number() > 0 && Row.known(result, "unreliability") >= 0)
                .map(result -> new Item(
                        result.get("estimator").text(),
                        Figure.exactly(result.get("speedup").number())))
                .toList();
        String caption = "How many times as long crude sampling takes to reach the same error. A result without"
                + " sampling error has no such ratio.";
        return ranking("The speed-up over crude sampling", caption, "speed-up", false, items);
    }

    private Optional<Block> convergence() {
        List<Series> series = new ArrayList<>();
        for (Tree history : digest.histories()) {
            List<Point> points = history.get("points").items().stream()
                    .map(Tree::items)
                    .filter(cells -> cells.get(0).number() > 0)
                    .map(cells -> new Point(
                            cells.get(0).number(),
                            new Figure(
                                    cells.get(1).number(),
                                    cells.get(2).number(),
                                    cells.get(3).number())))
                    .toList();
            if (points.size() > 1) {
                series.add(new Series(history.get("name").text(), Shape.LINE, points));
            }
        }
        String caption = "The estimate as the samples grew, in the band of its " + level(digest.result()) + "interval.";
        return series.isEmpty()
                ? Optional.empty()
                : Optional.of(new Chart("Convergence", caption, "samples", "unreliability", series));
    }

    private static Optional<Block> ranking(
            String title, String caption, String axis, boolean shares, List<Item> items) {
        return items.isEmpty() ? Optional.empty() : Optional.of(new Ranking(title, caption, axis, shares, items));
    }
}
