package org.flowrel.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.flowrel.api.InputException;
import org.flowrel.api.io.NetworkReader;
import org.flowrel.api.io.Reading;
import org.flowrel.api.spi.Option;

/** Opens a network file with the reader that recognises it, joins its side tables and applies the settings. */
public final class NetworkFiles {
    /** The settings for every format, named like the command line's flags. A repeated one joins its values with ';'. */
    public static final List<Option<?>> SETTINGS = Settings.ALL;

    private final List<NetworkReader> readers;

    public NetworkFiles(List<NetworkReader> readers) {
        this.readers = List.copyOf(readers);
    }

    /** {@link #SETTINGS}, and then the readers' own options. */
    public List<Option<?>> settings() {
        List<Option<?>> settings = new ArrayList<>(SETTINGS);
        readers.forEach(reader -> settings.addAll(reader.options()));
        return settings;
    }

    /** Whether a setting's value is a path. */
    public static boolean namesFile(Option<?> setting) {
        return setting.defaultValue() instanceof Path;
    }

    /** Reads a file. The settings are by name, with {@code "true"} for a flag. */
    public Reading read(Path file, Map<String, String> settings) {
        if (!Files.isRegularFile(file)) {
            throw new InputException("There is no file " + file + ".");
        }
        throw new InputException("No reader recognises " + file + ".");
    }
}
