package org.flowrel.cli.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.flowrel.cli.command.Command;
import org.flowrel.cli.command.Flag;
import org.flowrel.cli.command.SharedFlags;

/** The keys that stand for the command line's flags, and the settings that they make, by the flags' names. */
final class Keys {
    static final String NETWORK = SharedFlags.NETWORK.name();
    static final String OPTIONS = "options";

    private static final String FILE = "file";
    private static final String LINKS = "links";

    private final SharedFlags shared;
    private final Map<String, Flag> network;
    private final Map<String, Flag> question;
    private final Map<String, Flag> method;

    Keys(SharedFlags shared) {
        this.shared = shared;
        network = byName(shared.network());
        question = byName(shared.question());
        method = byName(shared.method());
        // A study says it as a map: options.
        method.remove("set");
    }

    List<String> ofNetwork() {
        return Stream.concat(Stream.of(FILE, LINKS), network.keySet().stream()).toList();
    }

    List<String> ofQuestion() {
        return List.copyOf(question.keySet());
    }

    List<String> ofMethod() {
        return Stream.concat(method.keySet().stream(), Stream.of(OPTIONS)).toList();
    }

    /** The flags that commands share. */
    Map<String, Flag> shared() {
        Map<String, Flag> all = new LinkedHashMap<>(question);
        all.putAll(method);
        all.putAll(network);
        return all;
    }

    Map<String, Flag> own(Command command) {
        return byName(shared.own(command));
    }

    /** The settings under {@code network}, {@code question} and {@code method} in a study or an analysis. */
    Map<String, Setting> settings(Yaml holder) {
        Map<String, Setting> settings = new LinkedHashMap<>();
        holder.get(NETWORK).ifPresent(part -> readNetwork(part, settings));
        holder.get("question").ifPresent(part -> read(part.entries(ofQuestion()), question, settings));
        holder.get("method").ifPresent(part -> {
            read(part.entries(ofMethod()), method, settings);
            part.get(OPTIONS)
                    .ifPresent(options -> options.entries()
                            .forEach((key, value) -> settings.put(Setting.OPTION + key, Setting.option(value))));
        });
        return settings;
    }

    /**
     * What an analysis takes over from its study: all that its command understands. But another network brings its own
     * flags, and a question is replaced whole, unless only the demand is new.
     */
    Map<String, Setting> inherited(Map<String, Setting> study, Map<String, Setting> own, Command command) {
        Map<String, Setting> settings = new LinkedHashMap<>(study);
        if (own.containsKey(NETWORK)) {
            settings.keySet().removeAll(network.keySet());
        }
        if (own.keySet().stream().anyMatch(key -> question.containsKey(key) && !key.equals("demand"))) {
            settings.keySet().removeAll(question.keySet());
        }
        settings.keySet().removeIf(key -> !takes(command, key));
        return settings;
    }

    static boolean takes(Command command, String key) {
        String name = key.startsWith(Setting.OPTION) ? "set" : key;
        return name.equals(NETWORK)
                || command.flags().stream()
                        .flatMap(group -> group.flags().stream())
                        .anyMatch(flag -> flag.name().equals(name));
    }

    private void readNetwork(Yaml part, Map<String, Setting> settings) {
        if (part.isText()) {
            settings.put(NETWORK, Setting.of(part, List.of(part.text())));
            return;
        }
        Map<String, Yaml> entries = part.entries(ofNetwork());
        if (entries.containsKey(FILE) && entries.containsKey(LINKS)) {
            throw part.error("The network has both a 'file' and 'links'. Keep one.");
        }
        for (Yaml value : new ArrayList<>(entries.values())) {
            boolean isMain = !network.containsKey(value.key());
            if (InlineTable.isOne(value)) {
                settings.put(isMain ? NETWORK : value.key(), InlineTable.read(value));
                entries.remove(value.key());
            } else if (isMain) {
                settings.put(NETWORK, Setting.of(value, List.of(value.text())));
            }
        }
        read(entries, network, settings);
    }

    private static void read(Map<String, Yaml> entries, Map<String, Flag> flags, Map<String, Setting> settings) {
        entries.forEach((key, value) -> {
            Flag flag = flags.get(key);
            if (flag != null) {
                settings.put(key, Setting.shared(flag, value));
            }
        });
    }

    private static Map<String, Flag> byName(List<Flag> flags) {
        Map<String, Flag> named = new LinkedHashMap<>();
        flags.forEach(flag -> named.putIfAbsent(flag.name(), flag));
        return named;
    }
}
