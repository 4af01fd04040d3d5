package org.flowrel.bounds;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Guarantee;
import org.flowrel.api.spi.Options;
import org.flowrel.api.spi.Plan;
import org.flowrel.cutsets.SearchBudget;
import org.flowrel.cutsets.bounds.CutFinder;

/**
 * Sampling between the bounds of Van Slyke and Frank (Fishman, "A Monte Carlo sampling plan for estimating network
 * reliability", 1984, section 2): only states with enough failures to cut the network, and enough working components
 * to connect it. A draw costs O(failures × log components).
 *
 * <p>Where a component has several arcs, each counts as its fraction, which keeps both counts on the safe side.
 */
@AutoService(Estimator.class)
public final class Vsf implements Estimator {
    /** The weight of one component, which every multiplicity up to 16 divides. */
    private static final long WHOLE = 720_720;

    private static final int NO_CUT = Integer.MAX_VALUE;

    @Override
    public String name() {
        return "vsf";
    }

    @Override
    public String description() {
        return "Samples between bounds from the shortest path and the smallest cut (Van Slyke and Frank): connectivity.";
    }

    @Override
    public Optional<String> objection(Problem problem) {
        return Connectivity.objection(problem);
    }

    /** The bounds count links, so they would move. */
    @Override
    public boolean acceptsReduction(Options options) {
        return false;
    }

    @Override
    public Guarantee guarantee() {
        return Guarantee.STEERED;
    }

    @Override
    public Plan prepare(Problem problem, Context context) {
        if (!context.openSolver(problem).meetsDemand()) {
            return Plan.exact(1);
        }
        Connectivity network = new Connectivity(problem);
        int smallestCut = smallestCut(network, context);
        if (smallestCut == NO_CUT) {
            return Plan.exact(0);
        }
        int shortestPath = shortestPath(network);
        return new CountPlan(network, smallestCut, shortestPath)
                .counting(problem, context)
                .withNote("The bounds count components: it takes at least " + smallestCut
                        + " failed to disconnect, and " + shortestPath + " working to connect.");
    }

    /** The paper's H: no fewer failures disconnect the network. */
    static int smallestCut(Connectivity network, Context context) {
        SearchBudget budget = Connectivity.budget(context);
        CutFinder finder = new CutFinder(
                network.problem(),
                component -> network.isRandom(component)
                        ? WHOLE / network.multiplicity(component)
                        : network.failure(component) == 0 ? Problem.UNLIMITED : 0,
                context,
                budget);
        int smallest = NO_CUT;
        for (int target = 0; target < finder.targetCount() && smallest > 1; target++) {
            if (target > 0 && budget.isSpent()) {
                return 1;
            }
            int size = finder.lightest(target)
                    .map(cut -> (int) Math.max(1, (cut.weight() + WHOLE - 1) / WHOLE))
                    .orElse(NO_CUT);
            smallest = Math.min(smallest, size);
        }
        return smallest;
    }

    /**
     * The paper's L: no fewer working components connect the network. A tree holds a path to its farthest target, and
     * enters each target by an arc of its own.
     */
    static int shortestPath(Connectivity network) {
        IntToDoubleFunction cost = component ->
                network.isRandom(component) ? 1.0 / network.multiplicity(component) : network.risk(component);
        double entries = Arrays.stream(network.targets())
                .mapToDouble(target -> cheapestEntry(network.problem(), target, cost))
                .sum();
        return (int) Math.ceil(Math.max(entries, new Router(network).farthest(cost)) - 1e-6);
    }

    private static double cheapestEntry(Problem problem, int node, IntToDoubleFunction cost) {
        return IntStream.range(0, problem.degree(node))
                .map(i -> problem.end(node, i) ^ 1)
                .filter(problem::isExit)
                .mapToDouble(far -> cost.applyAsDouble(problem.componentOf(far >> 1)))
                .min()
                .orElse(0);
    }
}
