package org.flowrel.preparation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Derivatives;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Failures;
import org.flowrel.api.spi.Goal;
import org.flowrel.api.spi.Guarantee;
import org.flowrel.api.spi.Offer;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.Reducer;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.bounds.DisjointCuts;
import org.flowrel.cutsets.census.Census;

/**
 * The one way from a problem to a plan, for an estimate and for every analysis: reduce, let the user's estimator
 * prepare what is left, tighten its bounds, and take its offers back to the problem's own components.
 */
public final class Pipeline {
    /** Who serves, in this order, where neither the estimator that was chosen can, nor one that chooses among all. */
    private static final List<Guarantee> STAND_INS = List.of(Guarantee.MEASURED, Guarantee.STEERED, Guarantee.COUNTED);

    /** For a census that nobody asked for: a tenth of a second or so. */
    private static final long CENSUS_EFFORT = 40_000_000;

    private static final Derivatives FLAT = (component, state) -> 0;
    private static final Failures NONE = () -> (random, receiver) -> {};

    private final Problem problem;
    private final Set<Offer> wanted;
    private final Context context;

    private Pipeline(Problem problem, Set<Offer> wanted, Context context) {
        this.problem = problem;
        this.wanted = wanted;
        this.context = context;
    }

    /**
     * Prepares a problem with the context's goal and effort. It may be called for any number of problems.
     *
     * @param wanted the offers of which the plan must make one; none, for the unreliability alone
     * @throws InputException if no installed estimator applies and makes such an offer
     */
    public static Plan plan(Problem problem, Set<Offer> wanted, Context context) {
        return new Pipeline(problem, wanted, context).plan();
    }

    /** Whether the user left the method open, so that an analysis may prefer one of its own where that does better. */
    public static boolean leavesChoice(Context context) {
        return context.estimator().map(Estimator::delegates).orElse(true);
    }

    private Plan plan() {
        if (problem.scenarios().isPresent()) {
            return planScenarios();
        }
        if (!context.openSolver(problem).meetsDemand()) {
            return Plan.exact(1).withDerivatives(FLAT).withFailures(PlainFailures.of(problem, context));
        }
        PooledBounds known = new PooledBounds();
        Optional<String> excuse = Optional.empty();
        for (Estimator estimator : candidates()) {
            Optional<String> objection = estimator.objection(problem);
            if (objection.isEmpty()) {
                Plan plan = planWith(estimator);
                known.add(estimator.name(), plan.bounds());
                if (plan.serves(wanted)) {
                    Plan served = plan.within(known.bounds()).delegatedTo(estimator.name());
                    return excuse.map(why -> served.withWarning(why + ", so " + estimator.name() + " stands in."))
                            .orElse(served);
                }
            }
            if (excuse.isEmpty() && !choosesAmongAll(estimator)) {
                excuse = Optional.of(
                        "The estimator " + estimator.name() + " " + objection.orElse("offers no failed states here"));
            }
        }
        throw new InputException(
                "This needs an estimator that applies here" + (wanted.isEmpty() ? "" : " and offers failed states")
                        + ", and none is installed. Put the jar that holds crude in the plugins folder.");
    }

    /** Reductions would have to hold in every row, so they are left to whoever plans the rows. */
    private Plan planScenarios() {
        Estimator estimator = Stream.concat(context.estimator().stream(), context.estimators().stream())
                .filter(Estimator::takesScenarios)
                .findFirst()
                .orElseThrow(() -> new InputException("No estimator that takes scenarios is installed."
                        + " Put the jar that holds the one named scenarios in the plugins folder."));
        return estimator.prepare(problem, new Remainder(0)).delegatedTo(estimator.name());
    }

    private List<Estimator> candidates() {
        List<Estimator> installed = context.estimators();
        Stream<Estimator> standIns = Stream.concat(
                installed.stream().filter(this::choosesAmongAll),
                STAND_INS.stream().flatMap(kind -> installed.stream().filter(each -> each.guarantee() == kind)));
        Map<String, Estimator> byName = new LinkedHashMap<>();
        Stream.concat(context.estimator().stream(), standIns).forEach(each -> byName.putIfAbsent(each.name(), each));
        return List.copyOf(byName.values());
    }

    private boolean choosesAmongAll(Estimator estimator) {
        return estimator.delegates()
                && estimator.guarantee() != Guarantee.CERTAIN
                && estimator.objection(problem).isEmpty();
    }

    private Plan planWith(Estimator estimator) {
        ReductionChain chain = new ReductionChain(problem);
        if (estimator.acceptsReduction(context.options())) {
            for (Reducer reducer : context.reducers()) {
                chain.extend(reducer, new Remainder(chain.failure()));
            }
        }
        if (estimator.objection(chain.rest()).isPresent()) {
            chain = new ReductionChain(problem);
        }
        Problem rest = chain.rest();
        Context remainder = new Remainder(chain.failure());
        Plan plan = !wanted.isEmpty() && isFixed(rest)
                ? Plan.exact(0).withDerivatives(FLAT).withFailures(NONE.withCeiling(0))
                : estimator.prepare(rest, remainder);
        // One that audits itself, and has a lower bound to show for it, has made these checks.
        if (plan.samples()
                && !plan.isCounting()
                && (plan.blindSpot() == 0 || plan.bounds().lower() == plan.offset())) {
            PooledBounds both = new PooledBounds();
            both.add(plan.delegate().orElse(estimator.name()), plan.bounds());
            both.add("the disjoint cuts", DisjointCuts.bound(rest, context));
            CutSpace.ifUncertain(rest, context)
                    .map(space -> Census.take(space, Math.min(CENSUS_EFFORT, context.effort()), context))
                    .ifPresent(census -> both.add("the census of cuts", census.bounds()));
            plan = plan.within(both.bounds());
        }
        if (rest.componentCount() < problem.componentCount()) {
            plan = plan.withNote("Reductions shrank the problem from " + problem.componentCount() + " components to "
                    + rest.componentCount() + ".");
        }
        return chain.lift(plan);
    }

    /** Whether there is only one state, which is all that the reductions leave of a problem that they solve. */
    private static boolean isFixed(Problem rest) {
        return IntStream.range(0, rest.componentCount())
                .allMatch(i -> rest.distribution(i).isFixed());
    }

    /** The context of what is left, once parts that fail with some probability are solved and removed. */
    private final class Remainder extends ForwardingContext {
        private final double failure;

        Remainder(double failure) {
            super(context);
            this.failure = failure;
        }

        /** What is solved counts towards a relative precision, so the rest may be known less closely. */
        @Override
        public Goal goal() {
            Goal goal = context.goal();
            return failure == 0 || failure == 1
                    ? goal
                    : new Goal(
                            goal.relativeError(),
                            goal.halfWidthAt(failure) / (1 - failure),
                            goal.samples(),
                            goal.confidence());
        }

        @Override
        public void showProgress(Bounds bounds) {
            context.showProgress(Plan.certain(bounds).inSeriesWith(failure).bounds());
        }

        @Override
        public Set<Offer> wanted() {
            return wanted;
        }
    }
}
