package org.flowrel.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.BoykovKolmogorovMFImpl;
import org.jgrapht.alg.flow.DinicMFImpl;
import org.jgrapht.alg.flow.EdmondsKarpMFImpl;
import org.jgrapht.alg.flow.PushRelabelMFImpl;
import org.jgrapht.alg.interfaces.MaximumFlowAlgorithm;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;

/**
 * Decides states as economically as a user of JGraphT could: one graph, with only the degraded weights changed, the flow
 * limited to the demand, and no flow map read.
 */
final class JGraphTPeer implements Predicate<State> {
    static final List<String> ALGORITHMS = List.of("Boykov-Kolmogorov", "Dinic", "Edmonds-Karp", "push-relabel");

    private final Problem problem;
    private final Graph<Integer, DefaultWeightedEdge> graph =
            new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    private final List<List<DefaultWeightedEdge>> edges = new ArrayList<>();
    private final Supplier<MaximumFlowAlgorithm<Integer, DefaultWeightedEdge>> algorithm;

    JGraphTPeer(Problem problem, String name) {
        this.problem = problem;
        IntStream.rangeClosed(0, problem.nodeCount()).forEach(graph::addVertex);
        add(problem.nodeCount(), problem.source(), problem.demand());
        IntStream.range(0, problem.componentCount()).forEach(component -> edges.add(new ArrayList<>()));
        for (int end = 0; end < 2 * problem.arcCount(); end++) {
            int component = problem.componentOf(end >> 1);
            if (problem.isExit(end)) {
                edges.get(component)
                        .add(add(
                                problem.nodeAt(end),
                                problem.nodeAt(end ^ 1),
                                problem.distribution(component).highest()));
            }
        }
        algorithm = switch (name) {
            case "Boykov-Kolmogorov" -> () -> new BoykovKolmogorovMFImpl<>(graph);
            case "Dinic" -> () -> new DinicMFImpl<>(graph);
            case "Edmonds-Karp" -> () -> new EdmondsKarpMFImpl<>(graph);
            default -> () -> new PushRelabelMFImpl<>(graph);
        };
    }

    @Override
    public boolean test(State state) {
        shift(state, -1);
        double flow = algorithm.get().getMaximumFlowValue(problem.nodeCount(), problem.sink());
        shift(state, 1);
        return flow >= (double) problem.demand();
    }

    /** Parallel arcs share an edge, since JGraphT mistakes them. */
    private DefaultWeightedEdge add(int from, int to, long capacity) {
        boolean isNew = graph.addEdge(from, to) != null;
        DefaultWeightedEdge edge = graph.getEdge(from, to);
        graph.setEdgeWeight(edge, (isNew ? 0 : graph.getEdgeWeight(edge)) + (double) capacity);
        return edge;
    }

    private void shift(State state, int sign) {
        for (int i = 0; i < state.size(); i++) {
            long loss = problem.distribution(state.component(i)).highest() - state.capacity(i);
            for (DefaultWeightedEdge edge : edges.get(state.component(i))) {
                graph.setEdgeWeight(edge, graph.getEdgeWeight(edge) + (double) (sign * loss));
            }
        }
    }
}
