package org.flowrel.cli.study;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowrel.api.InputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/**
 * A value in a YAML file. A scalar is only ever its text, so {@code 007}, {@code 1e-6} and {@code no} mean what they
 * would on the command line. Aliases are shared and never expanded.
 *
 * @param key what messages call it
 * @param line where its key stands, or where it starts if it has none
 */
record Yaml(Path file, String key, int line, Node node) {
    private static final int MOST_ALIASES = 200;
    private static final int MOST_CHARACTERS = 8 << 20;
    private static final List<Tag> PLAIN_TAGS = List.of(Tag.STR, Tag.NULL, Tag.SEQ, Tag.MAP);

    Yaml {
        if (!PLAIN_TAGS.contains(node.getTag())) {
            throw new InputException("A study takes no YAML tags. Put quotes around text that begins with '!'.")
                    .at(place(file, line));
        }
    }

    static Yaml read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InputException("There is no file " + file + ".");
        }
        LoadSettings settings = LoadSettings.builder()
                .setSchema(new FailsafeSchema())
                .setMaxAliasesForCollections(MOST_ALIASES)
                .setCodePointLimit(MOST_CHARACTERS)
                .build();
        try (InputStream bytes = Files.newInputStream(file)) {
            Node root = new Compose(settings)
                    .composeInputStream(bytes)
                    .orElseThrow(() -> new InputException(file + " is empty. A study begins with 'formatVersion: 1'."));
            return new Yaml(file, "the study", lineOf(root.getStartMark()), root);
        } catch (MarkedYamlEngineException e) {
            String problem = e.getContext() == null || e.getContext().isEmpty()
                    ? e.getProblem()
                    : e.getContext() + ", " + e.getProblem();
            throw new InputException(
                            "This is not YAML: " + problem + ". Check the indentation, and put quotes around"
                                    + " text that holds ':', '#' or brackets.",
                            e)
                    .at(place(file, lineOf(e.getProblemMark())));
        } catch (YamlEngineException | IOException e) {
            throw new InputException(
                    file + " cannot be read as a study, which is YAML in UTF-8, of at most 8 MB and " + MOST_ALIASES
                            + " aliases: " + e.getMessage(),
                    e);
        } catch (StackOverflowError e) {
            throw new InputException(file + " is nested far more deeply than a study can be.", e);
        }
    }

    boolean isText() {
        return node instanceof ScalarNode;
    }

    boolean isList() {
        return node instanceof SequenceNode;
    }

    boolean isMap() {
        return node instanceof MappingNode;
    }

    /** Whether it is a bare {@code ~}, which stands for no value. */
    boolean isUnset() {
        return node instanceof ScalarNode scalar
                && scalar.isPlain()
                && scalar.getValue().equals("~");
    }

    String text() {
        if (!(node instanceof ScalarNode scalar)) {
            throw error("'" + key + "' takes a single value"
                    + (isList() ? ". To try several, put them under 'sweep'." : "."));
        }
        if (scalar.getValue().isBlank() || isUnset()) {
            throw error("'" + key + "' has no value. Give it one, or leave it out.");
        }
        return scalar.getValue();
    }

    /** The items of a list; any other value is a list of one. */
    List<Yaml> items() {
        if (!(node instanceof SequenceNode list)) {
            return List.of(this);
        }
        if (list.getValue().isEmpty()) {
            throw error("The list '" + key + "' is empty. Fill it, or leave it out.");
        }
        return list.getValue().stream()
                .map(item -> new Yaml(file, key, lineOf(item.getStartMark()), item))
                .toList();
    }

    /** The values by their keys, in the file's order. */
    Map<String, Yaml> entries() {
        if (!(node instanceof MappingNode map)) {
            throw error("'" + key + "' takes keys with values, as in 'key: value', with a space after the colon.");
        }
        Map<String, Yaml> entries = new LinkedHashMap<>();
        for (NodeTuple entry : map.getValue()) {
            int keyLine = lineOf(entry.getKeyNode().getStartMark());
            String name = new Yaml(file, "a key", keyLine, entry.getKeyNode()).text();
            Yaml value = new Yaml(file, name, keyLine, entry.getValueNode());
            Yaml earlier = entries.put(name, value);
            if (earlier != null) {
                throw value.error("'" + name + "' is given twice, first on line " + earlier.line + ". Keep one.");
            }
        }
        return entries;
    }

    Map<String, Yaml> entries(Collection<String> known) {
        Map<String, Yaml> entries = entries();
        entries.forEach((name, value) -> {
            if (!known.contains(name)) {
                throw value.locate(InputException.unknown("key", name, known));
            }
        });
        return entries;
    }

    Optional<Yaml> get(String name) {
        return Optional.ofNullable(entries().get(name));
    }

    /** The line on which the value itself starts. */
    int firstLine() {
        return lineOf(node.getStartMark());
    }

    InputException error(String message) {
        return locate(new InputException(message));
    }

    InputException locate(InputException error) {
        return error.at(place(file, line));
    }

    private static String place(Path file, int line) {
        return file + ", line " + line;
    }

    private static int lineOf(Optional<Mark> mark) {
        return mark.map(Mark::getLine).orElse(0) + 1;
    }
}
