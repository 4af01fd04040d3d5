package org.flowrel.cli.outcome;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.api.result.Findings;
import org.flowrel.api.result.Interval;
import org.flowrel.api.spi.Goal;
import org.flowrel.engine.Flowrel;
import org.flowrel.engine.Result;
import org.flowrel.engine.Settings;
import org.flowrel.engine.StoppedBy;

/** The parts of the JSON that commands share. Scripts rely on these names: add to them, but change none. */
final class Trees {
    private static final int FORMAT_VERSION = 1;

    private Trees() {}

    static Map<String, Object> document() {
        return map("formatVersion", FORMAT_VERSION);
    }

    /** A map of alternating names and values, in their order. */
    static Map<String, Object> map(Object... namesAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            map.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return map;
    }

    /** A whole estimate, with the run that gave it. */
    static Map<String, Object> estimate(Estimate estimate, Result<?> result, List<String> warnings) {
        Map<String, Object> tree = document();
        tree.put("unreliability", estimate.value());
        tree.put("reliability", 1 - estimate.value());
        tree.putAll(certainty(estimate));
        tree.put("converged", hasConverged(estimate, result));
        tree.putAll(run(result));
        tree.put("warnings", warnings);
        return tree;
    }

    /** Whether a figure is as precise as was asked; or, if only samples were asked for, says more than its range. */
    static boolean hasConverged(Estimate estimate, Result<?> result) {
        Goal goal = result.job().settings().goal();
        boolean ranItsCourse = goal.halfWidthAt(1) == 0 || result.stoppedBy() == StoppedBy.PRECISION;
        return goal.isMetBy(estimate) || (ranItsCourse && estimate.trusted() && !estimate.isVague());
    }

    static Map<String, Object> run(Result<?> result) {
        Map<String, Object> tree = map("samples", result.samples(), "seconds", result.seconds());
        tree.put("stoppedBy", stoppedBy(result));
        tree.put("estimator", result.method());
        tree.put("chosen", result.chosen().orElse(result.method()));
        tree.put("solver", result.solver());
        tree.put("seed", result.job().settings().seed());
        return tree;
    }

    static String stoppedBy(Result<?> result) {
        return result.stoppedBy().name().toLowerCase(Locale.ROOT);
    }

    /** What it takes to repeat a run. */
    static Map<String, Object> provenance(Asked asked, Result<?> result) {
        Map<String, Object> tree = map("caveats", asked.reading().caveats(), "version", Flowrel.version());
        tree.put("network", asked.file());
        tree.put("question", question(asked.question()));
        tree.put("inputHash", result.job().inputHash());
        tree.put("options", result.job().settings().options());
        tree.put("settings", settings(result.job().settings()));
        return tree;
    }

    /** Findings' fields as a plain tree. */
    static Map<String, Object> fields(Map<?, ?> fields, Spread spread) {
        Map<String, Object> tree = new LinkedHashMap<>();
        fields.forEach((name, value) -> {
            if (Findings.UNRELIABILITY.equals(name) && value instanceof Estimate estimate) {
                spread.of(estimate).forEach(tree::putIfAbsent);
            } else if (!(value instanceof Network)) {
                tree.put(String.valueOf(name), plain(value, spread));
            }
        });
        if (fields instanceof Fields point && point.axis().isPresent()) {
            tree.putIfAbsent("axis", point.axis().get());
            point.mainFigure().ifPresent(name -> tree.putIfAbsent("figure", name));
        }
        return tree;
    }

    /** Makes a whole estimate of an unreliability among findings. */
    interface Spread {
        Map<String, Object> of(Estimate estimate);
    }

    private static Object plain(Object value, Spread spread) {
        if (value instanceof Map<?, ?> fields) {
            return fields(fields, spread);
        }
        if (value instanceof Collection<?> items) {
            // Each row is made as it is written. Keeping those of a long table would cost seconds of garbage
            // collection.
            List<?> rows = new ArrayList<>(items);
            return new AbstractList<>() {
                @Override
                public Object get(int index) {
                    return plain(rows.get(index), spread);
                }

                @Override
                public int size() {
                    return rows.size();
                }
            };
        }
        if (value instanceof Estimate estimate) {
            Map<String, Object> tree = map("value", estimate.value());
            tree.putAll(certainty(estimate));
            return tree;
        }
        if (value instanceof Interval interval) {
            return interval(interval);
        }
        return value instanceof Bounds bounds ? bounds(bounds) : value;
    }

    private static Map<String, Object> certainty(Estimate estimate) {
        Map<String, Object> tree = map("standardError", estimate.standardError());
        tree.put("interval", interval(estimate.interval()));
        tree.put("bounds", bounds(estimate.bounds()));
        tree.put("exact", estimate.exact());
        tree.put("vague", estimate.isVague());
        return tree;
    }

    private static Map<String, Object> interval(Interval interval) {
        Map<String, Object> tree = map("lower", interval.lower(), "upper", interval.upper());
        tree.putAll(map("level", interval.level(), "method", interval.method()));
        return tree;
    }

    private static Map<String, Object> bounds(Bounds bounds) {
        return map("lower", bounds.lower(), "upper", bounds.upper());
    }

    private static Map<String, Object> question(Question question) {
        if (question instanceof Question.Flow flow) {
            return map("source", flow.sources(), "sink", flow.sinks(), "demand", flow.demand());
        }
        if (question instanceof Question.Reach reach) {
            return map("source", reach.sources(), "sink", reach.sinks());
        }
        if (question instanceof Question.Adequacy adequacy) {
            return map("demandScale", adequacy.demandScale());
        }
        if (question instanceof Question.Terminals named) {
            return map("terminals", named.terminals());
        }
        if (question instanceof Question.AllTerminals) {
            return map("terminals", "all");
        }
        throw new IllegalStateException("No JSON for " + question);
    }

    /** Those that bear on the digits, and were set or apply by default. */
    private static Map<String, Object> settings(Settings settings) {
        Goal goal = settings.goal();
        Map<String, Object> tree = map("confidence", goal.confidence(), "reductions", settings.reductions());
        if (goal.relativeError() > 0) {
            tree.put("relError", goal.relativeError());
        }
        if (goal.absoluteError() > 0) {
            tree.put("absError", goal.absoluteError());
        }
        if (goal.samples() < Long.MAX_VALUE) {
            tree.put("samples", goal.samples());
        }
        settings.timeLimit().ifPresent(limit -> tree.put("timeLimit", (double) limit.toMillis() / 1000));
        settings.decomposer().ifPresent(name -> tree.put("decomposer", name));
        settings.sampler().ifPresent(name -> tree.put("sampler", name));
        settings.interval().ifPresent(name -> tree.put("interval", name));
        return tree;
    }
}
