package org.flowrel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
    private static final String SWEEP = """
            formatVersion: 1
            network: {file: links.csv, nodes: nodes.csv}
            question: {source: 1, sink: 10}
            method: {estimator: crude, samples: 2000}
            sweep:
              demand: [36, 50]
              seed: 1..2
            outputs: {json: out/all.json, csv: out/all.csv}
            """;

    @TempDir
    Path folder;

    private Path study;

    @BeforeEach
    void writeTheNetwork() throws IOException {
        Files.copy(Path.of(Shell.FISHMAN), folder.resolve("links.csv"));
        Files.writeString(folder.resolve("nodes.csv"), "id,failure_probability\n7,0.01\n");
        study = folder.resolve("study.yaml");
    }

    @Test
    void eachRunGivesWhatItsCommandLineGives() throws IOException {
        JsonNode runs = run(SWEEP, "--format", "json").json().at("/analyses/0/runs");

        assertThat(runs)
                .extracting(run ->
                        run.at("/at/demand").asText() + "/" + run.at("/at/seed").asText())
                .containsExactly("36/1", "36/2", "50/1", "50/2");
        JsonNode alone = Shell.run(
                        "estimate --source 1 --sink 10 --demand 50 --seed 2 --estimator crude --samples 2000 --format json",
                        folder.resolve("links.csv"),
                        "--nodes",
                        folder.resolve("nodes.csv"))
                .json();
        for (String field :
                List.of("unreliability", "interval", "seed", "inputHash", "version", "options", "settings")) {
            assertThat((Object) runs.at("/3/result/" + field)).as(field).isEqualTo(alone.get(field));
        }
    }

    @Test
    void aSecondSittingRedoesNothingAndGivesTheSameFiles() throws IOException {
        Shell first = run(SWEEP);
        String json = Files.readString(folder.resolve("out/all.json"));
        String csv = Files.readString(folder.resolve("out/all.csv"));
        Shell second = run("# A comment changes nothing.\n" + SWEEP, "--threads", "1");

        assertThat(started(first)).hasSize(4);
        assertThat(started(second)).isEmpty();
        assertThat(second.answer()).isEqualTo(first.answer());
        assertThat(folder.resolve("out/all.json")).hasContent(json);
        assertThat(folder.resolve("out/all.csv")).hasContent(csv);
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder("all.json", "all.csv", "study.yaml.runs");
        assertThat(started(run(SWEEP, "--fresh"))).hasSize(4);
    }

    @Test
    void whatChangedIsRedone() throws IOException {
        run(SWEEP);
        assertThat(started(run(SWEEP.replace("36, 50", "36, 60"))))
                .hasSize(2)
                .allMatch(line -> line.contains("demand 60"));
        assertThat(started(run(SWEEP.replace("2000", "2001")))).hasSize(4);
        Files.writeString(folder.resolve("nodes.csv"), "id,failure_probability\n7,0.02\n");
        assertThat(started(run(SWEEP))).hasSize(4);
        Files.writeString(
                folder.resolve("links.csv"),
                Files.readString(folder.resolve("links.csv")).replace("12,0.1", "13,0.1"));
        assertThat(started(run(SWEEP))).hasSize(4);
    }

    @Test
    void aFileThatAnAnalysisReadsIsAnInputToo() throws IOException {
        String echo = """
                formatVersion: 1
                network: links.csv
                question: {terminals: all}
                method: {samples: 1000}
                analyses: [{command: echo, with: {words-file: words.txt}}]
                """;
        for (String words : List.of("one", "two")) {
            Files.writeString(folder.resolve("words.txt"), words);
            assertThat(run(echo, "--format", "json")
                            .json()
                            .at("/analyses/0/runs/0/result/told/2")
                            .asText())
                    .isEqualTo(words);
        }
    }

    @Test
    void aDamagedRecordIsRedone() throws IOException {
        run(SWEEP);
        try (Stream<Path> records = Files.list(folder.resolve("out/study.yaml.runs"))) {
            Path record = records.findFirst().orElseThrow();
            Files.writeString(record, Files.readString(record).substring(0, 500));
        }
        assertThat(started(run(SWEEP))).hasSize(1);
    }

    @Test
    void anInterruptedRunIsShownButNotKept() throws IOException {
        Files.writeString(study, SWEEP);
        Terminal[] terminal = new Terminal[1];
        PrintWriter err = new PrintWriter(new StringWriter()) {
            @Override
            public void println(String line) {
                if (line.startsWith("[3/")) {
                    terminal[0].interrupt();
                }
            }
        };
        terminal[0] = new Terminal(new StringWriter(), err, false);

        assertThat(new Invocation(terminal[0]).run(List.of("run", study.toString())))
                .isEqualTo(130);
        JsonNode partial =
                new ObjectMapper().readTree(folder.resolve("out/all.json").toFile());
        assertThat(partial.get("complete").asBoolean()).isFalse();
        assertThat(partial.at("/analyses/0/runs")).hasSize(3);
        assertThat(started(run(SWEEP))).extracting(line -> line.substring(0, 5)).containsExactly("[3/4]", "[4/4]");
    }

    @Test
    void eachEstimatorOfASweepGetsOnlyItsOwnOptions() throws IOException {
        String rivals = SWEEP.replace("estimator: crude", "options: {share: 0.5}")
                .replace("seed: 1..2", "estimator: [coin, crude]");
        JsonNode runs = run(rivals, "--format", "json").json().at("/analyses/0/runs");

        assertThat(runs.at("/0/result/unreliability").asDouble()).isEqualTo(0.5);
        assertThat(runs.at("/1/result/options")).isEmpty();
    }

    @Test
    void aCheckRunsAndWritesNothing() throws IOException {
        assertThat(run(SWEEP, "--check").answer()).contains("is sound. Runs: 4");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    private Shell run(String text, String... flags) throws IOException {
        Files.writeString(study, text);
        Shell shell = Shell.run(
                "run", Stream.concat(Stream.of(study), Stream.of(flags)).toArray());
        shell.answer();
        return shell;
    }

    private static List<String> started(Shell shell) {
        return shell.err().lines().filter(line -> line.startsWith("[")).toList();
    }
}
