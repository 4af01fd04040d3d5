package org.flowrel.sensitivity.importance;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flowrel.analysis.Survey;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.Context;
import org.flowrel.cutsets.bounds.DisjointCuts;
import org.flowrel.preparation.Variants;

/**
 * A problem in which no component is at its lowest less often than a floor, and the way back to the true one.
 *
 * <p>A very reliable component is in hardly any failure, however much the network depends on it, so failures alone
 * would not show its Birnbaum importance. To first order, the floor adds just the states in which such a component is
 * decisive. It is set as high as leaves the true failures a fair share of the samples.
 */
final class Weakening {
    /** The floor may multiply the unreliability by this much. */
    private static final double DILUTION = 5;

    /** It may add this many outages to a state, in expectation. The weights' variance grows exponentially with them. */
    private static final double MORE_OUTAGES = 0.5;

    /** The lowest part of a continuum that is taken to matter. */
    private static final double SLICE = 0.01;

    /** A floor is at most this, and raises some component's probability by at least that factor. */
    private static final double HIGHEST_FLOOR = 0.1;

    private static final double LEAST_GAIN = 3;
    private static final int DECADES = 30;

    private final Problem problem;
    private final Problem weak;
    private final Survey survey;

    /** For each component, its true and its weakened probability at its lowest state, in the row where that is least. */
    private final double[] rarest;

    private final double[] rarestWeakened;

    /** For each component, its true probability over its weakened one: at its lowest state, and at any other. */
    private final double[] ratioAtLowest;

    private final double[] ratioAbove;
    private final double ratioIfNoneLowest;

    /** Takes a survey of the weakened problem, or of the problem itself. */
    Weakening(Problem problem, Survey survey) {
        this(problem, survey.problem(), survey, rarest(problem), rarest(survey.problem()));
    }

    private Weakening(Problem problem, Problem weak, Survey survey, double[] rarest, double[] rarestWeakened) {
        this.problem = problem;
        this.weak = weak;
        this.survey = survey;
        this.rarest = rarest;
        this.rarestWeakened = rarestWeakened;
        ratioAtLowest = new double[problem.componentCount()];
        ratioAbove = new double[problem.componentCount()];
        Arrays.setAll(
                ratioAtLowest,
                i -> problem.distribution(i).probability(0)
                        / weak.distribution(i).probability(0));
        Arrays.setAll(
                ratioAbove,
                i -> ratioAtLowest[i] == 1
                        ? 1
                        : aboveLowest(problem.distribution(i)) / aboveLowest(weak.distribution(i)));
        ratioIfNoneLowest = Arrays.stream(ratioAbove).reduce(1, (a, b) -> a * b);
    }

    /** The highest floor that will do, if any is needed. A quick bound rules out most, since each survey is costly. */
    static Optional<Weakening> of(Survey asItIs, Context context) {
        Problem problem = asItIs.problem();
        double allowed = DILUTION * asItIs.roughUnreliability();
        double atMost = allowed > 0 ? HIGHEST_FLOOR : 0;
        for (double floor : floors(problem)) {
            if (floor > atMost || context.shouldStop()) {
                continue;
            }
            Problem weak = Variants.withLaws(problem, (component, law) -> weakened(law, floor));
            double unreliability = weak.scenarios().isPresent()
                    ? 0
                    : DisjointCuts.bound(weak, context).lower();
            if (unreliability <= allowed) {
                Survey survey = Survey.ofFlows(weak, context);
                unreliability = survey.roughUnreliability();
                if (unreliability <= allowed) {
                    return Optional.of(new Weakening(problem, survey));
                }
            }
            // What a floor adds may grow with its square, where two weakened components make a cut.
            atMost = floor * Math.sqrt(allowed / unreliability);
        }
        return Optional.empty();
    }

    /** The way back within one row, whose true problem is given. */
    Weakening inScenario(int row, Problem ofRow) {
        Problem weakRow =
                weak.equals(problem) ? ofRow : weak.scenarios().orElseThrow().problem(row);
        return new Weakening(ofRow, weakRow, survey, rarest, rarestWeakened);
    }

    Survey survey() {
        return survey;
    }

    /** Whether this survey is the one to measure a component with: any, or else those that it weakens. */
    boolean answersFor(int component) {
        return rarest[component] < rarestWeakened[component] || weak.equals(problem);
    }

    /** A state's true probability over its weakened one. */
    double ratio(State state) {
        double ratio = ratioIfNoneLowest;
        for (int i = 0; i < state.size(); i++) {
            ratio *= ratio(state.component(i), state.capacity(i)) / ratioAbove[state.component(i)];
        }
        return ratio;
    }

    double largestRatio() {
        return ratioIfNoneLowest;
    }

    /** The factor by which a state, with a component below some capacity, stands for the other components alone. */
    double perState(int component, long capacity, long limit) {
        return 1 / (ratio(component, capacity) * weak.distribution(component).below(limit));
    }

    /** The odds that a component is at its lowest, in the problem that is surveyed. */
    double odds(int component) {
        return weak.distribution(component).probability(0) / aboveLowest(weak.distribution(component));
    }

    /** The largest factor to reckon with, against a weakened weight. */
    double mostPerState(int component) {
        return 1 / Math.max(rarestWeakened[component], hasDistinctLowest(weak.distribution(component)) ? 0 : SLICE);
    }

    private double ratio(int component, long capacity) {
        return capacity == problem.distribution(component).lowest() ? ratioAtLowest[component] : ratioAbove[component];
    }

    /** Descending, a power of ten apart, from the probability with which the least reliable component degrades. */
    private static double[] floors(Problem problem) {
        double[] all = rarest(problem);
        double[] lowest = IntStream.range(0, problem.componentCount())
                .filter(component -> hasDistinctLowest(problem.distribution(component)))
                .mapToDouble(component -> all[component])
                .toArray();
        double rarest = Arrays.stream(lowest).min().orElse(1);
        double commonest = IntStream.range(0, problem.componentCount())
                .mapToObj(problem::distribution)
                .mapToDouble(distribution -> distribution.below(distribution.highest()))
                .max()
                .orElse(0);
        return IntStream.range(0, DECADES)
                .mapToDouble(power -> Math.min(HIGHEST_FLOOR, commonest) * Math.pow(10, -power))
                .filter(floor -> floor >= LEAST_GAIN * rarest)
                .filter(floor ->
                        Arrays.stream(lowest).map(p -> Math.max(0, floor - p)).sum() <= MORE_OUTAGES)
                .toArray();
    }

    private static double[] rarest(Problem problem) {
        double[] rarest = new double[problem.componentCount()];
        Arrays.setAll(rarest, component -> problem.distribution(component).probability(0));
        problem.scenarios().ifPresent(laws -> {
            for (int component : laws.varying()) {
                for (int row = 0;
                        row < laws.count() && !problem.distribution(component).isFixed();
                        row++) {
                    rarest[component] = Math.min(
                            rarest[component], laws.distribution(row, component).probability(0));
                }
            }
        });
        return rarest;
    }

    private static Distribution weakened(Distribution distribution, double floor) {
        if (!hasDistinctLowest(distribution) || distribution.probability(0) >= floor) {
            return distribution;
        }
        if (distribution.isContinuous()) {
            return Distribution.uniform(distribution.ceiling(1), distribution.highest() + 1, floor);
        }
        Map<Long, Double> states = new TreeMap<>(Map.of(distribution.lowest(), floor));
        for (long state = 1; state < distribution.states(); state++) {
            states.put(
                    distribution.capacity(state),
                    distribution.probability(state) / aboveLowest(distribution) * (1 - floor));
        }
        return Distribution.of(states);
    }

    /** Whether the lowest state is one of its own, and not the edge of a continuum. */
    private static boolean hasDistinctLowest(Distribution distribution) {
        return distribution.isContinuous()
                ? distribution.lowest() == 0 && distribution.ceiling(1) > 1
                : !distribution.isFixed();
    }

    private static double aboveLowest(Distribution distribution) {
        return distribution.mass(distribution.lowest() + 1, distribution.highest());
    }
}
