package org.flowrel.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node.Position;
import org.flowrel.api.problem.Component.Kind;
import org.flowrel.report.NetworkMap.Part;
import org.flowrel.report.NetworkMap.Risk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
    private record Placed(Graph graph, Layout layout) {
        static Placed of(Network network) {
            Graph graph = new Graph(network.nodes(), network.links());
            return new Placed(graph, new Layout(network.nodes(), graph));
        }

        double x(String id) {
            return layout.x(graph.index(id));
        }

        double y(String id) {
            return layout.y(graph.index(id));
        }

        double distance(String from, String to) {
            return Math.hypot(x(from) - x(to), y(from) - y(to));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 40})
    void aGridIsUnfolded(int side) {
        Network grid = Networks.grid(side, side);
        Placed placed = Placed.of(grid);
        DoubleSummaryStatistics lengths = grid.links().stream()
                .mapToDouble(link -> placed.distance(link.from(), link.to()))
                .summaryStatistics();
        String last = Integer.toString(side - 1);

        assertThat(lengths.getMax() / lengths.getMin()).isLessThan(2);
        double diagonal = Math.sqrt(2) * (side - 1) * lengths.getAverage();
        assertThat(placed.distance("0,0", last + "," + last) / diagonal).isCloseTo(1, within(0.1));
        assertThat(placed.distance("0," + last, last + ",0") / diagonal).isCloseTo(1, within(0.1));
    }

    @Test
    void twinsAndSeparatePiecesGetPlacesOfTheirOwn() {
        Network network = Network.builder()
                .link("hub", "a", 1, 0.1)
                .link("hub", "b", 1, 0.1)
                .link("hub", "c", 1, 0.1)
                .link("x", "y", 1, 0.1)
                .link("z", "z", 1, 0.1)
                .build();
        Placed placed = Placed.of(network);

        network.nodes()
                .forEach(one -> network.nodes().stream()
                        .filter(other -> !other.equals(one))
                        .forEach(other -> assertThat(placed.distance(one.id(), other.id()))
                                .isGreaterThan(0.1)));
    }

    @Test
    void aNodeWithoutCoordinatesGoesBetweenItsNeighbours() {
        Placed placed = Placed.of(at(Map.of("0,0", new Position(100, 7, false), "0,2", new Position(300, 7, false))));

        assertThat(List.of(placed.x("0,0"), placed.x("0,2"))).containsExactly(0.0, 1.0);
        assertThat(placed.x("0,1")).isCloseTo(0.5, within(0.02));
        assertThat(placed.layout().isGuessed(placed.graph().index("0,1"))).isTrue();
    }

    @Test
    void aMapAcrossTheDateLineStaysWholeAndTrueToScale() {
        Placed placed = Placed.of(at(Map.of(
                "0,0", new Position(179, 59.5, true),
                "0,1", new Position(-179, 59.5, true),
                "0,2", new Position(-179, 60.5, true))));

        assertThat(placed.x("0,0")).isLessThan(placed.x("0,1"));
        // At 60 degrees north, two degrees of longitude are as long as one of latitude.
        assertThat(placed.distance("0,0", "0,1")).isCloseTo(placed.distance("0,1", "0,2"), within(0.02));
    }

    @Test
    void coordinatesThatAreAllAlikeAreNotUsed() {
        Network heap = Networks.grid(2, 2).mapNodes(node -> node.withPosition(new Position(0, 0, false)));
        assertThat(Placed.of(heap).distance("0,0", "0,1")).isGreaterThan(0.5);
    }

    @Test
    void oneNetworkAlwaysGivesOneDrawing() {
        NetworkMap map = Networks.plain(Networks.grid(7, 9));
        assertThat(new Drawing(map).data()).isEqualTo(new Drawing(map).data());
    }

    @Test
    void aHugeNetworkIsCutDownToWhatMatters() {
        Network path = Networks.grid(1, 2 * Drawing.MOST_NODES);
        String last = path.links().get(path.links().size() - 1).id();
        List<Risk> risks = List.of(new Risk(new Part(Kind.LINK, last), 0.5));
        Drawing drawing = new Drawing(new NetworkMap(path, List.of(), List.of(), risks, List.of(), ""));

        assertThat(drawing.caption())
                .startsWith("20,000 nodes and 19,999 links around what matters most, out of 40,000");
        assertThat(drawing.data().toString()).contains("0,39998–0,39999").doesNotContain(" 0,19999,");
    }

    private static Network at(Map<String, Position> places) {
        return Networks.grid(1, 3).mapNodes(node -> node.withPosition(places.get(node.id())));
    }
}
