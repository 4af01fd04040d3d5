package org.flowrel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.flowrel.cli.Shell.ASKED;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.cli.command.Command;
import org.flowrel.cli.command.Commands;
import org.flowrel.engine.Flowrel;
import org.flowrel.engine.Monitor.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    @TempDir
    Path folder;

    @Test
    void textReadsAsAnAnswer() {
        assertThat(Shell.run("estimate " + ASKED + " --estimator coin --set share=0.1 --samples 1e6")
                        .answer())
                .startsWith("""
                        How likely is fishman.csv to fail to carry 50 from 1 to 10?

                          Unreliability   0.10000 ± 0.59%, about 1 in 10
                          95% interval    0.09941 to 0.10059 (clopper-pearson)
                          Reliability     0.90000
                          Downtime        52560 ± 310 minutes a year
                          Outages         not counted: that needs the columns mttf and mttr
                          Method          coin; 1,000,000 samples in\
                        """)
                .endsWith("\nNote: No state was drawn.\n");
    }

    @Test
    void seeingNoFailureGivesAnUpperLimit() {
        Shell shell = Shell.run("estimate " + ASKED + " --estimator coin --set share=0 --samples 1000");
        assertThat(shell.answer()).contains("Unreliability   at most 0.0037").doesNotContain("Reliability");
        assertThat(shell.err()).startsWith("Warning: No failure was seen");
    }

    @Test
    void aVagueFigureIsNotDressedUp() {
        assertThat(Shell.run("estimate " + ASKED + " --estimator coin --set share=0.002 --samples 1000")
                        .answer())
                .contains("Unreliability   between 2.4e-4 and 0.0073\n")
                .doesNotContain("±", "Reliability");
    }

    /** On the path a - b - c, whose links fail with 0.1 and 0.2, and carry 2 and 1. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --source a --sink b                 | 0.1
            --source a --sink b --demand 2      | 0.1
            --source a --sink c --demand 2      | 1
            --source a,c --sink b               | 0.02
            --source a --source c --sink b --demand 3 | 0.28
            --terminals b,c                     | 0.2
            --terminals all                     | 0.28
            --terminals all --failure-probability 0.9 --failure-probability 0.5 | 0.75
            """)
    void eachQuestionIsUnderstood(String question, double unreliability) throws IOException {
        Path file = file("path.csv", "from,to,capacity,failure_probability\na,b,2,0.1\nb,c,1,0.2\n");
        JsonNode json = Shell.run("estimate --format json --estimator exact " + question, file)
                .json();
        assertThat(json.get("unreliability").asDouble()).isCloseTo(unreliability, within(1e-12));
    }

    @Test
    void withNoQuestionTheSuppliesMustMeetTheDemands() throws IOException {
        Path links = file("links.csv", "from,to,capacity,failure_probability\na,b,2,0.1\na,b,2,0.1\n");
        Path nodes = file("nodes.csv", "id,supply,demand\na,9,\nb,,4\n");
        String line = "estimate --format json --estimator exact";
        assertThat(Shell.run(line, links, "--nodes", nodes)
                        .json()
                        .get("unreliability")
                        .asDouble())
                .isCloseTo(0.19, within(1e-12));
        assertThat(Shell.run(line + " --demand-scale 0.5", links, "--nodes", nodes)
                        .json()
                        .get("unreliability")
                        .asDouble())
                .isCloseTo(0.01, within(1e-12));
    }

    @Test
    void aNameMayHoldACommaOrBeginWithAnAt() throws IOException {
        Path file = file("odd.csv", "from,to,failure_probability\n\"Washington, DC\",@pom.xml,1e-15\n");
        assertThat(Shell.run("estimate", file, "--source", "Washington, DC", "--sink", "@pom.xml")
                        .answer())
                .contains("connect Washington, DC to @pom.xml?", "1e-15 (exact)", "1 - 1e-15");
    }

    @Test
    void anEstimateIsOneRowOfCsv() {
        assertThat(Shell.run("estimate " + ASKED + " --estimator coin --samples 1000 --format csv")
                        .answer())
                .startsWith("unreliability,reliability,standardError,interval.lower,interval.upper,")
                .contains("\n0.25,0.75,")
                .hasLineCount(2);
    }

    @Test
    void aRefusalCarriesWhatTheReaderPassedOver() throws IOException {
        Path file = file("unused.csv", "from,to,capacity,outage chance\na,b,1,0.1\n");
        Shell shell = Shell.run("estimate --source a --sink b", file);
        assertThat(shell.status()).isEqualTo(2);
        assertThat(shell.err()).contains("no failure data", "outage chance").hasLineCount(1);
    }

    @Test
    void inspectShowsTheMaximumFlowEvenWithoutFailureData() throws IOException {
        Path file = file("bare.csv", "from,to,capacity\na,b,0.7\na,b,0.1\nb,b,1\n");
        Shell shell = Shell.run("inspect --source a --sink b --format json", file);
        assertThat(shell.json().get("nodes").asInt()).isEqualTo(2);
        assertThat(shell.json().get("links").asInt()).isEqualTo(3);
        assertThat(shell.json().get("maxFlow").asText()).isEqualTo("0.8");
        assertThat(shell.err()).contains("--failure-probability");
        assertThat(Shell.run("inspect --format json", file).json().has("maxFlow"))
                .isFalse();
        assertThat(Shell.run("inspect --source a --sink z", file).status()).isEqualTo(2);
        assertThat(Shell.run("inspect --source a --sink b --solver incremental --format json", file)
                        .json())
                .isEqualTo(shell.json());
        assertThat(Shell.run("inspect --source a --sink b --solver nonesuch", file)
                        .status())
                .isEqualTo(2);
    }

    @Test
    void aConvertedNetworkGivesTheSameAnswer() throws IOException {
        Path copy = folder.resolve("copy.graphml");
        assertThat(Shell.run("convert " + Shell.FISHMAN, copy).answer()).contains("copy.graphml");
        JsonNode json = Shell.run("estimate --source 1 --sink 10 --demand 50 --estimator exact --format json", copy)
                .json();
        assertThat(json.get("reliability").asDouble()).isCloseTo(0.667960, within(5e-7));
    }

    @Test
    void anAnalysisTakesItsOptionsAsFlags() throws IOException {
        Path words = file("words.txt", "from a file");
        JsonNode json = Shell.run("echo " + ASKED + " --word a,b --word c --loud --format json --words-file", words)
                .json();
        assertThat(json.get("told").toString()).isEqualTo("[\"a,b;c\",true,\"from a file\"]");
        assertThat(json.get("stoppedBy").asText()).isEqualTo("precision");
    }

    @Test
    void findingsAreShownInPartAsTextAndWholeAsCsvWhereNamesStayText() {
        String line = "echo " + ASKED + " --samples 1e6 --word =cmd()\033[2J";
        Shell text = Shell.run(line);
        assertThat(text.answer()).startsWith("""
                        Mend the word.

                        Words
                          word         n  figure
                          =cmd() [2J  -3  0.25000 ± 0.00085
                          ... and 1 more
                        """);
        assertThat(text.err()).isEqualToIgnoringNewLines("Warning: This is a test.");
        assertThat(Shell.run(line + " --format csv").answer())
                .startsWith("word,n,figure,figure standard error,figure lower,figure upper,figure vague\n'=cmd()")
                .contains(",-3,0.25,")
                .hasLineCount(3);
    }

    @Test
    void flagsThatDoNotApplyAreNotSilentlyIgnored() {
        Shell shell = Shell.run(
                "estimate " + ASKED + " --estimator recursive-is --samples 500 --interval shortest --credibility");
        assertThat(shell.status()).isZero();
        assertThat(shell.err()).contains("shortest interval is for", "no credibility figures");
        assertThat(Shell.run("echo " + ASKED + " --estimator crude").err()).contains("estimator crude plays no part");
    }

    @Test
    void everyCommandHasHelpAndCompletion() {
        String overview = Shell.run("--help").answer();
        String completion = Shell.run("completion").answer();
        for (Command command : Commands.of(Flowrel.load())) {
            assertThat(overview).contains("  " + command.name() + " ");
            assertThat(completion).contains("_picocli_flowrel_" + command.name());
            String help = Shell.run(command.name() + " --help").answer();
            assertThat(help).contains("Examples:\n  flowrel " + command.name());
            command.flags()
                    .forEach(group ->
                            group.flags().forEach(flag -> assertThat(help).contains("--" + flag.name())));
        }
        assertThat(overview).contains("100% of it");
        assertThat(completion).contains("stratified-recursive");
        String first = completion.substring(0, completion.indexOf("# --format values"));
        assertThat(first.lines()
                        .filter(line -> line.contains("_option_args="))
                        .map(line -> line.substring(0, line.indexOf('='))))
                .as("the lists of values, of which a later one would hide an earlier of its name")
                .hasSizeGreaterThan(4)
                .doesNotHaveDuplicates();
        assertThat(Shell.run("").status()).isEqualTo(2);
        assertThat(Shell.run("--version").answer()).startsWith("flowrel ");
    }

    @Test
    void theProgressLineShowsEstimatePrecisionAndTimeLeft() {
        Optional<Estimate> estimate = Optional.of(Estimate.between(new Bounds(0.24, 0.26), 0.95));
        assertThat(ProgressLine.of(new Progress("crude", 1000, estimate, 10, OptionalDouble.of(30))))
                .isEqualTo("crude [###---------] 0.250 ± 4%, 30 s left");
        assertThat(ProgressLine.of(new Progress("exact", 0, estimate, 300, OptionalDouble.empty())))
                .isEqualTo("exact [------------] 0.240 to 0.260, 5 min so far");
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }
}
