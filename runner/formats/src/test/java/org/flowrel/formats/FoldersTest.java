package org.flowrel.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.flowrel.formats.Fixtures.amount;
import static org.flowrel.formats.Fixtures.assertRefused;
import static org.flowrel.formats.Fixtures.read;
import static org.flowrel.formats.Fixtures.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.flowrel.api.model.Supply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
    @TempDir
    Path folder;

    /** A copy of a sample folder, with one file written anew. */
    static Path changed(String sample, Path folder, String file, byte[] content) throws IOException {
        try (Stream<Path> files = Files.list(sample(sample))) {
            for (Path each : files.toList()) {
                FuzzTest.write(folder.resolve(each.getFileName()), Files.readAllBytes(each));
            }
        }
        FuzzTest.write(folder.resolve(file), content);
        return folder;
    }

    private Path changed(String sample, String file, String content) throws IOException {
        return changed(sample, folder, file, content.getBytes(UTF_8));
    }

    @Test
    void pypsaJoinsItsBranchesUnderDistinctNames() {
        Reading reading = read(sample("pypsa"));
        assertThat(reading.network().links())
                .extracting(Link::id, Link::directed, Link::capacity, Link::inService)
                .containsExactly(
                        tuple("0#1", false, amount("350"), true),
                        tuple("0#2", false, amount("350"), true),
                        tuple("1", false, amount("350"), false),
                        tuple("transformer-0", false, amount("300"), true),
                        tuple("cable", true, amount("100"), true));
        assertThat(reading.network().node("North").position()).isEqualTo(new Node.Position(10, 54, true));
        assertThat(reading.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("efficiencies", "'cable'"),
                        warning -> assertThat(warning).contains("shed", "'slack'"));
        assertThat(read(sample("pypsa/lines.csv")).warnings())
                .singleElement()
                .asString()
                .contains("Name the folder");
    }

    @Test
    void pypsasSnapshotsAreScenariosUnlessOneIsChosen() {
        ScenarioTable table =
                read(sample("pypsa"), "failure-probability=0.1").network().scenarios();
        assertThat(table.periodHours()).isEqualTo(4);
        assertThat(table.columns())
                .extracting(Object::toString)
                .containsExactly("the capacity of supply wind", "the demand of node Town");
        assertThat(List.of(table.value(0, 0), table.value(0, 1), table.value(1, 0), table.value(1, 1)))
                .containsExactly(360.0, 40.0, 120.0, 220.0);
        ScenarioTable calm =
                read(sample("pypsa"), "without=supply:wind").network().scenarios();
        assertThat(List.of(calm.value(0, 0), calm.value(0, 1))).containsOnly(0.0);
        Network peak = read(sample("pypsa"), "snapshot=peak").network();
        assertThat(peak.scenarios()).isNull();
        assertThat(peak.node("Town").demand()).isEqualTo("220");
        assertThat(peak.supplies())
                .extracting(Supply::capacity)
                .containsExactly(amount("40"), amount("150"), amount("0"));
        assertThat(read(sample("pypsa"), "snapshot=2030-01-01 00:00:00")
                        .network()
                        .node("Town")
                        .demand())
                .isEqualTo("120");
    }

    @Test
    void pypsasSeriesHoldForCopiesButNotForALikeName() throws IOException {
        Path both = changed("pypsa", "generators.csv", "name,bus,p_nom\nwind,North,400\nwind#2,North,50");
        ScenarioTable apart = read(both).network().scenarios();
        assertThat(apart.value(apart.placeFor(new Column(Quantity.SUPPLY_CAPACITY, "wind#2")), 0))
                .isNaN();
        Path units = Files.writeString(folder.resolve("units.csv"), "id,count\nwind,2\n");
        Network doubled = read(sample("pypsa"), "supplies=" + units).network();
        assertThat(doubled.supplies()).extracting(Supply::id).contains("wind#1", "wind#2");
        ScenarioTable table = doubled.scenarios();
        assertThat(table.value(table.placeFor(new Column(Quantity.SUPPLY_CAPACITY, "wind#2")), 1))
                .isEqualTo(40);
    }

    @Test
    void aSolvedPypsaNetworkHasItsOptimisedCapacitiesAndMayCarryFailureData() throws IOException {
        Path solved = changed(
                "pypsa",
                "generators.csv",
                "name,bus,p_nom,p_nom_extendable,p_nom_opt,EFORd\nwind,North,0,True,800,0.1");
        Supply wind = read(solved, "snapshot=peak", "column=supplies.failure_probability=EFORd")
                .network()
                .supplies()
                .get(0);
        assertThat(wind).isEqualTo(new Supply("wind", "North", amount("80"), 0.1));
        assertRefused(() -> read(solved, "column=availability=nowhere"), "Unknown column 'nowhere'");
        assertThat(read(changed("pypsa", "lines.csv", "name,bus0,bus1,s_nom,s_nom_extendable\nL,North,South,5,True"))
                        .warnings())
                .anyMatch(warning -> warning.contains("not solved"));
    }

    @Test
    void aDamagedFolderIsRefused() throws IOException {
        assertRefused(() -> read(folder), "neither PyPSA's");
        Path unknownBus = changed("pypsa", "links.csv", "name,bus0,bus1,p_nom\nc,North,Twon,1");
        assertRefused(() -> read(unknownBus), "links.csv", "buses.csv lacks 'Twon'");
        Path tooShort = changed("pypsa", "loads-p_set.csv", ",homes\n0,1");
        assertRefused(() -> read(tooShort), "1 row for 2 snapshots");
    }

    @Test
    void gmnsHasOneWayLinksOfSoManyLanes() {
        Reading reading = read(sample("gmns"), "outages-per-km=1", "repair-hours=2");
        assertThat(reading.network().links())
                .extracting(Link::from, Link::directed, Link::capacity)
                .containsExactly(
                        tuple("1", true, amount("3600")),
                        tuple("2", true, amount("1800")),
                        tuple("2", true, amount("900")),
                        tuple("3", true, amount("900")));
        assertThat(reading.network().link("12").rates().mttf()).isCloseTo(8760 / 1.609344, within(1e-9));
        assertThat(reading.network().nodes())
                .hasSize(4)
                .allMatch(node -> node.position().geographic());
        assertThat(read(sample("gmns"), "merge-directions").network().link("12").reverseCapacity())
                .isEqualTo(amount("1800"));
    }

    @Test
    void gmnsLengthsInAnImplausibleUnitAreNotUsed() throws IOException {
        Path inFeet = changed("gmns", "link.csv", "link_id,from_node_id,to_node_id,directed,length\n1,1,2,1,2193");
        assertRefused(() -> read(inFeet, "outages-per-km=1", "repair-hours=2"), "--length-unit");
    }
}
