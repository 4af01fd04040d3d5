package org.flowrel.bounds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.cutsets.Multiplicity;
import org.flowrel.cutsets.SearchBudget;

/** A problem in which only reach matters, so that each component either works or has failed. Immutable. */
final class Connectivity {
    /** Some tenths of a second. */
    private static final long MOST_WORK = 100_000_000;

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

    /** The budget of one of the two searches: for cuts, and for paths. */
    static SearchBudget budget(Context context) {
        return new SearchBudget(context, Math.min(context.effort() / 2, MOST_WORK));
    }

    int multiplicity(int component) {
        return Multiplicity.of(problem, component);
    }
}
