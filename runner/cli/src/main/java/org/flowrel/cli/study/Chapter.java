package org.flowrel.cli.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.result.Findings.Table;
import org.flowrel.cli.outcome.Digest;
import org.flowrel.cli.page.Plot;
import org.flowrel.cli.page.Row;
import org.flowrel.cli.study.Published.Column;
import org.flowrel.cli.study.Study.Analysis;
import org.jspecify.annotations.Nullable;

/**
 * What one analysis of a study found.
 *
 * @param results of those of its runs that were done
 * @param rows the figures in them
 */
record Chapter(Analysis analysis, List<Done> results, List<Row> rows) {
    private static final int ROWS_SHOWN = 60;

    /** A run with its result. */
    record Done(StudyRun run, Digest digest) {}

    static Chapter of(Analysis analysis, Function<StudyRun, @Nullable Digest> digests) {
        List<Done> results = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        for (StudyRun run : analysis.runs()) {
            Digest digest = digests.apply(run);
            if (digest != null) {
                results.add(new Done(run, digest));
                Row.in(digest.result()).forEach(row -> rows.add(row.within(run.at())));
            }
        }
        return new Chapter(analysis, results, rows);
    }

    boolean isSwept() {
        return !analysis.runs().get(0).at().isEmpty();
    }

    /** What the network must do, if that is the same in all the runs. */
    Optional<String> criterion() {
        List<String> criteria = results.stream()
                .map(done -> done.digest().criterion())
                .distinct()
                .toList();
        return criteria.size() == 1 && !analysis.command().equals("inspect")
                ? Optional.of(criteria.get(0))
                : Optional.empty();
    }

    /** Where the figures of a sweep are lowest and highest. */
    Optional<String> range() {
        List<Row> sorted = rows.stream()
                .filter(row -> !row.estimate().isVague())
                .sorted(Comparator.comparingDouble(row -> row.figure().value()))
                .toList();
        if (sorted.size() < 2) {
            return Optional.empty();
        }
        String among = sorted.size() < rows.size() ? "Where more than its range is known, the " : "The ";
        return Optional.of(among + sorted.get(0).name() + " runs from " + located(sorted.get(0)) + " to "
                + located(sorted.get(sorted.size() - 1)) + ".");
    }

    /** What each run of a sweep has to say beyond its figure. */
    List<String> summaries() {
        return results.stream()
                .filter(done -> !analysis.command().equals("estimate"))
                .map(done -> "At " + Row.label(done.run().at()) + ": "
                        + String.join(" ", done.digest().summary()))
                .toList();
    }

    /** The rows, with the published figures beside them; nothing where a single run's own tables say as much. */
    Optional<Table> table() {
        List<Column> published = published().columns();
        if (rows.isEmpty() || (!isSwept() && published.isEmpty())) {
            return Optional.empty();
        }
        Row first = rows.get(0);
        List<String> places = rows.stream()
                .flatMap(row -> row.at().keySet().stream())
                .distinct()
                .toList();
        List<String> columns = new ArrayList<>(places);
        columns.add(first.name());
        for (Column column : published) {
            columns.addAll(
                    column.figure().equals(first.name())
                            ? List.of("published")
                            : List.of(column.figure(), "published"));
        }
        List<String> extras = Stream.of("samples", "speedup")
                .filter(name -> published.isEmpty()
                        && rows.stream().anyMatch(row -> row.fields().get(name).number() > 0))
                .toList();
        columns.addAll(extras);
        List<List<Object>> cells = new ArrayList<>();
        for (Row row : rows) {
            List<Object> line = new ArrayList<>();
            places.forEach(place -> line.add(row.at().getOrDefault(place, "")));
            line.add(row.estimate());
            for (Column column : published) {
                if (!column.figure().equals(first.name())) {
                    line.add(column.ours(row));
                }
                line.add(column.value(cells.size()));
            }
            for (String name : extras) {
                double value = row.fields().get(name).number();
                line.add(
                        name.equals("samples") && Double.isFinite(value) ? (Object) Math.round(value) : (Object) value);
            }
            cells.add(line);
        }
        return Optional.of(new Table("", columns, cells, ROWS_SHOWN));
    }

    Plot plot() {
        return new Plot(
                rows, rows.isEmpty() ? Map.of() : published().marks(rows.get(0).name()));
    }

    /** Each warning once, with the run that gave it, unless all did. */
    List<String> warnings() {
        Map<String, List<StudyRun>> givers = new LinkedHashMap<>();
        for (Done done : results) {
            done.digest()
                    .warnings()
                    .forEach(warning -> givers.computeIfAbsent(warning, unused -> new ArrayList<>())
                            .add(done.run()));
        }
        List<String> warnings = new ArrayList<>();
        givers.forEach((warning, runs) -> {
            String some = runs.get(0).label() + (runs.size() == 1 ? "" : " and " + (runs.size() - 1) + " more");
            warnings.add((runs.size() == analysis.runs().size() ? analysis.name() : some) + ": " + warning);
        });
        mismatch().ifPresent(warnings::add);
        return warnings;
    }

    Optional<String> mismatch() {
        return results.size() < analysis.runs().size()
                ? Optional.empty()
                : analysis.published().mismatch(rows.size()).map(InputException::getMessage);
    }

    /** Figures that cannot be matched to the rows one for one are not shown at all. */
    private Published published() {
        return analysis.published().mismatch(rows.size()).isEmpty() ? analysis.published() : Published.NONE;
    }

    private static String located(Row row) {
        Table one = new Table("", List.of(""), List.of(List.of(row.estimate())), 1);
        return Digest.cells(one).get(0).get(0) + " at " + Row.label(row.at());
    }
}
