package org.flowrel.jgrapht;

import java.util.HashMap;
import java.util.Map;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.ResolvingWorkspace;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.BoykovKolmogorovMFImpl;
import org.jgrapht.alg.interfaces.MaximumFlowAlgorithm.MaximumFlow;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;

/**
 * Two traits of JGraphT shape this class. It mistakes parallel edges, so they are merged. It works in doubles, which
 * hold whole numbers only to 2^53, so larger flows are found in rounds: the leading digits first, then what is left.
 */
final class JGraphTWorkspace extends ResolvingWorkspace {
    private static final int EXACT_BITS = 52;
    private static final int LOOKS_PER_ARC = 200;

    private final Problem problem;
    private final Graph<Integer, DefaultWeightedEdge> graph =
            new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    private final DefaultWeightedEdge[] edgeOfEnd;
    /** Feeds the source, and so limits the flow. */
    private final DefaultWeightedEdge feed;

    JGraphTWorkspace(Problem problem) {
        super(problem);
        this.problem = problem;
        for (int node = 0; node <= problem.nodeCount(); node++) {
            graph.addVertex(node);
        }
        feed = graph.addEdge(problem.nodeCount(), problem.source());
        edgeOfEnd = new DefaultWeightedEdge[2 * problem.arcCount()];
        for (int end = 0; end < edgeOfEnd.length; end++) {
            graph.addEdge(problem.nodeAt(end), problem.nodeAt(end ^ 1));
            edgeOfEnd[end] = graph.getEdge(problem.nodeAt(end), problem.nodeAt(end ^ 1));
        }
    }

    @Override
    protected long solve(long[] residual, long limit) {
        long value = 0;
        long attainable = limit;
        while (attainable > 0) {
            int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(attainable) - EXACT_BITS);
            value += round(residual, attainable >> shift, shift) << shift;
            // Rounding down hid less than one coarse unit on each end of a cut.
            attainable = shift == 0 ? 0 : Math.min(limit - value, (residual.length + 1L) << shift);
        }
        return value;
    }

    /** Sends up to a limit in units of 2^shift, and returns how many. */
    private long round(long[] residual, long limit, int shift) {
        graph.edgeSet().forEach(edge -> graph.setEdgeWeight(edge, 0));
        graph.setEdgeWeight(feed, (double) limit);
        for (int end = 0; end < residual.length; end++) {
            long merged = (long) graph.getEdgeWeight(edgeOfEnd[end]) + (residual[end] >> shift);
            graph.setEdgeWeight(edgeOfEnd[end], (double) Math.min(merged, limit));
        }
        MaximumFlow<DefaultWeightedEdge> flow =
                new BoykovKolmogorovMFImpl<>(graph).getMaximumFlow(problem.nodeCount(), problem.sink());
        count((long) LOOKS_PER_ARC * problem.arcCount());
        Map<DefaultWeightedEdge, Double> unassigned = new HashMap<>(flow.getFlowMap());
        for (int end = 0; end < residual.length; end++) {
            long left = unassigned.getOrDefault(edgeOfEnd[end], 0.0).longValue();
            long amount = Math.min(left, residual[end] >> shift);
            unassigned.put(edgeOfEnd[end], (double) (left - amount));
            residual[end] -= amount << shift;
            residual[end ^ 1] += amount << shift;
        }
        return flow.getValue().longValue();
    }
}
