package org.flowrel.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When ./flowrel builds the Spark part, on a skeleton of the sources and with a stand-in for Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String SKELETON = """
            mkdir -p api maxflow-impls decomposition estimators-plugins runner/spark/src/main
            touch pom.xml runner/spark/pom.xml
            cp "$PROJECT/flowrel" .
            echo 'executor: spark' >cluster.yaml
            echo '# executor: spark' >local.yaml
            cat >mvn <<'END'
            #!/bin/sh
            case $* in
              *-Pspark*) echo spark >>builds; mkdir -p runner/spark/target/launcher/spark ;;
              *) echo flowrel >>builds
                 home=runner/distribution/target/launcher/flowrel-1/flowrel-1
                 mkdir -p $home && cp -R "$PROJECT/runner/distribution/src/main/bin" $home
                 echo 'echo "${FLOWREL_SPARK:-without}"' >$home/bin/flowrel ;;
            esac
            END
            chmod +x mvn
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void layOut() throws Exception {
        shell(SKELETON);
    }

    @ParameterizedTest
    @CsvSource({
        "estimate a.csv --executor spark, target/spark",
        "estimate --executor=spark a.csv, target/spark",
        "run cluster.yaml, target/spark",
        "run local.yaml, without",
        "estimate a.csv --source spark --executor local, without"
    })
    void sparkIsThereOnlyWhenAskedFor(String arguments, String spark) throws Exception {
        assertThat(shell("./flowrel " + arguments).strip()).endsWith(spark);
    }

    @Test
    void sparkIsBuiltWhenFirstAskedForAndWhenStale() throws Exception {
        assertThat(buildsAfter("./flowrel")).containsExactly("flowrel");
        assertThat(buildsAfter("./flowrel --executor spark")).containsExactly("spark");
        assertThat(buildsAfter("./flowrel --executor spark")).isEmpty();
        assertThat(buildsAfter("touch runner/spark/src/main/A.java; ./flowrel; ./flowrel --executor spark"))
                .containsExactly("spark");
        assertThat(buildsAfter("touch pom.xml; ./flowrel --executor spark")).containsExactly("flowrel", "spark");
    }

    private List<String> buildsAfter(String line) throws Exception {
        shell(": >builds; find . -exec touch -t 200101010000 {} +; " + line);
        return Files.readAllLines(folder.resolve("builds"));
    }

    private String shell(String script) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", script).directory(folder.toFile());
        builder.environment().remove("FLOWREL_SPARK");
        builder.environment().put("PROJECT", Path.of("../..").toAbsolutePath().toString());
        builder.environment().put("PATH", folder + ":" + System.getenv("PATH"));
        Process process = builder.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
