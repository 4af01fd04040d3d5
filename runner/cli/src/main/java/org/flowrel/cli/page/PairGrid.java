package org.flowrel.cli.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.flowrel.cli.outcome.Tree;
import org.flowrel.report.Block;
import org.flowrel.report.HeatMap;
import org.flowrel.report.HeatMap.Tile;
import org.flowrel.report.Parts;

/** The heat map of a table of pairs, with the nodes that are served worst first. */
final class PairGrid {
    /** More rows than this could not be labelled, so nodes then share them. */
    private static final int MOST_ROWS = 60;

    private PairGrid() {}

    static Optional<Block> of(Tree result, Parts parts) {
        List<Tree> pairs = result.get("pairs").items().stream()
                .filter(pair -> Double.isFinite(minutes(pair)))
                .toList();
        if (pairs.size() < 2) {
            return Optional.empty();
        }
        List<String> nodes = worstFirst(pairs);
        int perRow = (nodes.size() + MOST_ROWS - 1) / MOST_ROWS;
        Map<String, Integer> rows = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            rows.put(nodes.get(i), i / perRow);
            int others = Math.min(perRow, nodes.size() - i) - 1;
            if (i % perRow == 0) {
                names.add(parts.node(nodes.get(i)) + (others == 0 ? "" : " +" + others));
            }
        }
        boolean directed = Boolean.TRUE.equals(result.get("directed").value());
        Map<Integer, Tile> tiles = new TreeMap<>();
        for (Tree pair : pairs) {
            int from = rows.getOrDefault(pair.get("from").text(), 0);
            int to = rows.getOrDefault(pair.get("to").text(), 0);
            boolean misses = Boolean.FALSE.equals(pair.get("meetsTarget").value());
            tiles.merge(from * MOST_ROWS + to, new Tile(from, to, minutes(pair), misses), PairGrid::worse);
            if (!directed) {
                tiles.merge(to * MOST_ROWS + from, new Tile(to, from, minutes(pair), misses), PairGrid::worse);
            }
        }
        String caption = "From the row's node to the column's, with the nodes that are served worst first."
                + (perRow == 1
                        ? ""
                        : " Each row and column stands for " + perRow + " nodes, and a square shows their worst pair.")
                + (pairs.size() < result.get("pairs").items().size()
                        ? " Pairs of which only a range is known are left out."
                        : "");
        return Optional.of(
                new HeatMap("Downtime by pair", caption, "minutes down a year", names, List.copyOf(tiles.values())));
    }

    private static List<String> worstFirst(List<Tree> pairs) {
        Map<String, DoubleSummaryStatistics> byNode = new LinkedHashMap<>();
        for (Tree pair : pairs) {
            for (String end : List.of("from", "to")) {
                byNode.computeIfAbsent(pair.get(end).text(), unused -> new DoubleSummaryStatistics())
                        .accept(minutes(pair));
            }
        }
        return byNode.entrySet().stream()
                .sorted(Comparator.comparingDouble(node -> -node.getValue().getAverage()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Tile worse(Tile one, Tile other) {
        return new Tile(
                one.row(), one.column(), Math.max(one.value(), other.value()), one.flagged() || other.flagged());
    }

    private static double minutes(Tree pair) {
        return Row.known(pair, "minutesPerYear");
    }
}
