package org.flowrel.service.cutoff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flowrel.analysis.ComponentRates;
import org.flowrel.analysis.Watch;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Context;
import org.flowrel.service.figures.Downtime;
import org.flowrel.service.figures.Surveys;
import org.flowrel.service.figures.Tallies;
import org.flowrel.service.routes.Routes;
import org.flowrel.statistics.Figures;

/** The downtime of each of some routes, with a precision relative to its own size: swept, or else sampled in tiers. */
public final class CutOffs {
    /** A run waits until every sampled route is within this multiple of the error that was asked for. */
    private static final double LENIENCE = 10;
    /** A tier spans two or three powers of ten, and costs one estimator's preparation. */
    private static final int MOST_TIERS = 12;

    private record Place(Tier tier, int index) {}

    private final int count;
    private final List<double[]> weightings;
    private final SweptRoutes certain;
    private final List<Tier> tiers = new ArrayList<>();
    private final Map<Integer, Place> sampled = new HashMap<>();
    private final List<Downtime> certainSums = new ArrayList<>();
    private final double level;

    /** The routes that the preparation was stopped before. Only their bounds are known. */
    private final int[] unreached;

    /**
     * Prepares the routes, and adds to the surveys what is left to sample.
     *
     * @param weightings for each sum that is wanted, a weight for every route
     */
    public CutOffs(Routes routes, List<double[]> weightings, ComponentRates rates, Surveys surveys, Context context) {
        this.count = routes.count();
        this.weightings = weightings;
        level = context.goal().confidence();
        certain = new SweptRoutes(routes, rates, maySweep(context), context);
        int[] pending = certain.unsettled();
        while (pending.length > 0 && !context.shouldStop()) {
            Tier tier = new Tier(routes, pending, weightings, tiers.size() + 1 == MOST_TIERS, rates, surveys, context);
            tiers.add(tier);
            for (int place = 0; place < tier.kept().length; place++) {
                sampled.put(tier.kept()[place], new Place(tier, place));
            }
            pending = tier.left();
        }
        unreached = pending;
        weightings.forEach(weights -> certainSums.add(certainSum(weights)));
    }

    /** Whether nothing is left to sample. */
    public boolean areCertain() {
        return tiers.isEmpty() && unreached.length == 0;
    }

    public Downtime of(int route, Tallies tallies) {
        Place place = sampled.get(route);
        if (place == null) {
            return certain.downtime(route);
        }
        Downtime found = place.tier().ofRoute(place.index(), tallies);
        return new Downtime(
                found.probability().within(certain.probability(route)),
                found.frequency().within(certain.frequency(route)),
                found.covariance());
    }

    /** The sum over all routes with one of the weightings, which is known by its identity. */
    public Downtime sum(double[] weights, Tallies tallies) {
        int weighting = weightings.indexOf(weights);
        return tiers.stream()
                .map(tier -> tier.ofSum(weighting, tallies))
                .reduce(certainSums.get(weighting), Downtime::plus);
    }

    /** Makes a run wait for every route that is not settled. */
    public void watch(Watch watch, Tallies tallies) {
        Arrays.stream(unreached).forEach(route -> watch.add(Estimate.between(certain.probability(route), level)));
        for (Tier tier : tiers) {
            Estimate whole = tier.unreliability(tallies);
            watch.add(whole, LENIENCE * whole.value());
            for (int route : tier.kept()) {
                Estimate estimate = of(route, tallies).probability().estimate(level);
                watch.add(estimate, LENIENCE * estimate.value());
            }
        }
    }

    /** Sentences on the method, about so-called routes. */
    public List<String> notes(String plural) {
        List<String> ways = new ArrayList<>();
        int settled = count - sampled.size() - unreached.length;
        certain.swept()
                .filter(swept -> settled > 0)
                .ifPresent(swept ->
                        ways.add("swept for " + Figures.count(settled) + " (widest frontier: " + swept.width() + ")"));
        if (!tiers.isEmpty()) {
            ways.add("sampled for " + Figures.count(sampled.size()) + " (tiers of like risk: " + tiers.size() + ")");
        }
        if (unreached.length > 0) {
            ways.add("not measured for " + Figures.count(unreached.length));
        }
        List<String> notes = new ArrayList<>();
        if (!ways.isEmpty()) {
            notes.add("The risk of " + plural + " being cut off was " + String.join(", and ", ways) + ".");
        }
        return notes;
    }

    private Downtime certainSum(double[] weights) {
        Downtime sum = Downtime.NONE;
        for (int route = 0; route < count; route++) {
            sum = sampled.containsKey(route)
                    ? sum
                    : sum.plus(certain.downtime(route).times(weights[route]));
        }
        return sum;
    }

    /** A user who names an estimator that samples gets its figures, as for a check on the sweep. */
    private static boolean maySweep(Context context) {
        return context.estimator()
                .map(estimator -> estimator.delegates() || estimator.name().equals("sweep"))
                .orElse(true);
    }
}
