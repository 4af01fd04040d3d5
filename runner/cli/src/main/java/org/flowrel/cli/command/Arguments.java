package org.flowrel.cli.command;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.flowrel.api.InputException;

/**
 * What the user gave a command.
 *
 * @param values by the flag's name, in the order given; {@code true} for a flag that takes none
 * @param folder what relative paths start from
 * @param inline the text of the network and its side tables, by the flag that would else name their file
 */
public record Arguments(Map<String, List<String>> values, Path folder, Map<String, String> inline) {
    public Arguments(Map<String, List<String>> values, Path folder) {
        this(values, folder, Map.of());
    }

    public List<String> all(Flag flag) {
        return values.getOrDefault(flag.name(), List.of());
    }

    /** The last value given, so that a script can override an earlier one. */
    public Optional<String> last(Flag flag) {
        List<String> given = all(flag);
        return given.isEmpty() ? Optional.empty() : Optional.of(given.get(given.size() - 1));
    }

    public boolean has(Flag flag) {
        return last(flag)
                .filter(value -> flag.takesValue() || !value.equals("false"))
                .isPresent();
    }

    /** Reads the last value, and names the flag in any error. */
    <T> Optional<T> read(Flag flag, Function<String, T> reader) {
        try {
            return last(flag).map(reader);
        } catch (InputException e) {
            throw e.at("--" + flag.name());
        }
    }

    public Path path(Flag flag) {
        return path(last(flag).orElseThrow(() -> new InputException("Name the " + flag.name() + " file.")));
    }

    public Path path(String name) {
        try {
            return folder.resolve(name);
        } catch (InvalidPathException e) {
            throw new InputException("'" + name + "' is not the name of a file.", e);
        }
    }

    String textOf(String fileName) {
        Path file = path(fileName);
        if (!Files.isRegularFile(file)) {
            throw new InputException("There is no file " + file + ".");
        }
        try {
            String text = Files.readString(file, StandardCharsets.UTF_8);
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (IOException e) {
            throw new InputException(file + " cannot be read as text. Save it as UTF-8, and check its permissions.", e);
        }
    }

    static BigDecimal decimal(String text) {
        try {
            return new BigDecimal(text.strip());
        } catch (NumberFormatException e) {
            throw new InputException("'" + text + "' is not a number. Write it like 50, 0.25 or 1e-6.", e);
        }
    }
}
