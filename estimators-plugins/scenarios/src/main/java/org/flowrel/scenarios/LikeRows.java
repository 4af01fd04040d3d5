package org.flowrel.scenarios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.preparation.MassLine;
import org.flowrel.tilting.rows.ScenarioSpace;

/** Rows that are the same problem, such as all the calm days, or of one {@link RowBands band}. One plan serves them all. */
final class LikeRows {
    private final int[] rows;
    private final MassLine line;

    LikeRows(ScenarioSpace space, int[] members) {
        rows = members.clone();
        line = new MassLine(
                Arrays.stream(rows).mapToDouble(space.laws()::probability).toArray());
    }

    /** The kinds of row, unless there are more than this. */
    static Optional<List<LikeRows>> of(ScenarioSpace space, int most) {
        Map<List<Object>, List<Integer>> kinds = new LinkedHashMap<>();
        int[] varying = space.laws().varying();
        for (int row : space.rows()) {
            List<Object> key = new ArrayList<>(List.of(space.laws().demand(row)));
            Arrays.stream(varying).forEach(component -> key.add(space.laws().distribution(row, component)));
            kinds.computeIfAbsent(key, absent -> new ArrayList<>()).add(row);
            if (kinds.size() > most) {
                return Optional.empty();
            }
        }
        return Optional.of(kinds.values().stream()
                .map(rows ->
                        new LikeRows(space, rows.stream().mapToInt(row -> row).toArray()))
                .toList());
    }

    int first() {
        return rows[0];
    }

    int[] rows() {
        return rows.clone();
    }

    double probability() {
        return line.total();
    }

    /** One of the rows, by its weight. */
    int draw(RandomStream random) {
        return rows[line.at(random.nextDouble())];
    }
}
