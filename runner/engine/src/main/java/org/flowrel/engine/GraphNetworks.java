package org.flowrel.engine;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.jgrapht.Graph;
import org.jgrapht.graph.builder.GraphTypeBuilder;

/** Converts between networks and JGraphT's graphs. */
public final class GraphNetworks {
    private GraphNetworks() {}

    /**
     * The network whose node ids are the vertices as text, and whose capacities are the edges' weights: 1 in an
     * unweighted graph, and unlimited if infinite. A link's id is its position in the edge set, from 1.
     */
    public static <V, E> Network toNetwork(Graph<V, E> graph, ToDoubleFunction<? super E> failureProbability) {
        if (graph.getType().isMixed()) {
            throw new InputException("A mixed graph does not say which edges are directed. Use Network.builder().");
        }
        Network.Builder network = Network.builder();
        Set<String> ids = new HashSet<>();
        for (V vertex : graph.vertexSet()) {
            if (!ids.add(vertex.toString())) {
                throw new InputException(
                        "Two vertices are both written '" + vertex + "'. Give each its own toString().");
            }
            network.node(Node.of(vertex.toString()));
        }
        int position = 0;
        for (E edge : graph.edgeSet()) {
            String id = Integer.toString(++position);
            network.link(Link.between(
                            id,
                            graph.getEdgeSource(edge).toString(),
                            graph.getEdgeTarget(edge).toString())
                    .withDirected(graph.getType().isDirected())
                    .withCapacity(capacity(graph.getEdgeWeight(edge), edge))
                    .withFailureProbability(failureProbability.applyAsDouble(edge)));
        }
        return network.build();
    }

    /**
     * The unweighted graph of the node ids and the links in service. It is directed if any link is, and then holds a
     * two-way link twice: as it is, and with its ends swapped.
     */
    public static Graph<String, Link> toGraph(Network network) {
        boolean directed = network.links().stream().anyMatch(Link::directed);
        GraphTypeBuilder<String, Link> type = directed ? GraphTypeBuilder.directed() : GraphTypeBuilder.undirected();
        Graph<String, Link> graph =
                type.allowingMultipleEdges(true).allowingSelfLoops(true).buildGraph();
        network.nodes().forEach(node -> graph.addVertex(node.id()));
        for (Link link : network.links().stream().filter(Link::inService).toList()) {
            graph.addEdge(link.from(), link.to(), link);
            if (directed && !link.directed()) {
                graph.addEdge(link.to(), link.from(), reversed(link));
            }
        }
        return graph;
    }

    private static Capacity capacity(double weight, Object edge) {
        if (!(weight >= 0)) {
            throw new InputException("The edge " + edge + " has the weight " + weight + ", which is no capacity.");
        }
        return Double.isInfinite(weight) ? Capacity.UNLIMITED : Capacity.of(BigDecimal.valueOf(weight));
    }

    private static Link reversed(Link link) {
        return new Link(
                link.id(),
                link.to(),
                link.from(),
                false,
                link.capacity(),
                link.failureProbability(),
                link.groups(),
                true);
    }
}
