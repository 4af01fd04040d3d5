package org.flowrel.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.flowrel.formats.Fixtures.assertRefused;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScenarioFilesTest {
    private static final String LINKS =
            "id,from,to,capacity,failure_probability\nL1,A,B,10,0.01\nL2,B,C,10,0.01\nX,A,C,5,0.1\n";
    private static final Map<String, String> TABLES = Map.of(
            "nodes", "id,demand,area\nA,0,north\nB,3,south\nC,6,south\n",
            "supplies",
                    "id,node,capacity,failure_probability,count\nwind,A,9,0,1\nX,A,4,0.1,1\nC,C,1,0,1\nunit,A,2,0.1,2\n");

    @TempDir
    Path folder;

    private Reading reading(List<String> files, String... flags) {
        String names = IntStream.range(0, files.size())
                .mapToObj(i -> write("s" + (i + 1) + ".csv", files.get(i)))
                .collect(Collectors.joining(";"));
        Map<String, String> settings = Fixtures.settings(flags);
        settings.put("scenarios", names);
        return Fixtures.FILES.read("net", LINKS, TABLES, settings);
    }

    private ScenarioTable read(String... files) {
        return reading(List.of(files)).network().scenarios();
    }

    private String write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double[] column(ScenarioTable table, Quantity quantity, String id) {
        int place = table.columns().indexOf(new Column(quantity, id));
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> table.value(place, row))
                .toArray();
    }

    private static List<String> labels(ScenarioTable table) {
        return IntStream.range(0, table.rows()).mapToObj(table::label).toList();
    }

    @Test
    void everyKindOfColumnIsRead() {
        ScenarioTable table = read("""
                name,probability,demand_scale,B,demand:C,wind (MW),capacity:L1,availability:L2,failure_probability:supply:X,failure_probability:node:B,capacity:unit
                calm,99%,1.1,4,,7.5,unlimited,0.999,n/a,,1
                storm,0.01,90%,,2,0,3,0.5,20%,0.1,
                """);
        assertThat(labels(table)).containsExactly("calm", "storm");
        assertThat(table.periodHours()).isEqualTo(8760);
        assertThat(table.probability(1)).isEqualTo(0.01);
        assertThat(column(table, Quantity.DEMAND_SCALE, "")).containsExactly(1.1, 0.9);
        assertThat(column(table, Quantity.NODE_DEMAND, "B")).containsExactly(4, Double.NaN);
        assertThat(column(table, Quantity.NODE_DEMAND, "C")).containsExactly(Double.NaN, 2);
        assertThat(column(table, Quantity.SUPPLY_CAPACITY, "wind")).containsExactly(7.5, 0);
        assertThat(column(table, Quantity.LINK_CAPACITY, "L1")).containsExactly(Double.POSITIVE_INFINITY, 3);
        assertThat(column(table, Quantity.LINK_FAILURE, "L2")).containsExactly(0.001, 0.5);
        assertThat(column(table, Quantity.SUPPLY_FAILURE, "X")).containsExactly(Double.NaN, 0.2);
        assertThat(column(table, Quantity.NODE_FAILURE, "B")).containsExactly(Double.NaN, 0.1);
        assertThat(column(table, Quantity.SUPPLY_CAPACITY, "unit#2")).containsExactly(1, Double.NaN);
    }

    @Test
    void anIdThatLooksLikeAUnitIsAnId() {
        String links = "id,from,to,capacity,failure_probability\nH,A,B,1,0.1\nM,B,C,1,0.1\npct,A,C,1,0.1\n";
        String rows = write("s.csv", "failure_probability:H,availability:M (%),failure_probability:pct\n0.2,75,0.5\n");
        ScenarioTable table = Fixtures.FILES
                .read("net", links, Map.of(), Map.of("scenarios", rows))
                .network()
                .scenarios();
        assertThat(column(table, Quantity.LINK_FAILURE, "H")).containsExactly(0.2);
        assertThat(column(table, Quantity.LINK_FAILURE, "M")).containsExactly(0.25);
        assertThat(column(table, Quantity.LINK_FAILURE, "pct")).containsExactly(0.5);
    }

    @Test
    void theDemandOfAnAreaOrOfAllIsSharedInProportionAndAddsUp() {
        for (String heading : List.of("south", "demand:south", "Load (MW)")) {
            ScenarioTable table = read(heading + "\n10\n18\n");
            assertThat(column(table, Quantity.NODE_DEMAND, "B")).containsExactly(3.33333333, 6);
            assertThat(column(table, Quantity.NODE_DEMAND, "C")).containsExactly(6.66666667, 12);
        }
    }

    @Test
    void timesAreReadAsPeopleWriteThem() {
        for (String text : List.of(
                "timestamp,B\n2030-03-13T23:00:00Z,1\n2030-03-14T00:00:00Z,2\n",
                ",B\n2030-03-13 23:00:00+01:00,1\n2030-03-14 00:00:00+01:00,2\n",
                "Date;Time;B\n13.03.2030;23:00;1,5\n14.03.2030;00:00;2\n",
                "datetime,B\n3/13/2030 11:00 PM,1\n3/14/2030 12:00 AM,2\n",
                "time,B\n13/03/2030 23:00,1\n13/03/2030 24:00,2\n",
                "TIMESTAMP,DEMAND:b,Remarks\n13 Mar 2030 23:00,1,calm\n14 Mar 2030 00:00,2,\n",
                "Year,Month,Day,Period,B\n2030,3,13,24,1\n2030,3,14,1,2\n",
                "date,hour,B\n2030-03-13,23,1\n2030-03-14,0,2\n")) {
            ScenarioTable table = read(text);
            assertThat(labels(table)).as(text).containsExactly("2030-03-13 23:00", "2030-03-14 00:00");
            assertThat(table.periodHours()).isEqualTo(2);
        }
    }

    @Test
    void aRowLastsUntilTheNextUnlessItsHoursAreGiven() {
        assertThat(read("timestamp,B\n2030-01-01 00:00,1\n2030-01-01 00:15,2\n").periodHours())
                .isEqualTo(0.5);
        assertThat(read("timestamp,hours,B\n2030-01-01,3,1\n2030-07-01,4,2\n").periodHours())
                .isEqualTo(7);
        assertThat(read("hour,B\n7,1\n8,2\n").label(1)).isEqualTo("hour 8");
        assertThat(read("timestamp,B\n2030-10-27 02:00+02:00,1\n2030-10-27 02:00+01:00,2\n")
                        .periodHours())
                .isEqualTo(2);
    }

    @Test
    void filesAreJoinedRowByRow() {
        ScenarioTable table =
                read("demand_scale\n0,5\n1\n", "timestamp,wind\n2030-01-01 00:00,3\n2030-01-01 01:00,4\n");
        assertThat(column(table, Quantity.DEMAND_SCALE, "")).containsExactly(0.5, 1);
        assertThat(table.time(1)).contains(LocalDateTime.of(2030, 1, 1, 1, 0));
    }

    @Test
    void aSupplyThatIsTakenOutStaysOut() {
        ScenarioTable table = reading(List.of("wind,unit\n3,1\n"), "without=supply:wind,supply:unit#1")
                .network()
                .scenarios();
        assertThat(column(table, Quantity.SUPPLY_CAPACITY, "wind")).containsExactly(0);
        assertThat(column(table, Quantity.SUPPLY_CAPACITY, "unit#1")).containsExactly(0);
        assertThat(column(table, Quantity.SUPPLY_CAPACITY, "unit#2")).containsExactly(1);
    }

    @Test
    void aColumnForOneUnitWinsOverThatOfItsRow() {
        ScenarioTable table = read("unit#2\n5\n", "unit\n1\n");
        assertThat(column(table, Quantity.SUPPLY_CAPACITY, "unit#1")).containsExactly(1);
        assertThat(column(table, Quantity.SUPPLY_CAPACITY, "unit#2")).containsExactly(5);
    }

    @Test
    void eachMistakeGetsItsFileLineAndRemedy() {
        String hours = "timestamp,B\n2030-01-01 00:00,1\n2030-01-01 01:00,1\n2030-01-01 02:00,1\n";
        assertRefused(() -> read("Title\nwnid,B\n1,2\n3,4\n"), "s1.csv, line 2", "'wnid'", "wind", "rename it");
        assertRefused(() -> read("C\n1\n"), "line 1", "'demand:C' or 'capacity:C'");
        assertRefused(() -> read("capacity:X\n1\n"), "line 1", "'capacity:link:X' or 'capacity:supply:X'");
        assertRefused(
                () -> read("B\n1\n2\n", "wind\n1\n2\n3\n"), "s2.csv, line 4", "3 rows", "s1.csv has 2", "same period");
        assertRefused(() -> read("probability,B\n0.5,1\n0.3,2\n"), "s1.csv, line 3", "sum to 0.8", "probability 0.2");
        assertRefused(() -> read(hours + "2030-01-01 04:00,1\n"), "s1.csv, line 5", "A gap", "'hours'");
        assertRefused(() -> read(hours + "2030-01-01 02:00,1\n"), "s1.csv, line 5", "A repeat", "offset");
        assertRefused(() -> read("hour,B\n1,1\n2,1\n3,1\n5,1\n"), "line 5", "A gap");
        assertRefused(
                () -> read(hours, hours.replace("2030", "2031").replace("B", "wind")),
                "s2.csv, line 2",
                "2030-01-01 00:00");
        assertRefused(() -> read("date,hours,B\n03/04/2030,1,1\n05/07/2030,1,1\n"), "line 2", "day may come first");
        assertRefused(() -> read("B\n1\n", "demand:B\n2\n"), "s2.csv, line 1", "the demand of node B");
        assertRefused(() -> read("B,wind\n1,-2\n"), "line 2", "negative");
        assertRefused(() -> read("hours,probability,B\n1,1,1\n"), "line 1", "two ways");
        assertRefused(() -> read("name\ncalm\n"), "change nothing");
    }

    @Test
    void aTableBeyondTheLimitsIsRefused() {
        assertRefused(() -> ScenarioTable.requireWithinLimits(1_000_001, 1), "1,000,000 rows", "Merge like rows");
        assertRefused(() -> ScenarioTable.requireWithinLimits(600_000, 100), "50,000,000 cells");
    }

    @Test
    void inspectShowsThePeriodThePeakAndWhatVaries() {
        Reading reading =
                reading(List.of("timestamp,demand_scale,B,wind\n2030-01-01 00:00,1,4,2\n2030-01-01 01:00,2,,3\n"));
        assertThat(String.join(" ", Inspection.of(reading).summary()))
                .contains("2 rows that last 2 hours in all, from 2030-01-01 00:00 to 2030-01-01 01:00")
                .contains("peaks at 18 (2030-01-01 01:00), and its mean is 14")
                .contains("the demand of 1 node, the capacity of 1 supply")
                .contains("never runs dry");
    }

    @Test
    void theSeriesOfRtsGmlcOpenAsTheyAre() {
        String files = Stream.of("hydro", "pv", "rtpv", "wind", "regional_Load")
                .map(kind ->
                        Fixtures.shared("rts-gmlc/DAY_AHEAD_" + kind + ".csv").toString())
                .collect(Collectors.joining(";"));
        ScenarioTable table = Fixtures.read(
                        Fixtures.shared("rts-gmlc/branch.csv"),
                        "nodes=" + Fixtures.shared("rts-gmlc/bus.csv"),
                        "supplies=" + Fixtures.shared("rts-gmlc/gen.csv"),
                        "scenarios=" + files)
                .network()
                .scenarios();
        assertThat(table.periodHours()).isEqualTo(8784);
        assertThat(table.label(8783)).isEqualTo("2020-12-31 23:00");
        assertThat(table.columns()).hasSize(20 + 25 + 31 + 4 + 51);
        assertThat(column(table, Quantity.SUPPLY_CAPACITY, "317_WIND_1")[1]).isEqualTo(794.4);
        assertThat(column(table, Quantity.NODE_DEMAND, "101")[0]).isCloseTo(985.0197922 * 108 / 2850, within(1e-5));
    }
}
