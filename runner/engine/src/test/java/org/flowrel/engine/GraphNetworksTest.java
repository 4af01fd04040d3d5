package org.flowrel.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedMultigraph;
import org.junit.jupiter.api.Test;

class GraphNetworksTest {
    @Test
    void weightsBecomeCapacitiesAndParallelEdgesStayApart() {
        Graph<Integer, DefaultWeightedEdge> graph = new DirectedWeightedMultigraph<>(DefaultWeightedEdge.class);
        Graphs.addEdgeWithVertices(graph, 1, 2, 0.7);
        Graphs.addEdgeWithVertices(graph, 1, 2, Double.POSITIVE_INFINITY);
        assertThat(GraphNetworks.toNetwork(graph, edge -> 0.1))
                .isEqualTo(Network.builder()
                        .arc("1", "2", 0.7, 0.1)
                        .arc("1", "2", Double.POSITIVE_INFINITY, 0.1)
                        .build());
    }

    @Test
    void verticesThatReadAlikeAreRefused() {
        Graph<Object, DefaultWeightedEdge> graph = new DirectedWeightedMultigraph<>(DefaultWeightedEdge.class);
        Graphs.addEdgeWithVertices(graph, 1, "1", 1);
        assertThatThrownBy(() -> GraphNetworks.toNetwork(graph, edge -> 0.1)).hasMessageContaining("'1'");
    }

    @Test
    void aMixedNetworkBecomesADirectedGraph() {
        Network mixed =
                Network.builder().arc("a", "b", 1, 0.1).link("b", "c", 1, 0.1).build();
        Graph<String, Link> graph = GraphNetworks.toGraph(mixed);
        assertThat(graph.edgeSet()).extracting(link -> link.from() + link.to()).containsExactly("ab", "bc", "cb");
        assertThat(graph.containsEdge("b", "a")).isFalse();
    }
}
