package org.flowrel.tilting.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.flowrel.api.problem.Problem;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.pricing.Bisection;
import org.flowrel.cutsets.pricing.ExponentialTilt;
import org.flowrel.tilting.draws.ProductTilt;

/**
 * Fits a {@link ProductTilt} by cross-entropy: each component gets the tilt under which its mean loss is the one that it
 * has among failures. Tilting bystanders on the strength of chance spoils the weights of a large network. So like
 * components are pooled, and one is tilted apart from its pool, or a pool at all, only on clear evidence.
 */
final class TiltFit {
    /** So many standard errors are clear evidence, among thousands of components. */
    private static final double CLEAR = 3.5;

    static final int LEAST_FAILURES = 10;
    /** No component is made to lose more than this share of its capacity on average, so that it may still work. */
    private static final double MOST_LOSS = 0.9;

    private final CutSpace space;
    private final Problem problem;
    /** Each component's mean loss among the failures. */
    private final double[] losses;

    private final double effectiveSize;

    /** Components with the same law, between nodes of the same degrees. */
    private record Likeness(int law, int lesserDegree, int greaterDegree) {}

    private TiltFit(CutSpace space, List<MixturePilot.Failure> failures) {
        this.space = space;
        problem = space.problem();
        losses = new double[problem.componentCount()];
        // A few heavy states would be all that is fitted, so the heaviest count no more than the next.
        double[] ascending = failures.stream()
                .mapToDouble(MixturePilot.Failure::weight)
                .sorted()
                .toArray();
        double heaviest = ascending[ascending.length - (int) Math.sqrt(ascending.length)];
        double total = Arrays.stream(ascending)
                .map(weight -> Math.min(weight, heaviest))
                .sum();
        double squares = 0;
        for (MixturePilot.Failure failure : failures) {
            double share = Math.min(failure.weight(), heaviest) / total;
            squares += share * share;
            Outages state = Objects.requireNonNull(failure.state());
            for (int i = 0; i < state.size(); i++) {
                int component = state.components()[i];
                losses[component] += share * (double) space.laws().loss(component, state.capacities()[i]);
            }
        }
        effectiveSize = 1 / squares;
    }

    /** The tilt in which a component may differ from its pool. Empty if the pilot saw too little to tilt anything. */
    static Optional<ProductTilt> individual(CutSpace space, MixturePilot pilot) {
        return of(space, pilot, true);
    }

    /** The tilt that treats like components alike, and so draws failures like those seen in all other places too. */
    static Optional<ProductTilt> pooled(CutSpace space, MixturePilot pilot) {
        return of(space, pilot, false);
    }

    private static Optional<ProductTilt> of(CutSpace space, MixturePilot pilot, boolean singlesOut) {
        List<MixturePilot.Failure> failures =
                pilot.failures().stream().filter(MixturePilot.Failure::isEarly).toList();
        return failures.size() < LEAST_FAILURES
                ? Optional.empty()
                : Optional.of(new TiltFit(space, failures).fit(singlesOut)).filter(tilt -> tilt.size() > 0);
    }

    private ProductTilt fit(boolean singlesOut) {
        Map<Likeness, List<Integer>> pools = new LinkedHashMap<>();
        for (int component = 0; component < losses.length; component++) {
            if (space.skeleton().isInPlay(component)) {
                // A shared risk has no arc of its own, and is like those that take down as many.
                boolean hasArc = problem.arcCount(component) > 0;
                int tail = hasArc ? problem.degree(problem.tail(problem.arc(component, 0))) : 0;
                int head = hasArc
                        ? problem.degree(problem.head(problem.arc(component, 0)))
                        : space.skeleton().exposedTo(component).length;
                Likeness likeness = new Likeness(space.law(component), Math.min(tail, head), Math.max(tail, head));
                pools.computeIfAbsent(likeness, key -> new ArrayList<>()).add(component);
            }
        }
        Map<Integer, ExponentialTilt> tilts = new HashMap<>();
        pools.values().forEach(pool -> fit(pool, singlesOut, tilts));
        return new ProductTilt(problem, tilts);
    }

    private void fit(List<Integer> pool, boolean singlesOut, Map<Integer, ExponentialTilt> tilts) {
        int first = pool.get(0);
        double worst =
                (double) space.laws().loss(first, problem.distribution(first).lowest());
        double natural = space.laws().meanLoss(first, 0);
        double all = Math.max(natural, mean(pool));
        List<Integer> ordinary = new ArrayList<>();
        for (int component : pool) {
            if (singlesOut && isClearlyAbove(losses[component], all, worst, 1)) {
                tilts.put(component, tilt(component, losses[component], worst));
            } else {
                ordinary.add(component);
            }
        }
        if (isClearlyAbove(mean(ordinary), natural, worst, ordinary.size())) {
            ExponentialTilt tilt = tilt(first, mean(ordinary), worst);
            ordinary.forEach(component -> tilts.put(component, tilt));
        }
    }

    /** The variance is the greatest that a loss of this mean can have. */
    private boolean isClearlyAbove(double seen, double expected, double worst, int pooled) {
        double variance = seen * Math.max(0, worst - expected) / (effectiveSize * pooled);
        return seen - expected > CLEAR * Math.sqrt(variance);
    }

    private double mean(List<Integer> components) {
        return components.stream()
                .mapToDouble(component -> losses[component])
                .average()
                .orElse(0);
    }

    private ExponentialTilt tilt(int component, double loss, double worst) {
        double aim = Math.min(loss, MOST_LOSS * worst);
        return space.laws()
                .tilt(
                        component,
                        Bisection.ofLogarithm(
                                1e-3 / worst, 1e3 / worst, theta -> space.laws().meanLoss(component, theta) - aim));
    }
}
