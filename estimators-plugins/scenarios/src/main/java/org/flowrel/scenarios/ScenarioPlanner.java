package org.flowrel.scenarios;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.flowrel.api.InputException;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Failures;
import org.flowrel.api.spi.Goal;
import org.flowrel.api.spi.Offer;
import org.flowrel.api.spi.Plan;
import org.flowrel.preparation.Pipeline;
import org.flowrel.preparation.TrialContext;
import org.flowrel.statistics.Figures;
import org.flowrel.tilting.learning.RowLearning;
import org.flowrel.tilting.rows.CutCatalogue;
import org.flowrel.tilting.rows.ScenarioSpace;
import org.flowrel.tilting.rows.SharedCut;
import org.flowrel.tilting.rows.SharedCutSampler;

/** Chooses how to answer for all rows: exactly where that is cheap, row by row where they are few, or by shared cuts. */
final class ScenarioPlanner {
    /** So few kinds of row cost little more to prepare one by one than their witnesses would. */
    private static final int FEW_KINDS = 4;
    /** Preparing a row takes a millisecond at the least, so exact answers are cheap for no more kinds than this. */
    private static final int MOST_EXACT_KINDS = 512;
    /** The effort that the exact answers of all kinds may be granted together. They use about a third. */
    private static final long EXACT_EFFORT = 1_000_000_000;
    /** What one kind may be granted, and so what a vain attempt wastes. */
    private static final long EXACT_EFFORT_PER_KIND = 50_000_000;
    /** The most kinds of row for an estimator that the user names, which prepares and keeps a plan for each. */
    private static final int MOST_NAMED_KINDS = 10_000;
    /** A kind's certain bounds widen the interval of the whole, so they must be this much closer than was asked. */
    private static final int BOUNDS_MARGIN = 8;

    private static final Failures NO_FAILURES = () -> (random, receiver) -> {};

    private final ScenarioSpace space;
    private final Context context;
    private final String chosen;

    ScenarioPlanner(ScenarioSpace space, Context context) {
        this.space = space;
        this.context = context;
        this.chosen = context.estimator().map(Estimator::name).orElse("auto");
    }

    Plan plan() {
        if (space.rows().length == 0) {
            return neverFails();
        }
        return switch (chosen) {
            case "auto" -> best();
            case "crude" -> PlainRows.plan(space, context).delegatedTo(chosen);
            case ScenarioEstimator.NAME, "cuts" -> bySharedCuts();
            default -> byNamedEstimator();
        };
    }

    private Plan best() {
        Optional<SharedCut> single = SingleCut.find(space, context);
        if (single.isPresent() && !context.wanted().contains(Offer.DERIVATIVES)) {
            return bySingleCut(single.get());
        }
        Optional<List<LikeRows>> kinds = LikeRows.of(space, MOST_EXACT_KINDS);
        Optional<Plan> exact = kinds.flatMap(this::exactly);
        if (exact.isPresent() && exact.get().serves(context.wanted())) {
            return exact.get();
        }
        Plan sampled = kinds.filter(few -> few.size() <= FEW_KINDS)
                .map(this::byRows)
                .or(() -> single.map(this::bySingleCut))
                .orElseGet(this::bySharedCuts);
        return exact.map(plan -> sampled.within(plan.bounds())).orElse(sampled);
    }

    private Plan bySingleCut(SharedCut cut) {
        Optional<Double> exact = SingleCut.unreliability(space, cut, context);
        String note = "Only the sum of the supplies matters here, so one table of their outages serves all "
                + scenarios() + ".";
        if (exact.isPresent() && context.wanted().isEmpty()) {
            return Plan.exact(exact.get()).withNote(note);
        }
        CutCatalogue catalogue = SingleCut.catalogue(space, cut, context);
        Plan sampled = new SharedCutSampler(space, catalogue, context).plan().withNote(note);
        return exact.map(value -> sampled.within(Bounds.ofProbability(value, value)))
                .orElse(sampled);
    }

    /** The sum of each kind's exact answer, unless one of them is out of reach. The first is tried alone. */
    private Optional<Plan> exactly(List<LikeRows> kinds) {
        Optional<Estimator> exact = installed("exact");
        if (exact.isEmpty()) {
            return Optional.empty();
        }
        Goal goal = new Goal(0, 0, Long.MAX_VALUE, context.goal().confidence());
        RowContext shared = new RowContext(context, exact, goal, ScenarioSpace.TASKS);
        long effort = Math.min(EXACT_EFFORT_PER_KIND, Math.min(EXACT_EFFORT, context.effort()) / kinds.size());
        Set<Offer> wanted = context.wanted().contains(Offer.DERIVATIVES) ? Set.of(Offer.values()) : Set.of();
        List<Plan> plans = exactly(kinds.subList(0, 1), wanted, effort, shared);
        if (plans.size() == 1) {
            int[] rest = IntStream.range(1, kinds.size()).toArray();
            ScenarioSpace.inStretches(rest, context, stretch -> {
                        Context own = shared.apart();
                        List<LikeRows> some = kinds.subList(stretch[0], stretch[0] + stretch.length);
                        return (Supplier<List<Plan>>) () -> exactly(some, wanted, effort, own);
                    })
                    .forEach(plans::addAll);
        }
        if (context.shouldStop() || plans.size() < kinds.size()) {
            return Optional.empty();
        }
        return Optional.of(RowPlans.join(space, kinds, plans, context)
                .delegatedTo(exact.get().name())
                .withNote("Solved " + kinds(kinds) + " exactly."));
    }

    /** The exact plans of the first kinds, up to one that has none. Each keeps its value and derivatives, and no more. */
    private List<Plan> exactly(List<LikeRows> kinds, Set<Offer> wanted, long effort, Context own) {
        List<Plan> plans = new ArrayList<>();
        for (LikeRows kind : kinds) {
            TrialContext trial = new TrialContext(own, effort);
            Plan plan = Pipeline.plan(space.laws().problem(kind.first()), wanted, trial);
            trial.stopCounting();
            if (plan.bounds().width() > 0 || own.shouldStop()) {
                break;
            }
            Plan value = Plan.certain(plan.bounds());
            plans.add(plan.derivatives().map(value::withDerivatives).orElse(value));
        }
        return plans;
    }

    private Plan byNamedEstimator() {
        return byRows(LikeRows.of(space, MOST_NAMED_KINDS)
                .orElseThrow(() -> new InputException(
                        "The estimator " + chosen + " prepares each scenario apart, and" + " there are more than "
                                + Figures.count(MOST_NAMED_KINDS) + " different ones. Use auto or crude.")));
    }

    private Plan byRows(List<LikeRows> kinds) {
        Goal asked = context.goal();

        Context rows = new RowContext(context, context.estimator(), asked, kinds.size());
        List<Plan> plans = new ArrayList<>();
        for (LikeRows kind : kinds) {
            plans.add(Pipeline.plan(space.laws().problem(kind.first()), context.wanted(), rows));
        }
        if (plans.stream().anyMatch(Plan::samples)) {
            Goal closer = new Goal(
                    asked.relativeError() / BOUNDS_MARGIN,
                    asked.absoluteError() / BOUNDS_MARGIN,
                    asked.samples(),
                    asked.confidence());
            Context again = new RowContext(context, context.estimator(), closer, kinds.size());
            for (int i = 0; i < kinds.size(); i++) {
                if (!plans.get(i).samples() && plans.get(i).bounds().width() > 0 && !context.shouldStop()) {
                    plans.set(i, Pipeline.plan(space.laws().problem(kinds.get(i).first()), context.wanted(), again));
                }
            }
        }
        Plan plan = RowPlans.join(space, kinds, plans, context);
        if (!plan.serves(context.wanted())) {
            // Some kinds offer only derivatives, and others only failed states.
            for (int i = 0; i < kinds.size(); i++) {
                if (plans.get(i).failures().isEmpty()) {
                    plans.set(
                            i, Pipeline.plan(space.laws().problem(kinds.get(i).first()), Set.of(Offer.FAILURES), rows));
                }
            }
            plan = RowPlans.join(space, kinds, plans, context);
        }
        List<String> used = plans.stream()
                .flatMap(each -> each.delegate().stream())
                .distinct()
                .toList();
        return plan.delegatedTo(used.size() == 1 ? used.get(0) : ScenarioEstimator.NAME)
                .withNote("Planned " + kinds(kinds) + " apart"
                        + (used.isEmpty() ? "" : ", by " + String.join(", ", used)) + ".");
    }

    private Plan bySharedCuts() {
        RowLearning learning = RowLearning.of(space, new RowContext(context, context.estimator(), context.goal(), 2));
        CutCatalogue catalogue = learning.catalogue();
        if (catalogue.size() == 0 && !context.shouldStop()) {
            return neverFails();
        }
        if (learning.isWanting() && space.hasWorstCases() && !context.shouldStop()) {
            Optional<Plan> banded = RowBands.plan(
                    space, catalogue, new RowContext(context, installed("auto"), context.goal(), FEW_KINDS));
            if (banded.isPresent()) {
                return banded.get()
                        .within(learning.bounds())
                        .withNote("The cuts are too many to list, so the " + scenarios() + " were put in bands of like"
                                + " risk, and each one's failures were drawn from those of its band's worst case.");
            }
        }
        Plan plan = new SharedCutSampler(space, catalogue, context)
                .plan()
                .within(learning.bounds())
                .withNote("Drew each of the " + scenarios() + " by its risk, and its states by "
                        + Figures.count(catalogue.size()) + " cuts that all share.");
        if (context.shouldStop()) {
            return plan.withBlindSpot(Double.POSITIVE_INFINITY)
                    .withWarning("Time ran out before the ways of failing were found and checked, so the interval"
                            + " allows for any that were missed. Raise --time-limit.");
        }
        return !learning.isWanting() && Double.isFinite(learning.blindSpot())
                ? plan.withBlindSpot(learning.blindSpot())
                : plan.withBlindSpot(learning.blindSpot())
                        .withWarning("The network fails in more ways than the shared cuts cover, and the interval"
                                + " allows for that. Fewer, merged scenarios would each get a method of their own.");
    }

    private Plan neverFails() {
        return Plan.exact(0).withFailures(NO_FAILURES.withCeiling(0)).withDerivatives((component, state) -> 0);
    }

    private Optional<Estimator> installed(String name) {
        return context.estimators().stream()
                .filter(estimator -> estimator.name().equals(name))
                .findFirst();
    }

    private String scenarios() {
        return Figures.count(space.laws().count()) + " scenarios";
    }

    private String kinds(List<LikeRows> kinds) {
        return kinds.size() == space.laws().count()
                ? "each of the " + scenarios()
                : "the " + Figures.count(kinds.size()) + " different ones among the " + scenarios();
    }
}
