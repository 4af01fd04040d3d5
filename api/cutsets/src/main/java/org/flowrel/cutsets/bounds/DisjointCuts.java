package org.flowrel.cutsets.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Context;
import org.flowrel.cutsets.Multiplicity;
import org.flowrel.cutsets.SearchBudget;
import org.flowrel.cutsets.pricing.Laws;

/**
 * The search for cuts that share no random component, and so are short independently. It takes {@link LocalCuts} from all
 * over the network and, for as long as its budget lasts, layer upon layer of minimum cuts; the likeliest first.
 */
public final class DisjointCuts {
    /** The work for a bound that nobody asked for: some milliseconds, and a few passes over a large network. */
    private static final long BOUND_WORK = 1_500_000;

    private static final long BOUND_WORK_PER_ARC = 20;

    /** A weight is -ln of a probability. Where capacities add up, coarse weights need far fewer augmentations. */
    private static final double FINE_UNITS = 1e6;

    private static final double COARSE_UNITS = 8;

    /** Chernoff's θ times the median capacity. The steep prefer few unreliable arcs, and the gentle little capacity. */
    private static final double[] STEEPNESS = {8, 2, 32};

    /** A cut that adds less than this share to the bound is not worth keeping. */
    private static final double NEGLIGIBLE = 1e-7;

    /** A round takes only cuts nearly as likely as its best, lest they block better ones of the next round. */
    private static final double NEARLY = 0.1;

    /** A bound is this far below its sum, so that rounding cannot lift it over an answer that equals it. */
    private static final double ROUNDING = 1e-12;

    private final Problem problem;
    private final SearchBudget budget;
    private final PriorityQueue<ShortCut> waiting =
            new PriorityQueue<>(Comparator.comparingDouble(cut -> -cut.probability()));
    private final List<ShortCut> chosen = new ArrayList<>();
    private final BitSet taken = new BitSet();
    private double total;

    private DisjointCuts(Problem problem, List<ShortCut> known, SearchBudget budget) {
        this.problem = problem;
        this.budget = budget;
        waiting.addAll(known);
    }

    /** A certain lower bound on the unreliability, which exposes a run that never drew the failures that matter. */
    public static Bounds bound(Problem problem, Context context) {
        SearchBudget budget = new SearchBudget(context, BOUND_WORK + BOUND_WORK_PER_ARC * problem.arcCount());
        return Bounds.ofProbability(anyIsShort(likeliest(problem, context, budget)) * (1 - ROUNDING), 1);
    }

    /** Disjoint cuts that are as likely to be short as the search can find. */
    public static List<ShortCut> likeliest(Problem problem, Context context, SearchBudget budget) {
        List<ShortCut> known = new ArrayList<>(LocalCuts.of(problem, budget));
        if (problem.isConnectivity()) {
            return new DisjointCuts(problem, known, budget)
                    .withLayers(new CutFinder(problem, i -> reachWeight(problem, i), context, budget));
        }
        known.add(new ShortCut(problem, crossingAt(problem, problem.source(), 0), problem.demand(), budget));
        ShortCut atSink = new ShortCut(problem, crossingAt(problem, problem.sink(), 1), problem.demand(), budget);
        known.add(atSink);
        List<ShortCut> best = new DisjointCuts(problem, known, budget).takeDownTo(0);
        // The arcs of fixed demands would be the lightest cut at any θ, and are never short.
        boolean hasLayers = atSink.components().length > 0 || problem.degree(problem.sink()) == 1 || best.isEmpty();
        for (int i = 0; hasLayers && i < STEEPNESS.length && !budget.isSpent(); i++) {
            double theta = STEEPNESS[i] / medianCapacity(problem, component -> true);
            CutFinder finder =
                    new CutFinder(problem, component -> chernoffWeight(problem, component, theta), context, budget);
            List<ShortCut> cuts = new DisjointCuts(problem, known, budget).withLayers(finder);
            best = anyIsShort(cuts) > anyIsShort(best) ? cuts : best;
        }
        return best;
    }

    /** Again and again the cut of least capacity among the components that no earlier one has, as that of each arc. */
    public static List<List<Integer>> narrowest(Problem problem, int most, Context context) {
        SearchBudget endless = new SearchBudget(context, Long.MAX_VALUE);
        CutFinder finder =
                CutFinder.beforeSink(problem, i -> problem.distribution(i).highest(), context, endless);
        List<List<Integer>> cuts = new ArrayList<>();
        for (Optional<CutFinder.Lightest> cut = finder.lightest(0);
                cut.isPresent() && cuts.size() < most;
                cut = finder.lightest(0)) {
            cuts.add(cut.get().crossing());
            cut.get().crossing().forEach(finder::exclude);
        }
        return cuts;
    }

    private List<ShortCut> withLayers(CutFinder finder) {
        // For each target, how likely its next cut can be at most.
        double[] prospects = new double[finder.targetCount()];
        Arrays.fill(prospects, 1);
        long need = problem.isConnectivity() ? 1 : problem.demand();
        double best = 1;
        do {
            boolean first = true;
            for (int i = 0; i < prospects.length && (first || !budget.isSpent()); i++) {
                if (prospects[i] >= NEARLY * best) {
                    first = false;
                    Optional<ShortCut> cut =
                            finder.lightest(i).map(found -> new ShortCut(problem, found.crossing(), need, budget));
                    prospects[i] = cut.filter(found -> found.components().length > 0)
                            .map(ShortCut::probability)
                            .orElse(0.0);
                    cut.ifPresent(waiting::add);
                }
            }
            int before = chosen.size();
            best = Arrays.stream(prospects).max().orElse(0);
            takeDownTo(NEARLY * best);
            chosen.subList(before, chosen.size())
                    .forEach(cut -> Arrays.stream(cut.components()).forEach(finder::exclude));
            budget.spend(prospects.length);
        } while (best > NEGLIGIBLE * total && !budget.isSpent());
        return takeDownTo(0);
    }

    private List<ShortCut> takeDownTo(double probability) {
        while (!waiting.isEmpty() && waiting.element().probability() >= probability) {
            ShortCut cut = waiting.remove();
            if (cut.probability() > NEGLIGIBLE * total
                    && Arrays.stream(cut.components()).noneMatch(taken::get)) {
                chosen.add(cut);
                total += cut.probability();
                Arrays.stream(cut.components()).forEach(taken::set);
            }
        }
        return chosen;
    }

    private static double anyIsShort(List<ShortCut> cuts) {
        return -Math.expm1(cuts.stream()
                        .mapToDouble(cut -> Math.log1p(-cut.probability()))
                        .sum())
                + 0.0;
    }

    /** The components of the arcs that leave a node ({@code flip} 0), or enter it ({@code flip} 1). */
    private static List<Integer> crossingAt(Problem problem, int node, int flip) {
        return IntStream.range(0, problem.degree(node))
                .map(i -> problem.end(node, i) ^ flip)
                .filter(problem::isExit)
                .mapToObj(end -> problem.componentOf(end >> 1))
                .toList();
    }

    private static long reachWeight(Problem problem, int component) {
        Distribution law = problem.distribution(component);
        if (law.lowest() > 0 || law.highest() == 0) {
            return law.highest() == 0 ? 0 : Problem.UNLIMITED;
        }
        return 1 + (long) (-Math.log(law.mass(0, 0)) * FINE_UNITS / Multiplicity.of(problem, component));
    }

    /** By Chernoff's bound, a cut is short with a probability of at most exp(θ demand - Σ w), for w = -ln E exp(-θ capacity). */
    private static long chernoffWeight(Problem problem, int component, double theta) {
        Distribution law = problem.distribution(component);
        if (law.lowest() >= problem.demand()) {
            return Problem.UNLIMITED;
        }
        Laws laws = new Laws(problem::distribution, each -> problem.demand());
        double weight = COARSE_UNITS * (theta * (double) laws.best(component) - laws.logMoment(component, theta));
        return (long) Math.ceil(Math.min(Integer.MAX_VALUE, Math.max(0, weight)));
    }

    /** The median of what some random components can carry of the demand, by which a θ is scaled. */
    public static double medianCapacity(Problem problem, IntPredicate isTaken) {
        long[] capacities = IntStream.range(0, problem.componentCount())
                .filter(isTaken)
                .mapToObj(problem::distribution)
                .filter(law -> !law.isFixed())
                .mapToLong(law -> Math.min(law.highest(), problem.demand()))
                .sorted()
                .toArray();
        return capacities.length == 0 ? 1 : (double) capacities[capacities.length / 2];
    }
}
