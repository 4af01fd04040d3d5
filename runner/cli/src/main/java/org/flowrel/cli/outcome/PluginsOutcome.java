package org.flowrel.cli.outcome;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.flowrel.api.io.NetworkReader;
import org.flowrel.api.result.Findings.Table;
import org.flowrel.api.spi.Analysis;
import org.flowrel.api.spi.Decomposer;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.api.spi.Option;
import org.flowrel.api.spi.Plugin;
import org.flowrel.api.spi.Reducer;
import org.flowrel.api.spi.Sampler;
import org.flowrel.engine.BlockExecutor;
import org.flowrel.engine.Plugins;

/** The installed plugins, by kind. */
public record PluginsOutcome(Plugins plugins) implements Outcome {
    private static final int NAME_WIDTH = 22;
    private static final List<Kind> KINDS = List.of(
            new Kind("estimators", "Estimators (--estimator)", Estimator.class),
            new Kind("analyses", "Analyses (each is a command)", Analysis.class),
            new Kind("solvers", "Solvers (--solver)", MaxFlowSolver.class),
            new Kind("decomposers", "Decomposers (--decomposer)", Decomposer.class),
            new Kind("samplers", "Samplers (--sampler)", Sampler.class),
            new Kind("reducers", "Reducers (all apply, unless --no-reductions)", Reducer.class),
            new Kind("readers", "Readers (chosen by a file's content)", NetworkReader.class),
            new Kind("executors", "Executors (--executor)", BlockExecutor.class));

    private record Kind(String field, String heading, Class<? extends Plugin> type) {}

    @Override
    public List<String> text() {
        List<String> lines = new ArrayList<>();
        for (Kind kind : KINDS) {
            lines.add(kind.heading());
            for (Plugin plugin : plugins.all(kind.type())) {
                lines.addAll(entry("  " + plugin.name(), plugin.description()));
                boolean hasFlags = kind.type() == Analysis.class || kind.type() == NetworkReader.class;
                for (Option<?> option : plugin.options()) {
                    String usual = defaultOf(option).toString();
                    String explained = option.description() + (usual.isEmpty() ? "" : " Default: " + usual + ".");
                    lines.addAll(entry("    " + (hasFlags ? "--" + option.name() : option.name() + "="), explained));
                }
            }
            if (plugins.all(kind.type()).isEmpty()) {
                lines.add("  none");
            }
            lines.add("");
        }
        lines.add("Set an option with --set KEY=VALUE, or --set PLUGIN.KEY=VALUE.");
        return lines;
    }

    @Override
    public Map<String, Object> tree() {
        Map<String, Object> tree = Trees.document();
        for (Kind kind : KINDS) {
            tree.put(
                    kind.field(),
                    plugins.all(kind.type()).stream().map(this::tree).toList());
        }
        tree.put("warnings", plugins.warnings());
        return tree;
    }

    @Override
    public Table table() {
        List<List<Object>> rows = new ArrayList<>();
        for (Kind kind : KINDS) {
            for (Plugin plugin : plugins.all(kind.type())) {
                String options = String.join(
                        " ", plugin.options().stream().map(Option::name).toList());
                rows.add(List.of(kind.field(), plugin.name(), plugin.description(), options, plugins.origin(plugin)));
            }
        }
        return new Table("", List.of("kind", "name", "description", "options", "origin"), rows, rows.size());
    }

    @Override
    public List<String> warnings() {
        // Those of discovery are shown before any command runs.
        return List.of();
    }

    private Map<String, Object> tree(Plugin plugin) {
        List<Object> options = new ArrayList<>();
        for (Option<?> option : plugin.options()) {
            options.add(Trees.map(
                    "name", option.name(), "default", defaultOf(option), "description", option.description()));
        }
        Map<String, Object> tree = Trees.map("name", plugin.name(), "description", plugin.description());
        tree.putAll(Trees.map("options", options, "origin", plugins.origin(plugin)));
        return tree;
    }

    /** A default of any other type has no form that a user could type. */
    private static Object defaultOf(Option<?> option) {
        Object value = option.defaultValue();
        return value instanceof Number || value instanceof Boolean || value instanceof String ? value : "";
    }

    private static List<String> entry(String name, String description) {
        return Prose.wrap(description, name + " ".repeat(Math.max(2, NAME_WIDTH + 2 - name.length())));
    }
}
