package org.flowrel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No output says more than its samples know. */
class StatementsTest {
    private static final String CREDIT = "service @credit.csv --nodes @credit-nodes.csv --supplies @credit-supplies.csv"
            + " --groups @credit-groups.csv --credit S0 --format json";

    /** Two links that are each down with 1e-6, so these samples see no failure. */
    private static final String QUIET =
            " @quiet.csv --nodes @quiet-nodes.csv --estimator crude --no-reductions --samples 1000";

    private static final String FEW =
            " " + Shell.FISHMAN + " --source 1 --sink 10 --demand 20 --estimator crude --samples 30";

    /** The truth is from enumeration. The greatest lack, 0.65, is just rarer than the tail. */
    @Test
    void aTailMeanIsCertainOnlyWhereItIsExact() throws IOException {
        String tail =
                "service @tail.csv --nodes @tail-nodes.csv --supplies @tail-supplies.csv --tail 0.999 --rel-error 0.05 --format json";

        assertThat(run(tail).json().get("tailMean").asDouble()).isCloseTo(0.6310810811, withinPercentage(1e-7));
        JsonNode sampled =
                run(tail + " --estimator crude --samples 4000").json().get("tailMeanInterval");
        assertHolds(sampled, 0.6310810811);
        assertThat(sampled.get("method").asText()).isNotEqualTo("certain");
    }

    /** When the group is down, S0 alone gives 3 to a demand of 2. Beyond that 1, the extra demand only adds risk. */
    @Test
    void aCreditIsExactWhereTheRisksAreAndOtherwiseHasAnInterval() throws IOException {
        JsonNode exact = run(CREDIT).json();
        JsonNode sampled = run(CREDIT + " --estimator crude --samples 4000").json();

        assertThat(exact.get("credit").asDouble()).isCloseTo(1, withinPercentage(1e-9));
        assertThat(exact.get("creditInterval").get("method").asText()).isEqualTo("certain");
        assertHolds(sampled.get("creditInterval"), 1);
        assertThat(sampled.get("creditVague").asBoolean()).isTrue();
    }

    /** With a demand that is never met, any extra demand leaves the risk at 1, up to the 9 that all supplies give. */
    @Test
    void aCreditStaysWithinWhatCanBeSupplied() throws IOException {
        JsonNode found = run(CREDIT + " --demand-scale 100 --estimator crude --samples 2000")
                .json();

        assertThat(found.get("creditInterval").get("upper").asDouble()).isCloseTo(9, withinPercentage(1e-9));
        assertThat(found.get("credit").asDouble())
                .isBetween(
                        found.get("creditInterval").get("lower").asDouble(),
                        found.get("creditInterval").get("upper").asDouble());
    }

    @Test
    void noFailureSeenGivesLimitsAndFlags() throws IOException {
        JsonNode found = run("service" + QUIET + " --format json").json();

        assertHolds(found.get("unservedInterval"), 5 * 8760 * 1e-12);
        assertHolds(found.get("saidiInterval"), 8760 * 1e-12);
        for (String flag : List.of("vague", "unservedVague", "saidiVague", "asaiVague")) {
            assertThat(found.get(flag).asBoolean()).as(flag).isTrue();
        }
        assertThat(found.get("nodes").get(0).get("shortVague").asBoolean()).isTrue();
    }

    @Test
    void customersWhoWereNeverSeenToGoWithoutAreNotCalledSafe() {
        String text = run("service @quiet-crash.csv --nodes @quiet-crash-nodes.csv --supplies @quiet-crash-supplies.csv"
                        + " --estimator crude --samples 100")
                .answer()
                .replaceAll("\\s+", " ");

        assertThat(text)
                .contains("Too little was measured to rank the nodes", "(ASAI) of at least 0.9", "Not ranked")
                .doesNotContain("NaN", "worst served");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            estimate                                                      | Unreliability between     | roughly
            importance                                                    | to rank the components    | Fix first
            criticality                                                   | to rank the cuts          | bottleneck
            distribution                                                  | with probability between  | You can promise
            expand --link 1 --capacities 0,30 --target-unreliability 1e-3 | No capacity up to 30      | Spend elsewhere
            """)
    void fewSamplesGiveRangesAndNoAdvice(String command, String said, String unsaid) {

        assertThat(run(command + FEW).answer().replaceAll("\\s+", " "))
                .contains(said)
                .doesNotContain(unsaid);
    }

    @Test
    void componentsThatAreNotRankedHaveOnlyRanges() {
        String text = run("importance @storm.csv --scenarios @storm-rows.csv --nodes @storm-nodes.csv"
                        + " --supplies @storm-supplies.csv --groups @storm-groups.csv --estimator cuts --samples 60")
                .answer();

        assertThat(text)
                .contains("Too little was measured to rank the components.", "Not ranked", "/ between 1 and")
                .containsPattern("(between \\d+ and|at most) \\d+%")
                .doesNotContainPattern("  \\d+%");
    }

    /** The pair's unreliability is 1e-12, and no sample fails. */
    @Test
    void aPairThatWasNotMeasuredIsNotTooClose(@TempDir Path folder) throws IOException {
        Path pairs = Files.writeString(folder.resolve("pairs.csv"), "from,to,target\na,b,0.999999999\n");

        assertThat(run("service @quiet.csv --estimator crude --no-reductions --samples 1000 --pairs " + pairs)
                        .answer()
                        .replaceAll("\\s+", " "))
                .contains("For 1 too little was measured", "0.999999999 not measured")
                .doesNotContain("too close");
    }

    /** The estimate just misses the target, which lies well within its interval. */
    @Test
    void aPairThatIsTooCloseIsNotAlsoCountedAsMissing(@TempDir Path folder) throws IOException {
        Path links = Files.writeString(folder.resolve("net.csv"), "from,to,capacity,failure_probability\na,b,5,0.1\n");
        String line = "service " + links + " --estimator crude --no-reductions --samples 1000 --pairs ";
        Path pairs = Files.writeString(folder.resolve("pairs.csv"), "from,to\na,b\n");
        double found = run(line + pairs + " --format json")
                .json()
                .get("pairs")
                .get(0)
                .get("unreliability")
                .asDouble();
        Files.writeString(pairs, "from,to,target\na,b," + (1 - 0.999 * found) + "\n");

        assertThat(run(line + pairs).answer()).contains("none is known to miss it. For 1 it is too close");
        assertThat(run(line + pairs + " --format json")
                        .json()
                        .get("targetsMissed")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void everyFormatCarriesTheFlag(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("page.html");
        List<String> csv = run("service" + FEW + " --format csv --report " + page)
                .answer()
                .lines()
                .toList();
        int flag = List.of(csv.get(0).split(",", -1)).indexOf("short vague");

        assertThat(csv.get(1).split(",", -1)[flag]).isEqualTo("true");
        assertThat(run("service" + FEW + " --format geojson").json().findValuesAsText("shortVague"))
                .containsExactly("true");
        assertThat(Files.readString(page).replaceAll("\\s+", "")).contains("\"downtimes\":[]");
    }

    private static Shell run(String line) {
        return Shell.run(line.replace("@", "src/test/resources/statements/"));
    }

    private static void assertHolds(JsonNode interval, double truth) {
        assertThat(interval.get("lower").asDouble()).isLessThanOrEqualTo(truth);
        assertThat(interval.get("upper").asDouble()).isGreaterThan(truth);
    }
}
