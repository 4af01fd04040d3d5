package org.flowrel.bounds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Problem;

/** A problem in which only reach matters, so that each component either works or has failed. Immutable. */
final class Connectivity {
    /** How far back a chain of single entries is followed: a split node, and an arc for each group of a link. */
    private static final int LONGEST_CHAIN = 16;

    private final Problem problem;
    private final int[] targets;
    private final double[] failures;
    private final double[] availabilities;

    Connectivity(Problem problem) {
        this.problem = problem;
        targets = Arrays.stream(problem.targets())
                .filter(target -> target != problem.source())
                .toArray();
        failures = new double[problem.componentCount()];
        availabilities = new double[problem.componentCount()];
        Arrays.setAll(failures, component -> problem.distribution(component).mass(0, 0));
        Arrays.setAll(
                availabilities, component -> problem.distribution(component).mass(1, Problem.UNLIMITED));
    }

    static Optional<String> objection(Problem problem) {
        return problem.isConnectivity()
                ? Optional.empty()
                : Optional.of("needs a connectivity question (a source and a sink without a demand, or terminals)");
    }

    Problem problem() {
        return problem;
    }

    /** What the source must reach, itself left out. */
    int[] targets() {
        return targets.clone();
    }

    /** The paper's 1 - p. */
    double failure(int component) {
        return failures[component];
    }

    /** The paper's p. */
    double availability(int component) {
        return availabilities[component];
    }

    /** -ln p, which adds up along a path. It is 0 for what never fails, and infinite for what never works. */
    double risk(int component) {
        return failures[component] < 0.5 ? -Math.log1p(-failures[component]) : -Math.log(availabilities[component]);
    }

    boolean isRandom(int component) {
        return failures[component] > 0 && availabilities[component] > 0;
    }

    /** The components that may fail and may work, but for those in some sets. */
    int[] randomOutside(List<int[]> sets) {
        BitSet taken = new BitSet();
        sets.forEach(set -> Arrays.stream(set).forEach(taken::set));
        return IntStream.range(0, failures.length)
                .filter(component -> isRandom(component) && !taken.get(component))
                .toArray();
    }

    /** The probability that all of these fail. */
    double allFail(int[] components) {
        return Arrays.stream(components).mapToDouble(this::failure).reduce(1, (a, b) -> a * b);
    }

    /** The probability that at least one of these fails. */
    double anyFails(int[] components) {
        return -Math.expm1(-Arrays.stream(components).mapToDouble(this::risk).sum());
    }

    /**
     * How many of a component's arcs one tree from the source can use, or can leave the set of nodes that it reaches.
     * The two directions of a link between split nodes count as one.
     */
    int multiplicity(int component) {
        int arcs = problem.arcCount(component);
        if (arcs == 2) {
            int first = problem.arc(component, 0);
            int second = problem.arc(component, 1);
            return startsBeyond(first, second) && startsBeyond(second, first) ? 1 : 2;
        }
        return Math.max(1, arcs);
    }

    /** Whether every way from the source to an arc leads through the head of another. */
    private boolean startsBeyond(int arc, int other) {
        if (problem.isUndirected(arc)) {
            return false;
        }
        int node = problem.tail(arc);
        for (int steps = 0; steps < LONGEST_CHAIN && node >= 0 && node != problem.head(other); steps++) {
            node = onlyPredecessor(node);
        }
        return node == problem.head(other);
    }

    private int onlyPredecessor(int node) {
        int predecessor = -1;
        for (int i = 0; i < problem.degree(node); i++) {
            int far = problem.end(node, i) ^ 1;
            if (problem.isExit(far)) {
                if (predecessor >= 0) {
                    return -1;
                }
                predecessor = problem.nodeAt(far);
            }
        }
        return node == problem.source() ? -1 : predecessor;
    }
}
