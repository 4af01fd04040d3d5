package org.flowrel.cutsets.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.cutsets.SearchBudget;

/**
 * Finds a small cut around each node that feeds the sink, in linear time. A pocket starts as that node, and takes in a
 * neighbour for as long as that makes the arcs into it likelier to fail together.
 */
final class LocalCuts {
    /** A gain this small is left over from adding and subtracting equal weights. */
    private static final double ROUNDING = 1e-9;

    /** Enough for a split node and the groups of its links. Larger pockets are left to the minimum cuts. */
    private static final int MOST_NODES = 8;

    /** A hub is seldom cut off, and would make the search quadratic. */
    private static final int MOST_DEGREE = 32;

    /** In the place of -ln 0, above that of any double, so that weights can be subtracted. */
    private static final double NEVER_FAILS = 1e4;

    private final Problem problem;
    private final double[] weights;
    private final boolean[] inPocket;
    private final List<Integer> pocket = new ArrayList<>();

    /** What the arcs into the sink can carry beyond the demand. */
    private final long spareAtSink;

    private LocalCuts(Problem problem) {
        this.problem = problem;
        weights = new double[problem.componentCount()];
        Arrays.setAll(weights, component -> weight(problem.distribution(component)));
        inPocket = new boolean[problem.nodeCount()];
        long total = 0;
        for (int i = 0; i < problem.degree(problem.sink()); i++) {
            total = Problem.plus(total, entering(problem.end(problem.sink(), i)));
        }
        spareAtSink = total == Problem.UNLIMITED ? total : total - problem.demand();
    }

    static List<ShortCut> of(Problem problem, SearchBudget budget) {
        LocalCuts search = new LocalCuts(problem);
        List<ShortCut> cuts = new ArrayList<>();
        for (int i = 0; i < problem.degree(problem.sink()); i++) {
            int end = problem.end(problem.sink(), i);
            if (search.entering(end) > search.spareAtSink && search.mayJoin(problem.nodeAt(end ^ 1))) {
                cuts.add(search.around(problem.nodeAt(end ^ 1), budget));
            }
        }
        return cuts;
    }

    private ShortCut around(int seed, SearchBudget budget) {
        for (int node = seed; node >= 0; node = pocket.size() < MOST_NODES ? bestNeighbour() : -1) {
            inPocket[node] = true;
            pocket.add(node);
        }
        List<Integer> crossing = new ArrayList<>();
        long owed = 0;
        for (int node : pocket) {
            for (int i = 0; i < problem.degree(node); i++) {
                int far = problem.end(node, i) ^ 1;
                if (problem.nodeAt(far) == problem.sink()) {
                    owed = Problem.plus(owed, entering(far));
                } else if (problem.isExit(far) && !inPocket[problem.nodeAt(far)]) {
                    crossing.add(problem.componentOf(far >> 1));
                }
            }
        }
        pocket.forEach(node -> inPocket[node] = false);
        pocket.clear();
        return new ShortCut(problem, crossing, owed - spareAtSink, budget);
    }

    /** The neighbour whose joining lightens the cut most, or -1. One behind an arc that never fails may also leave it as it is. */
    private int bestNeighbour() {
        int best = -1;
        double bestGain = ROUNDING;
        for (int node : pocket) {
            for (int i = 0; i < problem.degree(node); i++) {
                int far = problem.end(node, i) ^ 1;
                if (problem.isExit(far) && mayJoin(problem.nodeAt(far))) {
                    double gain =
                            gain(problem.nodeAt(far)) + (weights[problem.componentOf(far >> 1)] == NEVER_FAILS ? 1 : 0);
                    if (gain > bestGain) {
                        bestGain = gain;
                        best = problem.nodeAt(far);
                    }
                }
            }
        }
        return best;
    }

    private double gain(int node) {
        double gain = 0;
        for (int i = 0; i < problem.degree(node); i++) {
            int end = problem.end(node, i);
            int other = problem.nodeAt(end ^ 1);
            double weight = weights[problem.componentOf(end >> 1)];
            if (inPocket[other]) {
                gain += problem.isExit(end) ? weight : 0;
            } else if (other != problem.sink() && problem.isExit(end ^ 1)) {
                gain -= weight;
            }
        }
        return gain;
    }

    private boolean mayJoin(int node) {
        return !inPocket[node]
                && node != problem.source()
                && node != problem.sink()
                && problem.degree(node) <= MOST_DEGREE;
    }

    /** The most that can arrive at a node through one of its ends. */
    private long entering(int end) {
        return problem.isExit(end ^ 1)
                ? problem.distribution(problem.componentOf(end >> 1)).highest()
                : 0;
    }

    private static double weight(Distribution law) {
        return law.highest() == 0 ? 0 : law.isFixed() ? NEVER_FAILS : -Math.log(law.below(law.highest()));
    }
}
