package org.flowrel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mistake anywhere is found before anything runs, and is given its line. */
class BadStudyTest {
    private static final String SOUND = """
            formatVersion: 1
            network:
              links:
                - {from: s, to: m, capacity: 5, failure_probability: 0.1}

                - {from: m, to: t, capacity: 4, failure_probability: 0.2}
            question: {source: s, sink: t, demand: 3}
            method:
              samples: 100
            analyses:
              - estimate
              - command: expand
                with:
                  link: 2
                  capacities: 1..5
              - command: estimate
                method:
                  estimator: coin
                  options: {share: 0.5}
                sweep:
                  seed: [1, 2]
                published: {unreliability: [0.5, ~]}
            outputs:
              json: out.json
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            formatVersion: 1   | formatVersion: 2        | 1  | formatVersion 1, not 2
            formatVersion: 1   | title: none             | 1  | has no version
            outputs:           | ouputs:                 | 23 | (nearest first): outputs,
            samples: 100       | smaples: 100            | 9  | samples
            samples: 100       | samples: many           | 9  | 'many' is not a number
            samples: 100       | samples:                | 9  | 'samples' has no value
            samples: 100       | samples: [1, 2]         | 9  | put them under 'sweep'
            samples: 100       | samples: !!int 100      | 9  | no YAML tags
            samples: 100       | no-reductions: yes      | 9  | true or false
            demand: 3          | demand: 3, demand: 4    | 7  | given twice
            demand: 3          | demand: 3,000           | 7  | Unknown key '000'
            sink: t            | sink: u                 | 7  | 'u'
            capacity: 4        | capcity: 4              | 6  | capacity
            capacity: 4        | demand: 4               | 6  | Unknown key 'demand'
            probability: 0.2   | probability: 2          | 6  | line 6
            - estimate         | - estimat               | 11 | (nearest first): estimate,
            link: 2            | lnk: 2                  | 14 | (nearest first): link,
            link: 2            | link: 9                 | 14 | '9'
            link: 2            | link: 2: 3              | 14 | This is not YAML
            estimator: coin    | estimator: con          | 18 | coin
            share: 0.5         | shar: 0.5               | 19 | Unknown option 'shar'
            share: 0.5         | share: 5                | 19 | from 0.0 to 1.0
            seed: [1, 2]       | sed: [1, 2]             | 21 | seed
            seed: [1, 2]       | seed: [1, x]            | 21 | 'x' is not a number
            seed: [1, 2]       | seed: [1, 1]            | 21 | twice
            seed: [1, 2]       | seed: 5..1              | 21 | rising
            seed: [1, 2]       | seed: 1..1e15           | 20 | over 100000 runs
            seed: [1, 2]       | seed: 1..3              | 22 | 2 published figures for 3 results
            json: out.json     | json: study.yaml        | 24 | is an input
            json: out.json     | json: study.yaml/a.json | 24 | cannot be written
            """)
    void isRefused(String right, String wrong, int line, String message) throws IOException {
        assertThat(SOUND).containsOnlyOnce(right);
        assertThat(refusal(SOUND.replace(right, wrong))).contains("line " + line, message);
    }

    @Test
    void theStudyThatTheseSpoilIsSound() throws IOException {
        Shell.run("run", Files.writeString(folder.resolve("study.yaml"), SOUND)).answer();
        assertThat(folder.resolve("out.json")).exists();
    }

    @Test
    void whatIsNoStudyIsRefused() throws IOException {
        assertThat(refusal("")).contains("is empty");
        assertThat(refusal("from,to\n1,2\n")).contains("This is not a study");
        assertThat(refusal(SOUND + "---\n" + SOUND)).contains("line 25");
        assertThat(refusal("[".repeat(20_000))).contains("study.yaml");
        assertThat(refusal("formatVersion: 1\nanalyses: &self [*self]\n")).contains("line 2");
    }

    @Test
    void aliasesCannotExplode() throws IOException {
        StringBuilder bomb = new StringBuilder("formatVersion: 1\ntitle:\n  - &a0 [x, x]\n");
        for (int i = 1; i < 60; i++) {
            bomb.append("  - &a")
                    .append(i)
                    .append(" [")
                    .append(("*a" + (i - 1) + ", ").repeat(9))
                    .append("x]\n");
        }
        assertThat(refusal(bomb.toString())).contains("200 aliases");
    }

    private String refusal(String text) throws IOException {
        Shell shell = Shell.run("run", Files.writeString(folder.resolve("study.yaml"), text));
        assertThat(shell.status()).as(shell.err()).isEqualTo(2);
        assertThat(shell.err()).startsWith("Error: ").hasLineCount(1);
        assertThat(folder.toFile().list()).containsExactly("study.yaml");
        return shell.err();
    }
}
