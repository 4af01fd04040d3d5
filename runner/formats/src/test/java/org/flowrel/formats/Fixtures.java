package org.flowrel.formats;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.io.NetworkReader;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;

/** Reads the tests' networks as the command line would. */
final class Fixtures {
    static final NetworkFiles FILES = new NetworkFiles(ServiceLoader.load(NetworkReader.class).stream()
            .map(ServiceLoader.Provider::get)
            .toList());
    static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

    private Fixtures() {}

    static Path example(String name) {
        return ROOT.resolve("examples/networks").resolve(name);
    }

    static Path sample(String name) {
        return Path.of("src/test/resources/samples", name);
    }

    /** A public file, which is not part of the project: the test is skipped without it, except in CI. */
    static Path shared(String name) {
        Optional<Path> folder = Stream.of("../shared/data", "../../shared/data")
                .map(ROOT::resolve)
                .filter(Files::isDirectory)
                .findFirst();
        if (!"true".equals(System.getenv("CI"))) {
            assumeTrue(folder.isPresent(), "../shared is absent");
        }
        return folder.orElseThrow().resolve(name);
    }

    /** Settings from words such as "directed" and "rating=B". */
    static Map<String, String> settings(String... flags) {
        Map<String, String> settings = new HashMap<>();
        for (String flag : flags) {
            String[] parts = flag.split("=", 2);
            settings.merge(parts[0], parts.length > 1 ? parts[1] : "true", (first, next) -> first + ";" + next);
        }
        return settings;
    }

    static Reading read(Path file, String... flags) {
        return FILES.read(file, settings(flags));
    }

    static Reading read(String text, String... flags) {
        return FILES.read("net", text, Map.of(), settings(flags));
    }

    static Reading join(String text, String kind, String table, String... flags) {
        return FILES.read("net", text, Map.of(kind, table), settings(flags));
    }

    static Link firstLink(String text, String... flags) {
        return read(text, flags).network().links().get(0);
    }

    static Capacity amount(String digits) {
        return Capacity.of(new BigDecimal(digits));
    }

    static void assertRefused(Runnable reading, String... phrases) {
        assertThatThrownBy(reading::run).isInstanceOf(InputException.class).hasMessageContainingAll(phrases);
    }
}
