package org.flowrel.bounds;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flowrel.api.InputException;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Guarantee;
import org.flowrel.api.spi.Option;
import org.flowrel.api.spi.Options;
import org.flowrel.api.spi.Plan;
import org.flowrel.cutsets.bounds.DisjointCuts;
import org.flowrel.cutsets.bounds.ShortCut;

/**
 * Sampling between the bounds of Kumamoto, Tanaka and Inoue (Fishman, "A Monte Carlo sampling plan for estimating
 * network reliability", 1984, section 3): only states in which none of some paths works, and none of some cuts has
 * failed. A draw costs O(components).
 */
@AutoService(Estimator.class)
public final class Kti implements Estimator {
    static final Option<String> PATHS = Option.text(
            "paths",
            "The paths (or trees) of the upper bound by link ids, as in 1,4,11;3,9,18; by default it chooses.");
    static final Option<String> CUTS = Option.text(
            "cuts", "The cuts of the lower bound by link ids, as in 1,2,3;28,29,30; by default it chooses.");
    static final Option<String> SAMPLING = Option.choice(
            "sampling",
            List.of("auto", "sequential", "table"),
            "sequential needs disjoint paths and disjoint cuts; table allows overlap, for up to "
                    + TablePlan.MOST_COMPONENTS + " links.");

    @Override
    public String name() {
        return "kti";
    }

    @Override
    public String description() {
        return "Samples between bounds from paths and cuts (Kumamoto, Tanaka and Inoue): connectivity.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(PATHS, CUTS, SAMPLING);
    }

    @Override
    public Optional<String> objection(Problem problem) {
        return Connectivity.objection(problem);
    }

    @Override
    public boolean acceptsReduction(Options options) {
        return options.get(PATHS).isEmpty() && options.get(CUTS).isEmpty();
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
        Control control = control(network, context);
        boolean tabled = needsTable(control, context.options());
        if (tabled) {
            control = fitForTable(control, context.options());
        }
        SamplingPlan plan = tabled ? new TablePlan(network, control) : new SequentialPlan(network, control);
        return plan.counting(problem, context)
                .withNote(
                        "The bounds come from " + count(control.paths(), network.targets().length > 1 ? "tree" : "path")
                                + " and " + count(control.cuts(), "cut") + ".");
    }

    static Control control(Connectivity network, Context context) {
        String givenPaths = context.options().get(PATHS);
        String givenCuts = context.options().get(CUTS);
        List<int[]> cuts = givenCuts.isEmpty()
                ? DisjointCuts.likeliest(network.problem(), context, Connectivity.budget(context)).stream()
                        .map(ShortCut::components)
                        .toList()
                : new GivenSets(network).cuts(givenCuts);
        int most = cuts.stream().mapToInt(cut -> cut.length).min().orElse(Integer.MAX_VALUE);
        List<int[]> paths = givenPaths.isEmpty()
                ? DisjointPaths.of(network, most, context)
                : new GivenSets(network).paths(givenPaths);
        return new Control(paths, cuts);
    }

    private static boolean needsTable(Control control, Options options) {
        if (options.get(SAMPLING).equals("sequential") && !control.isDisjoint()) {
            throw new InputException("Sequential sampling needs paths that share no link, and cuts that share none."
                    + " Give such, or set sampling=table.");
        }
        return options.get(SAMPLING).equals("table") || !control.isDisjoint();
    }

    /** Drops the last of the cuts, and then of the paths, that the user did not give, until the table is small enough. */
    private static Control fitForTable(Control control, Options options) {
        List<int[]> paths = new ArrayList<>(control.paths());
        List<int[]> cuts = new ArrayList<>(control.cuts());
        Control fitted = new Control(paths, cuts);
        while (fitted.components().length > TablePlan.MOST_COMPONENTS) {
            if (options.get(CUTS).isEmpty() && !cuts.isEmpty()) {
                cuts.remove(cuts.size() - 1);
            } else if (options.get(PATHS).isEmpty() && !paths.isEmpty()) {
                paths.remove(paths.size() - 1);
            } else {
                throw new InputException("A table holds " + TablePlan.MOST_COMPONENTS
                        + " links at most, but the paths and cuts have " + fitted.components().length
                        + ". Give fewer, or ones that do not overlap, which need no table.");
            }
        }
        return fitted;
    }

    private static String count(List<int[]> sets, String noun) {
        return sets.size() + " " + noun + (sets.size() == 1 ? "" : "s");
    }
}
