package org.flowrel.cli.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Findings;
import org.flowrel.api.result.Interval;
import org.flowrel.cli.outcome.Tree;
import org.flowrel.report.Block.Figure;

/**
 * One figure among results: a whole estimate, an estimator's in a comparison, or a point of a curve. Rows are found by
 * the shape of the JSON, so any analysis that has {@code points} gets its curve.
 *
 * @param at where it lies, such as at a demand of 50
 * @param name the field that holds the figure, with {@code standardError} and {@code interval} beside it
 */
public record Row(Map<String, String> at, String name, Tree fields) {

    public static List<Row> in(Tree result) {
        if (result.has("results")) {
            return along(result.get("results").items(), "estimator");
        }
        List<Tree> frontier = result.get("frontier").items();
        if (!frontier.isEmpty()) {
            // It ends with the plan that was chosen.
            return of(Map.of(), frontier.get(frontier.size() - 1)).stream().toList();
        }
        // Where cuts are ranked, the points only say how much the ranking covers.
        boolean namesCuts = result.get("options").fields().keySet().stream().anyMatch(key -> key.endsWith("cut"));
        if (result.has("points") && (namesCuts || !result.has("cuts"))) {
            return ofPoints(result.get("points").items());
        }
        return result.has(Findings.UNRELIABILITY)
                ? of(Map.of(), result).stream().toList()
                : List.of();
    }

    /**
     * Points lie along the field that they name as their {@code axis}. Those that name none lie along their first field,
     * or along the second where only that tells them apart.
     */
    static List<Row> ofPoints(List<Tree> points) {
        if (!points.isEmpty() && points.get(0).has("axis")) {
            return along(points, points.get(0).get("axis").text());
        }
        List<String> names = points.isEmpty()
                ? List.of()
                : List.copyOf(points.get(0).fields().keySet());
        return names.stream()
                .limit(2)
                .filter(name -> points.stream()
                                .map(point -> point.get(name).text())
                                .distinct()
                                .count()
                        == points.size())
                .findFirst()
                .map(name -> along(points, name))
                .orElse(List.of());
    }

    /** Such as "demand 50, seed 2". */
    public static String label(Map<String, String> at) {
        return at.entrySet().stream()
                .map(place -> place.getKey() + " " + place.getValue())
                .collect(Collectors.joining(", "));
    }

    /** The same row, within a sweep. */
    public Row within(Map<String, String> outer) {
        Map<String, String> all = new LinkedHashMap<>(outer);
        at.forEach((key, value) -> all.put(outer.containsKey(key) ? "at " + key : key, value));
        return new Row(all, name, fields);
    }

    public Figure figure() {
        return figure(fields, name, "interval");
    }

    public Estimate estimate() {
        Figure figure = figure();
        Tree interval = fields.get("interval");
        return new Estimate(
                fields.get(name).number(),
                fields.get("standardError").number(),
                new Interval(
                        figure.lower(),
                        figure.upper(),
                        interval.get("level").number(),
                        interval.get("method").text()),
                Bounds.NONE,
                Boolean.TRUE.equals(fields.get("exact").value()),
                true,
                List.of());
    }

    /** A figure's value; or NaN, which is neither drawn nor ranked, if it is flagged as vague. */
    static double known(Tree fields, String name) {
        Tree flag = fields.get(fields.has(name + "Vague") ? name + "Vague" : "vague");
        return Boolean.TRUE.equals(flag.value()) ? Double.NaN : fields.get(name).number();
    }

    static Figure figure(Tree fields, String name, String intervalName) {
        Tree interval = fields.get(intervalName);
        return new Figure(
                known(fields, name),
                interval.get("lower").number(),
                interval.get("upper").number());
    }

    private static List<Row> along(List<Tree> items, String axis) {
        return items.stream()
                .flatMap(item -> of(Map.of(axis, item.get(axis).text()), item).stream())
                .toList();
    }

    private static Optional<Row> of(Map<String, String> at, Tree fields) {
        List<String> names = List.copyOf(fields.fields().keySet());
        int error = names.indexOf("standardError");
        if (error < 1) {
            return Optional.empty();
        }
        String name = fields.has(Findings.UNRELIABILITY) ? Findings.UNRELIABILITY : names.get(error - 1);
        name = fields.has("figure") ? fields.get("figure").text() : name;
        Figure figure = figure(fields, name, "interval");
        boolean isKnown = Double.isFinite(fields.get(name).number() + figure.lower() + figure.upper());
        return isKnown ? Optional.of(new Row(at, name, fields)) : Optional.empty();
    }
}
