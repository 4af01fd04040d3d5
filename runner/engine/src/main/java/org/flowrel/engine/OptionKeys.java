package org.flowrel.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flowrel.api.InputException;
import org.flowrel.api.spi.Option;
import org.flowrel.api.spi.Options;
import org.flowrel.api.spi.Plugin;

/** The keys that a run's plugins answer to: {@code key} and {@code plugin.key}. */
final class OptionKeys {
    private final Map<String, List<Option<?>>> bare = new LinkedHashMap<>();
    private final Map<String, List<Option<?>>> qualified = new LinkedHashMap<>();

    /** The keys of the plugins in use, and the qualified keys of those that they may call on. */
    OptionKeys(List<? extends Plugin> active, List<? extends Plugin> onCall) {
        for (Plugin plugin : active) {
            plugin.options().forEach(option -> declare(bare, option.name(), option));
            declareQualified(plugin);
        }
        onCall.forEach(this::declareQualified);
    }

    List<String> all() {
        List<String> keys = new ArrayList<>(bare.keySet());
        keys.addAll(qualified.keySet());
        return keys;
    }

    /** Checks and sets the values. A qualified key overrides a bare one. */
    Options resolve(Map<String, String> values) {
        requireKnown(values.keySet(), all());
        return set(set(Options.DEFAULTS, bare, values), qualified, values);
    }

    static void requireKnown(Set<String> keys, List<String> known) {
        for (String key : keys) {
            if (known.contains(key)) {
                continue;
            }
            List<String> longer =
                    known.stream().filter(other -> other.endsWith("." + key)).toList();
            if (!longer.isEmpty()) {
                throw new InputException("Say whose option '" + key + "' is: " + String.join(" or ", longer) + ".");
            }
            throw known.isEmpty()
                    ? new InputException("Unknown option '" + key + "'. The plugins in use have no options.")
                    : InputException.unknown("option", key, known);
        }
    }

    private void declareQualified(Plugin plugin) {
        plugin.options().forEach(option -> declare(qualified, plugin.name() + "." + option.name(), option));
    }

    private static void declare(Map<String, List<Option<?>>> keys, String key, Option<?> option) {
        keys.computeIfAbsent(key, unused -> new ArrayList<>()).add(option);
    }

    private static Options set(Options start, Map<String, List<Option<?>>> keys, Map<String, String> values) {
        Options options = start;
        for (Map.Entry<String, String> value : values.entrySet()) {
            for (Option<?> option : keys.getOrDefault(value.getKey(), List.of())) {
                options = options.with(option, value.getValue());
            }
        }
        return options;
    }
}
