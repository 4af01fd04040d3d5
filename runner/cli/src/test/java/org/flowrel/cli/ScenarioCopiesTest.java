package org.flowrel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which columns hold for what is copied, added or taken out. Supplies at a plant feed a town over parallel links. */
class ScenarioCopiesTest {
    private static final int DEMAND = 10;
    private static final double[] WEIGHTS = {0.5, 0.3, 0.2};
    private static final String ROWS = """
            probability,capacity:sun,failure_probability:gas,capacity:L,failure_probability:L#1,failure_probability:N
            0.5,10,,,,
            0.3,0,0.4,5,,0.6
            0.2,5,0.3,10,0.5,
            """;
    private static final String TODAY = "sun gas gas L#1 L#2 N";

    @TempDir
    Path folder;

    private String network;
    private Path rows;

    /** A link or a supply, with its figures in each row written out. */
    private record Unit(boolean isLink, List<Integer> capacities, List<Double> failures) {
        static Unit of(String kind) {
            return switch (kind) {
                case "sun" -> new Unit(false, List.of(10, 0, 5), List.of(0.1, 0.1, 0.1));
                case "half-sun" -> new Unit(false, List.of(5, 0, 2), List.of(0.1, 0.1, 0.1));
                case "gas" -> new Unit(false, List.of(5, 5, 5), List.of(0.05, 0.4, 0.3));
                case "diesel" -> new Unit(false, List.of(5, 5, 5), List.of(0.2, 0.2, 0.2));
                case "L#1" -> new Unit(true, List.of(7, 5, 10), List.of(0.1, 0.1, 0.5));
                case "L#2" -> new Unit(true, List.of(7, 5, 10), List.of(0.1, 0.1, 0.1));
                case "N" -> new Unit(true, List.of(5, 5, 5), List.of(0.2, 0.6, 0.2));
                case "hard-N" -> new Unit(true, List.of(5, 5, 5), List.of(0.0, 0.6, 0.0));
                case "cable" -> new Unit(true, List.of(5, 5, 5), List.of(0.2, 0.2, 0.2));
                default -> throw new IllegalArgumentException(kind);
            };
        }
    }

    @BeforeEach
    void write() throws IOException {
        file("net.flowrel-nodes.csv", "id,demand,x,y\nplant,0,0,0\ntown," + DEMAND + ",1,1\n");
        supplies("sun,plant,10,0.1,1,true\ngas,plant,5,0.05,2,true\n");
        network = file(
                        "net.csv",
                        "id,from,to,capacity,failure_probability,circuits\nL,plant,town,7,0.1,2\nN,plant,town,5,0.2,1\n")
                .toString();
        rows = file("rows.csv", ROWS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            supply,count                         | w,1,sun,3                | sun sun | csv
            supply,count                         | w,1,gas,3                | gas     | graphml
            link,circuits                        | w,1,N,2                  | N       | geojson
            link,circuits                        | w,1,L,4                  | L#1 L#1 | csv
            link,circuits                        | w,1,L#2,2                | L#2     | csv
            at,capacity,failure_probability      | sun,1,plant,5,0.2        | diesel  | csv
            at,capacity,failure_probability      | gas,1,plant,5,0.2        | diesel  | csv
            from,to,capacity,failure_probability | L,1,plant,town,5,0.2     | cable   | csv
            from,to,capacity,failure_probability | N#2,1,plant,town,5,0.2   | cable   | csv
            """)
    void aCopyFollowsItsOriginalAndANewThingNothing(String header, String row, String added, String format)
            throws IOException {
        Path works = file("works.csv", "id,cost," + header + "\n" + row + "\n");
        Path written = folder.resolve("after." + format);
        JsonNode found = ask("upgrade", network, "--budget", 1, "--candidates", works, "--output", written);
        assertRisk(found.get("before"), TODAY);
        assertRisk(found.get("after"), TODAY + " " + added);
        assertThat(found.get("warnings")).isEmpty();
        assertRisk(ask("estimate", written), TODAY + " " + added);
    }

    @Test
    void theBestTwinIsThatOfEnumerationAndSoIsTheNext() throws IOException {
        String built = TODAY;
        Object before = network;
        for (String name : List.of("once.csv", "twice.csv")) {
            String now = built;
            built = Stream.of(" L#1", " L#2", " N")
                    .map(now::concat)
                    .min(Comparator.comparingDouble(ScenarioCopiesTest::enumerated))
                    .orElseThrow();
            Path written = folder.resolve(name);
            assertRisk(
                    ask("upgrade", before, "--duplicate", 1, "--output", written)
                            .get("after"),
                    built);
            assertRisk(ask("estimate", written), built);
            before = written;
        }
    }

    @Test
    void aFilledCellOverridesAChangedFigureWithAWarning() throws IOException {
        Path works = file(
                "works.csv",
                "id,cost,link,capacity,failure_probability\nwiden,9,L,8,\nharden,1,N,,0\nlift,9,N,6,\nmend,9,L#2,,0\n");
        JsonNode found = ask("upgrade", network, "--budget", 1, "--candidates", works);
        assertRisk(found.get("after"), "sun gas gas L#1 L#2 hard-N");
        assertThat(found.get("warnings").toString()).contains("still overrides", "concerns widen and harden.");
    }

    @Test
    void circuitsOfACircuitFollowTheRow() throws IOException {
        Path more = file("more.csv", "id,circuits\nL#2,2\n");
        assertRisk(ask("estimate", network, "--link-data", more), TODAY + " L#2");
    }

    @Test
    void aCopyMayHaveAColumnOfItsOwnOrAnotherSize() throws IOException {
        supplies("sun,plant,10,0.1,1,true\nsun#2,plant,10,0.1,1,true\ngas,plant,5,0.05,2,true\n");
        JsonNode followed = ask("estimate", network);
        assertRisk(followed, TODAY + " sun");
        assertThat(followed.get("caveats").toString()).contains("'sun#2'", "a column of its own");
        JsonNode sizes = ask("expand", network, "--supply", "sun#2", "--capacities", "5,10")
                .get("points");
        assertRisk(sizes.get(0), TODAY + " half-sun");
        assertRisk(sizes.get(1), TODAY + " sun");
        Path own = file("own.csv", "capacity:sun#2\n5\n5\n5\n");
        supplies("sun,plant,10,0.1,1,true\nsun#2,plant,10,0.2,1,true\ngas,plant,5,0.05,2,true\n");
        assertRisk(ask("estimate", network, "--scenarios", own), TODAY + " diesel");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sun,plant,10,0.1,1,false", "sun,plant,10,0.1,0,true", "sun,plant,10,0.1,2,false"})
    void aColumnBringsNoSupplyIntoService(String row) throws IOException {
        supplies(row + "\ngas,plant,5,0.05,2,true\n");
        assertRisk(ask("estimate", network), "gas gas L#1 L#2 N");
    }

    @ParameterizedTest
    @CsvSource({"true,false", "false,true"})
    void aSupplyAndItsCopyAreInServiceEachOnItsOwn(boolean original, boolean copy) throws IOException {
        supplies("sun,plant,10,0.1,1," + original + "\nsun#2,plant,10,0.1,1," + copy + "\ngas,plant,5,0.05,2,true\n");
        assertRisk(ask("estimate", network), TODAY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "graphml", "geojson"})
    void whatIsTakenOutStaysOutOfAWrittenNetwork(String format) throws IOException {
        Path written = folder.resolve("less." + format);
        assertRisk(ask("estimate", network, "--without", "supply:sun,L#2"), "gas gas L#1 N");
        Shell.run("convert --without supply:sun,L#2", network, written).answer();
        assertRisk(ask("estimate", written), "gas gas L#1 N");
    }

    private JsonNode ask(String command, Object... more) throws IOException {
        return Shell.run(
                        command + " --format json",
                        Stream.concat(Arrays.stream(more), Stream.of("--scenarios", rows))
                                .toArray())
                .json();
    }

    private static void assertRisk(JsonNode estimate, String units) {
        assertThat(estimate.get("unreliability").asDouble()).as(units).isCloseTo(enumerated(units), within(1e-12));
    }

    private static double enumerated(String kinds) {
        List<Unit> units = Arrays.stream(kinds.split(" ")).map(Unit::of).toList();
        double risk = 0;
        for (int row = 0; row < WEIGHTS.length; row++) {
            for (int working = 0; working < 1 << units.size(); working++) {
                double probability = WEIGHTS[row];
                int[] suppliedAndCarried = new int[2];
                for (int i = 0; i < units.size(); i++) {
                    Unit unit = units.get(i);
                    boolean works = (working >> i & 1) == 1;
                    probability *= works
                            ? 1 - unit.failures().get(row)
                            : unit.failures().get(row);
                    suppliedAndCarried[unit.isLink() ? 1 : 0] +=
                            works ? unit.capacities().get(row) : 0;
                }
                risk += Math.min(suppliedAndCarried[0], suppliedAndCarried[1]) < DEMAND ? probability : 0;
            }
        }
        return risk;
    }

    private void supplies(String lines) throws IOException {
        file("net.flowrel-supplies.csv", "id,node,capacity,failure_probability,count,in_service\n" + lines);
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
