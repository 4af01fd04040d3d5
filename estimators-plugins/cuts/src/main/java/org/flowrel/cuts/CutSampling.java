package org.flowrel.cuts;

import com.google.auto.service.AutoService;
import java.util.List;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Goal;
import org.flowrel.api.spi.Option;
import org.flowrel.api.spi.Plan;
import org.flowrel.support.cuts.LikelyCuts;
import org.flowrel.support.statistics.Figures;

/**
 * Importance sampling on a union of cuts (Karp and Luby, 1985), with a defensive share for the cuts that were not found. Its cost does not grow as failure becomes rarer.
 */
@AutoService(Estimator.class)
public final class CutSampling implements Estimator {
    private static final Option<Integer> EFFORT = Option.integer(
            "search-effort", 500, 1, 1_000_000, "The most work for finding cuts, in millions of looks at an arc.");

    private static final double PRECISION_IF_UNSTATED = 0.002;
    // The unreliability outside the cuts, as a share of the precision: what the search aims at, and what it accepts.
    private static final double AIMED_AT = 0.02;
    private static final double TOLERATED = 0.2;

    @Override
    public String name() {
        return "cuts";
    }

    @Override
    public String description() {
        return "Learns the likeliest cuts, and samples states in which one is short. Best where a few rare outages suffice.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(EFFORT);
    }

    @Override
    public Plan prepare(Problem problem, Context context) {
        Goal goal = context.goal();
        double precision = goal.relativeError() > 0 ? goal.relativeError() : PRECISION_IF_UNSTATED;
        long effort = context.effort() < Long.MAX_VALUE
                ? context.effort()
                : 1_000_000L * context.options().get(EFFORT);
        LikelyCuts cuts = LikelyCuts.learn(problem, context, precision * AIMED_AT, effort);
        Plan plan = cuts.proposal()
                .plan(cuts.magnitude(), context)
                .within(cuts.bounds())
                .withNote("It samples from the " + Figures.count(cuts.cuts()) + " likeliest cuts.");
        return cuts.missing() <= precision * TOLERATED
                ? plan
                : plan.withWarning("The search was still finding cuts that matter, so the estimate may be too low by"
                        + " more than its interval says. Raise the option search-effort, or try splitting.");
    }
}
