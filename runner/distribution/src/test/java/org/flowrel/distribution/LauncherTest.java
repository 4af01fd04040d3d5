package org.flowrel.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.flowrel.distribution.Installation.Exit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When ./flowrel builds, on a skeleton of the sources and with a stand-in for Maven that logs its calls. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String MAVEN = """
            #!/bin/sh
            echo built | tee -a ../builds
            [ ! -e ../broken ] || exit 1
            bin=runner/distribution/target/launcher/flowrel-1/flowrel-1/bin
            mkdir -p $bin && printf '#!/bin/sh\\necho "ran $*"' >$bin/flowrel && chmod +x $bin/flowrel
            """;

    @TempDir
    Path folder;

    private Path sources;

    @BeforeEach
    void layOut() throws IOException {
        sources = folder.resolve("the sources");
        for (String module : List.of("api", "maxflow-impls", "decomposition", "estimators-plugins", "runner")) {
            Files.createDirectories(sources.resolve(module));
        }
        for (String file : List.of("pom.xml", "api/src/main/A.java", "api/src/test/ATest.java")) {
            Files.createDirectories(sources.resolve(file).getParent());
            Files.createFile(sources.resolve(file));
        }
        Path launcher = Files.copy(Installation.PROJECT.resolve("flowrel"), sources.resolve("flowrel"));
        Files.createSymbolicLink(folder.resolve("link"), folder.relativize(launcher));
        assertThat(Files.writeString(folder.resolve("mvn"), MAVEN).toFile().setExecutable(true))
                .isTrue();
    }

    @Test
    void buildsOnlyWhenAMainSourceChangedOrWent() throws Exception {
        assertThat(shell("./link a").out()).isEqualTo("ran a\n");
        assertThat(buildsAfter("touch api/src/test/ATest.java")).isEqualTo(1);
        assertThat(buildsAfter("touch api/src/main/A.java")).isEqualTo(2);
        assertThat(buildsAfter("rm api/src/main/A.java")).isEqualTo(3);
        assertThat(buildsAfter("touch pom.xml")).isEqualTo(4);
    }

    @Test
    void startsAtOneTimeShareOneBuild() throws Exception {
        assertThat(shell("./link a & ./link a & ./link a; wait").out()).isEqualTo("ran a\n".repeat(3));
        assertThat(folder.resolve("builds")).content().hasLineCount(1);
    }

    @Test
    void neitherAFailedNorAKilledBuildBlocksTheNext() throws Exception {
        assertThat(shell("touch broken; ./link a").status()).isEqualTo(1);
        String lockOfTheDead = "ln -s $(sh -c 'echo $$') 'the sources/target/flowrel.lock'";
        assertThat(shell("rm broken && " + lockOfTheDead + " && ./link a").out())
                .isEqualTo("ran a\n");
    }

    private int buildsAfter(String change) throws Exception {
        // All that exists is made old, since a file system's clock may not tick between a build and the change.
        try (Stream<Path> paths = Files.walk(sources)) {
            for (Path path : paths.toList()) {
                Files.setLastModifiedTime(path, FileTime.fromMillis(1_000_000_000_000L));
            }
        }
        shell("cd 'the sources' && " + change + " && ./flowrel").succeeded();
        return Files.readAllLines(folder.resolve("builds")).size();
    }

    private Exit shell(String line) throws IOException, InterruptedException {
        ProcessBuilder process = new ProcessBuilder("sh", "-c", line).directory(folder.toFile());
        process.environment().put("PATH", folder + ":" + System.getenv("PATH"));
        return Installation.finish(process);
    }
}
