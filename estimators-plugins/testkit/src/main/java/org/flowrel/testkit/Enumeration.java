package org.flowrel.testkit;

import java.util.stream.IntStream;
import org.flowrel.api.problem.Problem;

/** Answers for small problems by brute force: every state, each with a maximum flow of its own. */
public final class Enumeration {
    private Enumeration() {}

    /** Receives states. */
    @FunctionalInterface
    public interface Visitor {
        /** Takes the capacity of each component, in an array that is used again for the next state. */
        void visit(long[] capacities, double probability);
    }

    public static double unreliability(Problem problem) {
        double[] failed = {0};
        forEachState(problem, (capacities, probability) -> {
            if (maxFlow(problem, capacities) < problem.demand()) {
                failed[0] += probability;
            }
        });
        return failed[0];
    }

    public static void forEachState(Problem problem, Visitor visitor) {
        long[] states = new long[problem.componentCount()];
        long[] capacities = new long[states.length];
        int carried;
        do {
            double probability = 1;
            for (int component = 0; component < states.length; component++) {
                capacities[component] = problem.distribution(component).capacity(states[component]);
                probability *= problem.distribution(component).probability(states[component]);
            }
            visitor.visit(capacities, probability);
            carried = 0;
            while (carried < states.length
                    && ++states[carried] == problem.distribution(carried).states()) {
                states[carried++] = 0;
            }
        } while (carried < states.length);
    }

    /** The maximum flow, given the capacity of each component. */
    public static long maxFlow(Problem problem, long[] capacities) {
        FlowMatrix matrix = new FlowMatrix(problem.nodeCount());
        for (int end = 0; end < 2 * problem.arcCount(); end++) {
            if (problem.isExit(end)) {
                matrix.add(problem.nodeAt(end), problem.nodeAt(end ^ 1), capacities[problem.componentOf(end >> 1)]);
            }
        }
        return matrix.maxFlow(problem.source(), problem.sink());
    }

    /** The highest capacity of each component. */
    public static long[] highest(Problem problem) {
        return IntStream.range(0, problem.componentCount())
                .mapToLong(component -> problem.distribution(component).highest())
                .toArray();
    }
}
