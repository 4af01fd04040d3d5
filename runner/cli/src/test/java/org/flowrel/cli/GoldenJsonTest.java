package org.flowrel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scripts rely on the JSON: a field may be added, but none in the golden files may change or go. */
class GoldenJsonTest {
    /** These depend on the clock, the release or the machine. */
    private static final Set<String> TYPE_ONLY = Set.of("seconds", "timeRatio", "speedup", "version", "origin");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            estimate    | estimate | --estimator coin --samples 4000 --set share=0.3 --seed 5
            credibility | estimate | --estimator coin --rel-error 5% --credibility --interval chebyshev
            certain     | estimate | --estimator coin --demand 72
            compare     | compare  | --estimators coin --samples 4000 --time-limit 20s
            analysis    | echo     | --samples 4000 --word a --loud
            inspect     | inspect  | --directed
            """)
    void holdsAllThatTheGoldenFileDoes(String golden, String command, String flags) throws IOException {
        JsonNode actual = Shell.run(command + " " + Shell.ASKED + " " + flags + " --format json")
                .json();
        assertHolds(actual, golden(golden), golden);
    }

    @Test
    void aStudyOfTheFirstFormatStillGivesAllThatItGave(@TempDir Path folder) throws IOException {
        Path study = Files.copy(Path.of("src/test/resources/golden/study.yaml"), folder.resolve("study.yaml"));
        Files.copy(Path.of("../../examples/networks/bridge.csv"), folder.resolve("bridge.csv"));

        assertHolds(Shell.run("run --format json", study).json(), golden("study"), "study");
        assertThat(Shell.run("run --format csv", study)
                        .answer()
                        .lines()
                        .findFirst()
                        .orElseThrow()
                        .split(",", -1))
                .containsSubsequence(Files.readString(Path.of("src/test/resources/golden/study.csv"))
                        .strip()
                        .split(",", -1));
    }

    @Test
    void pluginsAreListedByKind() throws IOException {
        JsonNode listing = Shell.run("plugins --format json").json();
        for (String kind : new String[] {"estimators", "solvers", "decomposers", "samplers", "readers"}) {
            assertThat(listing.get(kind))
                    .isNotEmpty()
                    .allMatch(plugin -> plugin.get("name").isTextual());
        }
        assertThat(listing.get("estimators")).anySatisfy(plugin -> assertHolds(plugin, golden("plugin"), "plugin"));
    }

    private static JsonNode golden(String name) throws IOException {
        return new ObjectMapper()
                .readTree(Path.of("src/test/resources/golden", name + ".json").toFile());
    }

    private static void assertHolds(JsonNode actual, JsonNode golden, String path) {
        assertThat(actual.getNodeType()).as(path).isEqualTo(golden.getNodeType());
        if (TYPE_ONLY.contains(path.substring(path.lastIndexOf('.') + 1))) {
            return;
        }
        if (golden.isObject()) {
            golden.properties()
                    .forEach(field ->
                            assertHolds(actual.path(field.getKey()), field.getValue(), path + "." + field.getKey()));
        } else if (golden.isArray()) {
            assertThat(actual.size()).as(path).isEqualTo(golden.size());
            for (int i = 0; i < golden.size(); i++) {
                assertHolds(actual.get(i), golden.get(i), path + "[" + i + "]");
            }
        } else if (golden.isDouble()) {
            assertThat(actual.asDouble()).as(path).isCloseTo(golden.asDouble(), withinPercentage(1e-6));
        } else {
            assertThat((Object) actual).as(path).isEqualTo(golden);
        }
    }
}
