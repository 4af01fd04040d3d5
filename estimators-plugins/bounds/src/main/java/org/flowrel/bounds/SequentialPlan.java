package org.flowrel.bounds;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.flowrel.api.problem.State;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.RandomStream;

/**
 * Procedure Q, for disjoint paths and disjoint cuts: draws one component after another, given that every path is broken
 * and no cut has failed, in O(1) each.
 *
 * <p>A failed cut breaks every path. So, given the components so far, that event has the probability that all paths
 * break less the probability that some cut fails, and the next component is weighted by what it would leave of this.
 * Going cut by cut lets both be updated without taking anything from 1.
 */
final class SequentialPlan implements SamplingPlan {
    private static final int NO_PATH = -1;
    private static final int LOOKS_PER_STEP = 3;

    /**
     * One component of Ω.
     *
     * @param breakingBoost by what factor its failure raises the chance that its path, whole so far, breaks
     * @param pathBreaksLater the probability that a later component of its path fails
     * @param someCutFails if it and all before it in its cut fail
     * @param laterCutFails the probability that one of the cuts after its own fails
     */
    private record Step(
            int component,
            double failure,
            double availability,
            int path,
            double breakingBoost,
            double pathBreaksLater,
            boolean opensCut,
            double someCutFails,
            double laterCutFails) {}

    private final Step[] steps;
    private final int pathCount;
    private final PoissonBinomial others;
    private final Bounds bounds;

    SequentialPlan(Connectivity network, Control control) {
        int[] order = control.components();
        int[] pathOf = owners(network, control.paths());
        int[] cutOf = owners(network, control.cuts());
        pathCount = control.paths().size();
        steps = new Step[order.length];
        double[] pathBreaks = new double[pathCount];
        double laterCutFails = 0;
        double restOfCutFails = 1;
        for (int i = order.length - 1; i >= 0; i--) {
            int component = order[i];
            int path = pathOf[component];
            double q = network.failure(component);
            double p = network.availability(component);
            double later = path == NO_PATH ? 1 : pathBreaks[path];
            boolean inCut = cutOf[component] >= 0;
            boolean opensCut = inCut && (i == 0 || cutOf[order[i - 1]] != cutOf[component]);
            double someCutFails = inCut ? either(restOfCutFails, laterCutFails) : 0;
            steps[i] =
                    new Step(component, q, p, path, 1 / (q + p * later), later, opensCut, someCutFails, laterCutFails);
            if (path != NO_PATH) {
                pathBreaks[path] = q + p * later;
            }
            restOfCutFails *= inCut ? q : 1;
            if (opensCut) {
                laterCutFails = either(restOfCutFails, laterCutFails);
                restOfCutFails = 1;
            }
        }
        bounds = Bounds.ofProbability(laterCutFails, Arrays.stream(pathBreaks).reduce(1, (a, b) -> a * b));
        others = new PoissonBinomial(network, network.randomOutside(List.of(order)));
    }

    @Override
    public Bounds bounds() {
        return bounds;
    }

    @Override
    public BiConsumer<State, RandomStream> openSampler() {
        boolean[] broken = new boolean[pathCount];
        return (state, random) -> draw(broken, state, random);
    }

    @Override
    public double work() {
        return LOOKS_PER_STEP * steps.length + others.work(0);
    }

    private void draw(boolean[] broken, State state, RandomStream random) {
        Arrays.fill(broken, false);
        double allBreak = bounds.upper();
        boolean cutIsFailing = false;
        for (Step step : steps) {
            cutIsFailing |= step.opensCut;
            boolean onWholePath = step.path != NO_PATH && !broken[step.path];
            double allBreakIfFails = onWholePath ? allBreak * step.breakingBoost : allBreak;
            double allBreakIfWorks = onWholePath ? allBreakIfFails * step.pathBreaksLater : allBreak;
            double fails = step.failure * (allBreakIfFails - (cutIsFailing ? step.someCutFails : step.laterCutFails));
            double works = step.availability * (allBreakIfWorks - step.laterCutFails);
            if (random.nextDouble() * (fails + works) < fails) {
                state.add(step.component, 0);
                allBreak = allBreakIfFails;
                if (onWholePath) {
                    broken[step.path] = true;
                }
            } else {
                allBreak = allBreakIfWorks;
                cutIsFailing = false;
            }
        }
        others.draw(state, random);
    }

    /** For each component, the index of the set that holds it, or -1. */
    private static int[] owners(Connectivity network, List<int[]> sets) {
        int[] owners = new int[network.problem().componentCount()];
        Arrays.fill(owners, -1);
        for (int i = 0; i < sets.size(); i++) {
            for (int component : sets.get(i)) {
                owners[component] = i;
            }
        }
        return owners;
    }

    private static double either(double first, double second) {
        return first + (1 - first) * second;
    }
}
