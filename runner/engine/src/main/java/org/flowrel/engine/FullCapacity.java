package org.flowrel.engine;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.api.spi.Options;

/** A network in which nothing fails, and which therefore needs no failure data. */
final class FullCapacity {
    private FullCapacity() {}

    static Optional<BigDecimal> maxFlow(
            Network network, List<String> sources, List<String> sinks, MaxFlowSolver solver) {
        Network sound = new Network(
                        network.nodes(),
                        network.links().stream()
                                .map(link -> link.withGroups(List.of()))
                                .toList(),
                        List.of(),
                        List.of())
                .withFailureProbability(0)
                .mapNodes(
                        node -> node.throughput() instanceof Capacity.States ? node : node.withFailureProbability(0.0));
        Problem problem = Problem.of(sound, new Question.Flow(sources, sinks, BigDecimal.ONE));
        long flow = solver.open(problem, Options.DEFAULTS).maxFlow();
        return flow == Problem.UNLIMITED ? Optional.empty() : Optional.of(problem.amount(flow));
    }
}
