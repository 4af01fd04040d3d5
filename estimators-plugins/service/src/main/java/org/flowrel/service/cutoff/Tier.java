package org.flowrel.service.cutoff;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flowrel.analysis.ComponentRates;
import org.flowrel.analysis.Survey;
import org.flowrel.analysis.SurveyTally;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Worker;
import org.flowrel.service.figures.Downtime;
import org.flowrel.service.figures.PilotRun;
import org.flowrel.service.figures.Quantity;
import org.flowrel.service.figures.Surveys;
import org.flowrel.service.figures.Tallies;
import org.flowrel.service.routes.Breaks;
import org.flowrel.service.routes.Routes;

/**
 * A survey of the states that break any of some routes. Those states are mostly the weakest routes' own, so the tier
 * keeps the routes that a pilot run saw often enough, and leaves the others to a next tier, in which they are the weakest.
 *
 * <p>A route has two slots: whether it is broken, and the rate at which a repair mends it. So has each weighted sum.
 */
final class Tier {
    /** The pilot run draws this many failed states for each route, so one with an even share is seen so often. */
    private static final int PILOT_STATES_PER_ROUTE = 16;

    private static final int FEWEST_PILOT_STATES = 1024;
    /** A route is left if its share is below this part of an even one. It would need as many times the samples. */
    private static final double RARE = 1.0 / 8;

    private final Routes routes;
    private final List<double[]> weightings;
    private final ComponentRates rates;
    private final Survey survey;
    /** Measurements are in the unit of the heaviest state, or the squares of the rarest would underflow. */
    private final double unit;

    private final int[] kept;
    private final int[] left;
    private final Surveys.Part part;
    private double heaviest;
    private double largestMendingRate;
    private final double[] largestSums;

    /**
     * Prepares a tier, and adds it to the surveys.
     *
     * @param weightings for each sum that is wanted, a weight for every route
     * @param isLast whether it must keep all its routes
     */
    Tier(
            Routes routes,
            int[] pending,
            List<double[]> weightings,
            boolean isLast,
            ComponentRates rates,
            Surveys surveys,
            Context context) {
        this.routes = routes;
        this.weightings = weightings;
        this.rates = rates;
        survey = Survey.of(routes.joining(pending), context);
        largestSums = new double[weightings.size()];
        double[] shares = runPilot(pending, context);
        unit = heaviest > 0 ? Math.max(Double.MIN_NORMAL, heaviest) : 1;
        double least = isLast ? 0 : RARE * Arrays.stream(shares).sum() / pending.length;
        kept = IntStream.range(0, pending.length)
                .filter(place -> shares[place] >= least)
                .map(place -> pending[place])
                .toArray();
        left = IntStream.range(0, pending.length)
                .filter(place -> shares[place] < least)
                .map(place -> pending[place])
                .toArray();
        Survey.requireRoom(slots(), context);
        part = surveys.add(survey, this::openWorker);
    }

    /** The routes that this tier measures, in the order of their places. */
    int[] kept() {
        return kept;
    }

    int[] left() {
        return left;
    }

    /** That of the tier's own problem, which tells whether its samples can be trusted yet. */
    Estimate unreliability(Tallies tallies) {
        return survey.unreliability(part.in(tallies));
    }

    Downtime ofRoute(int place, Tallies tallies) {
        return read(2 * (weightings.size() + place), 1, 1, tallies);
    }

    /** The weighted sum over the routes that were kept. */
    Downtime ofSum(int weighting, Tallies tallies) {
        double whole = Arrays.stream(kept)
                .mapToDouble(route -> weightings.get(weighting)[route])
                .sum();
        double largest = largestSums[weighting];
        return read(2 * weighting, largest > 0 ? Math.min(largest, whole) : whole, whole, tallies);
    }

    private Downtime read(int slot, double largest, double whole, Tallies tallies) {
        SurveyTally tally = part.in(tallies);
        double most = whole * survey.plan().bounds().upper();
        double mendingRate = largestMendingRate > 0 ? largestMendingRate : rates.allRepairs();
        return new Downtime(
                Quantity.atMost(survey.sampled(tally, slot, largest / unit).times(unit), most),
                rates.areKnown()
                        ? Quantity.atMost(
                                survey.sampled(tally, slot + 1, largest * mendingRate / unit)
                                        .times(unit),
                                most * rates.allRepairs())
                        : Quantity.ZERO,
                survey.covariance(tally, slot + 1, slot) * unit * unit);
    }

    /** Returns each route's weight among the pilot's states, and notes the largest values that a state gave. */
    private double[] runPilot(int[] pending, Context context) {
        Breaks breaks = new Breaks(routes, pending);
        double[] shares = new double[pending.length];
        double[] mendingRates = new double[pending.length];
        long states = Math.max(FEWEST_PILOT_STATES, (long) PILOT_STATES_PER_ROUTE * pending.length);
        PilotRun.draw(survey, states, context, (state, weight) -> {
            heaviest = Math.max(heaviest, weight);
            double[] sums = new double[largestSums.length];
            breaks.find(state, rates.areKnown(), new Breaks.Listener() {
                @Override
                public void broken(int place) {
                    shares[place] += weight;
                    mendingRates[place] = 0;
                    for (int i = 0; i < sums.length; i++) {
                        sums[i] += weightings.get(i)[pending[place]];
                        largestSums[i] = Math.max(largestSums[i], sums[i]);
                    }
                }

                @Override
                public void mendedBy(int place, int component) {
                    mendingRates[place] += rates.repairs(component);
                    largestMendingRate = Math.max(largestMendingRate, mendingRates[place]);
                }
            });
        });
        return shares;
    }

    private int slots() {
        return 2 * (weightings.size() + kept.length);
    }

    private Worker<SurveyTally> openWorker() {
        Breaks breaks = new Breaks(routes, kept);
        return survey.openWorker(
                slots(),
                slot -> slot % 2 == 0 ? Survey.FAILURE : slot - 1,
                (state, weight, slots) -> breaks.find(state, rates.areKnown(), new Breaks.Listener() {
                    @Override
                    public void broken(int place) {
                        add(slots, place, 0, 1 / unit);
                    }

                    @Override
                    public void mendedBy(int place, int component) {
                        add(slots, place, 1, rates.repairs(component) / unit);
                    }
                }));
    }

    private void add(Survey.Slots slots, int place, int offset, double measured) {
        slots.add(2 * (weightings.size() + place) + offset, measured);
        for (int i = 0; i < weightings.size(); i++) {
            slots.add(2 * i + offset, measured * weightings.get(i)[kept[place]]);
        }
    }
}
