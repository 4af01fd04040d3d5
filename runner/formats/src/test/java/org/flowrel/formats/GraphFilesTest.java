package org.flowrel.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.flowrel.formats.Fixtures.amount;
import static org.flowrel.formats.Fixtures.assertRefused;
import static org.flowrel.formats.Fixtures.example;
import static org.flowrel.formats.Fixtures.firstLink;
import static org.flowrel.formats.Fixtures.read;
import static org.flowrel.formats.Fixtures.sample;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphFilesTest {
    private static final String EDGE = "<node id='a'/><node id='b'/><edge source='a' target='b'>%s</edge>";

    @TempDir
    Path folder;

    private static String graphMl(String keys, String body) {
        return "<graphml>" + keys + "<graph edgedefault='undirected'>" + body + "</graph></graphml>";
    }

    private static String edge(String data) {
        return EDGE.replace("%s", data);
    }

    @Test
    void readsGraphMlAttributesAsColumns() {
        Network network = read(example("backbone.graphml")).network();
        assertThat(network.node("Zürich").position()).isEqualTo(new Node.Position(8.54, 47.38, true));
        assertThat(network.links())
                .extracting(Link::failureProbability)
                .containsExactly(0.001, 0.001, 0.01, 0.001, 0.001, 0.001);
        assertThat(network.link("6")).isEqualTo(new Link("6", "n2", "n3", true, amount("2.5"), 0.001, List.of(), true));
    }

    @Test
    void readsADrawingWithGroupsDefaultsAndRepeatedIds() {
        Network network = read(sample("drawing.graphml")).network();
        assertThat(network.link("3").failureProbability()).isEqualTo(0.25);
        assertThat(network.nodes())
                .containsExactly(
                        Node.of("a").withLabel("Depot & yard").withPosition(new Node.Position(10, -4.5, false)),
                        Node.of("g::b"),
                        Node.of("g::c"));
        assertThat(network.links())
                .extracting(Link::id, Link::directed, Link::capacity)
                .containsExactly(
                        tuple("1", true, amount("2500")),
                        tuple("2", false, amount("7")),
                        tuple("3", false, amount("7")));
    }

    @Test
    void inventsNoCapacity() {
        String text = graphMl("<key id='w' for='edge' attr.name='weight'/>", edge("<data key='w'>3</data>"));
        Network network = read(text, "failure-probability=0.1").network();
        assertRefused(() -> Problem.of(network, Question.flow("a", "b", 1)), "1 of 1 links", "--default-capacity");
        assertThat(read(text).ignored()).containsExactly("edge attributes: 'weight'");
        assertThat(firstLink(text, "capacity-attribute=weight").capacity()).isEqualTo(amount("3"));
        assertThat(firstLink(text, "default-capacity=unlimited").capacity()).isEqualTo(Capacity.UNLIMITED);
        assertRefused(() -> read(text, "capacity-attribute=wieght"), "'wieght'", "weight");
    }

    @Test
    void followsTheDeclaredEncoding() throws IOException {
        String text = "<?xml version='1.0' encoding='windows-1250'?>" + graphMl("", edge("").replace("'a'", "'Łódź'"));
        Path file = Files.writeString(folder.resolve("a"), text, Charset.forName("windows-1250"));
        assertThat(read(file).network().links().get(0).from()).isEqualTo("Łódź");
        assertThat(firstLink("\n  " + text).from()).isEqualTo("Łódź");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 10_000})
    void neverReadsADtdOrAnEntity(int padding) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "kept apart");
        String text = "<!--" + " ".repeat(padding) + "--><!DOCTYPE graphml [<!ENTITY x SYSTEM '" + other.toUri()
                + "'>]>" + graphMl("", edge("<data key='capacity'>&x;</data>"));
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Remove the DOCTYPE")
                .hasMessageNotContaining("kept apart");
    }

    @Test
    void refusesWhatAGraphCannotMean() {
        assertRefused(
                () -> read(graphMl("", "<node id='a'/>\n<edge source='a' target='b'/>")), "line 2: Unknown node 'b'");
        assertRefused(() -> read(graphMl("", edge("") + "<node id='a'/>")), "Two nodes have the id 'a'");
        assertRefused(() -> read(graphMl("", edge("") + "<hyperedge/>")), "hyperedge");
        assertRefused(() -> read(graphMl("", edge("<data key='prob'>0.1</data>"))), "'prob' is ambiguous");
        assertRefused(() -> read(graphMl("", edge("")).replace("</graphml>", "")), "not well formed");
        assertRefused(() -> read("<gexf><graph></graph></gexf>"), "XML with the root 'gexf'");
        assertRefused(() -> read("graph [ node [ id 1 ]\nedge [ source 1 ] ]"), "line 2", "no 'target'");
        assertRefused(() -> read("graph [ node [ id 1 label \"a ] ]"), "never closes");
        assertRefused(() -> read("graph [ node [ id 1 ] edge [ source 1 target 1 ]"), "ends inside a list");
    }

    @Test
    void readsGml() {
        Network network = read(sample("towns.gml")).network();
        assertThat(network.nodes())
                .containsExactly(
                        Node.of("0").withLabel("São João & Sons").withPosition(new Node.Position(-8.6, 41.1, true)),
                        Node.of("1").withLabel("Twin").withPosition(new Node.Position(150, -20, false)),
                        Node.of("far").withLabel("Twin").withFailureProbability(0.001),
                        Node.of("7"));
        assertThat(network.links())
                .containsExactly(
                        new Link("e1", "0", "1", true, amount("25"), null, List.of("duct", "bridge"), true),
                        new Link("2", "0", "1", true, Capacity.UNLIMITED, null, List.of(), true),
                        new Link("3", "1", "far", false, Capacity.UNKNOWN, null, List.of(), true),
                        new Link("4", "1", "1", true, Capacity.ONE, null, List.of(), true));
    }

    @Test
    void warnsOfLabelsThatAreOtherNodesIds() {
        assertThat(read("graph [ node [ id 0 label \"1\" ] node [ id 1 label \"2\" ] edge [ source 0 target 1 ] ]")
                        .warnings())
                .singleElement()
                .asString()
                .contains("also the id of another node");
    }
}
