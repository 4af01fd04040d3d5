package org.flowrel.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.flowrel.distribution.Installation.PROJECT;
import static org.flowrel.distribution.Installation.VERSION;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class ExamplePluginTest {
    private static final Map<String, String> NEEDED = Map.of(
            "flowrel-parent",
            ".",
            "flowrel-estimators-plugins",
            "estimators-plugins",
            "flowrel-api",
            "api",
            "flowrel-statistics",
            "api/statistics",
            "flowrel-cutsets",
            "api/cutsets",
            "flowrel-preparation",
            "api/preparation",
            "flowrel-boxes",
            "decomposition/boxes",
            "flowrel-testkit",
            "estimators-plugins/testkit");

    @TempDir
    Path folder;

    @Test
    void buildsPassesTheContractAndRunsInTheDistribution() throws Exception {
        Installation installation = Installation.unpackAs(folder.resolve("a path with spaces"));
        Path project = installation.home().resolve("examples/plugin");
        build(project);
        assertThat(project.resolve("target/surefire-reports/com.example.antithetic.AntitheticTest.txt"))
                .content()
                .containsPattern("Tests run: [1-9]\\d*, Failures: 0, Errors: 0");
        Files.copy(
                project.resolve("target/antithetic-1.0.jar"),
                installation.home().resolve("plugins/mine.jar"));

        assertThat(installation.run("plugins").succeeded().out()).contains("antithetic");
        JsonNode comparison = installation
                .run("compare " + Installation.MAIN_JOB
                        + " --estimators antithetic,exact --no-reductions --samples 20000 --format json")
                .succeeded()
                .json();
        JsonNode antithetic = comparison.get("results").get(0);
        assertThat(antithetic.get("estimator").asText()).isEqualTo("antithetic");
        assertThat(antithetic.get("disagreesWith")).isEmpty();
        assertThat(antithetic.get("varianceRatio").asDouble())
                .as("a mirrored pair, against the 2 of an independent one")
                .isGreaterThan(2);

        String importance = "importance " + Installation.MAIN_JOB + " --samples 20000 --format json --estimator ";
        JsonNode served =
                installation.run(importance + "antithetic").succeeded().json();
        JsonNode exact = installation.run(importance + "exact").succeeded().json();
        assertThat(served.get("chosen").asText()).isEqualTo("antithetic");
        assertThat(served.get("warnings").toString()).doesNotContain("stands in");
        assertThat(exact.get("exact").asBoolean()).isTrue();
        JsonNode first = served.get("components").get(0);
        assertThat(first.get("standardError").asDouble()).isBetween(1e-4, 0.02);
        assertThat(first.get("birnbaum").asDouble())
                .isCloseTo(
                        exact.get("components").get(0).get("birnbaum").asDouble(),
                        within(4 * first.get("standardError").asDouble()));
    }

    /**
     * Builds with a repository of its own, which holds this build's artifacts and takes all else from the developer's
     * local repository. So it needs no network and no installed flowrel, and leaves nothing behind.
     */
    private void build(Path project) throws IOException, InterruptedException {
        Path repository = folder.resolve("repository");
        for (Map.Entry<String, String> module : NEEDED.entrySet()) {
            Path into = Files.createDirectories(repository.resolve("org/flowrel/" + module.getKey() + "/" + VERSION));
            String name = module.getKey() + "-" + VERSION;
            Files.copy(PROJECT.resolve(module.getValue()).resolve("pom.xml"), into.resolve(name + ".pom"));
            Path jar = PROJECT.resolve(module.getValue()).resolve("target/" + name + ".jar");
            if (Files.exists(jar)) {
                Files.copy(jar, into.resolve(name + ".jar"));
            }
        }
        String settings = Files.writeString(
                        folder.resolve("settings.xml"),
                        "<settings><mirrors><mirror><id>developer</id><mirrorOf>*</mirrorOf><url>"
                                + Path.of(System.getProperty("maven.repository"))
                                        .toUri()
                                + "</url></mirror></mirrors></settings>")
                .toString();
        ProcessBuilder maven = new ProcessBuilder(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "--quiet",
                "--lax-checksums",
                "--settings=" + settings,
                "--global-settings=" + settings,
                "-Dmaven.repo.local=" + repository,
                "package");
        maven.environment().put("JAVA_HOME", System.getProperty("java.home"));
        maven.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
        Installation.finish(maven.directory(project.toFile())).succeeded();
    }
}
