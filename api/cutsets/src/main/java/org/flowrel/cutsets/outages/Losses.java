package org.flowrel.cutsets.outages;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.FlowWorkspace;

/** The components that can be lost, which is to be at their lowest capacity, and how likely each loss is. */
public final class Losses {
    private final Problem problem;
    private final double[] probabilities;
    private final int[] likeliestFirst;

    public Losses(Problem problem) {
        this(problem, component -> true);
    }

    /** The losses of some of the components. The others stay at their highest. */
    public Losses(Problem problem, IntPredicate isTaken) {
        this.problem = problem;
        probabilities = IntStream.range(0, problem.componentCount())
                .mapToDouble(
                        component -> isTaken.test(component) ? probabilityOfLoss(problem.distribution(component)) : 0)
                .toArray();
        likeliestFirst = IntStream.range(0, probabilities.length)
                .filter(component -> probabilities[component] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(component -> -probabilities[component]))
                .mapToInt(component -> component)
                .toArray();
    }

    /** The low end of a range is one point of a continuum, so only a failure outright counts as its loss. */
    private static double probabilityOfLoss(Distribution capacity) {
        if (capacity.isFixed()) {
            return 0;
        }
        boolean onlyVaries = capacity.isContinuous()
                && capacity.capacity(1) == capacity.lowest() + 1
                && capacity.probability(0) == capacity.probability(1);
        return onlyVaries ? 0 : capacity.probability(0);
    }

    public Problem problem() {
        return problem;
    }

    public int count() {
        return likeliestFirst.length;
    }

    /** Those that can be lost, likeliest first. */
    public IntStream components() {
        return Arrays.stream(likeliestFirst);
    }

    /** 0 for a component that cannot be lost. */
    public double probability(int component) {
        return probabilities[component];
    }

    public boolean isLostAt(int component, long capacity) {
        return probabilities[component] > 0
                && capacity == problem.distribution(component).lowest();
    }

    public void lose(int component, FlowWorkspace solver) {
        solver.setCapacity(component, problem.distribution(component).lowest());
    }

    public void mend(int component, FlowWorkspace solver) {
        solver.setCapacity(component, problem.distribution(component).highest());
    }

    /** The components without which the flow just found could not stay as it is, likeliest first. */
    public int[] carrying(FlowWorkspace solver) {
        return components().filter(component -> carries(component, solver)).toArray();
    }

    public boolean carries(int component, FlowWorkspace solver) {
        long lowest = problem.distribution(component).lowest();
        for (int i = 0; i < problem.arcCount(component); i++) {
            if (Math.abs(solver.flow(problem.arc(component, i))) > lowest) {
                return true;
            }
        }
        return false;
    }

    public OutageSet set(IntStream components) {
        int[] members = components.sorted().toArray();
        // Sorted factors give equal products to sets that are equally likely, and so a steady order.
        double probability = Arrays.stream(members)
                .mapToDouble(this::probability)
                .sorted()
                .reduce(1, (product, factor) -> product * factor);
        return new OutageSet(members, probability);
    }
}
