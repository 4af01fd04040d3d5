package org.flowrel.service.credit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.flowrel.analysis.Phrases;
import org.flowrel.analysis.Survey;
import org.flowrel.analysis.SurveyTally;
import org.flowrel.analysis.Watch;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.api.result.Interval;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Worker;
import org.flowrel.service.figures.PilotRun;
import org.flowrel.service.figures.Surveys;
import org.flowrel.service.figures.Tallies;
import org.flowrel.statistics.Estimates;
import org.flowrel.statistics.Figure;
import org.flowrel.statistics.Quantiles;

/**
 * The effective load-carrying capability of a supply: the most constant extra demand, at its node, that leaves the risk no
 * higher than it is without the supply. The <em>excess</em> at a level of extra demand is the risk with both less the risk
 * with neither, on the same samples. The credit's interval holds the levels whose excess cannot be told from zero.
 */
public final class CapacityCredit {
    private static final int PILOT_STATES = 2048;
    private static final int MOST_SURVEYS = 8;
    /** A credit may exceed the capacity a little, so the first survey reaches this much further. */
    private static final double REACH = 1.1;
    /** With a smaller share of the failures that also fail without the supply, a survey reaches too far. */
    private static final double LEAST_SHARE = 0.1;
    /** A survey that is cut back keeps this many times the risk without the supply, and at least this share of its own. */
    private static final double HEADROOM = 2.5;

    private static final double LEAST_KEPT = 0.05;

    /** The pilot run places the risk to within this factor, and there the levels are close. */
    private static final double PILOT_ERROR = 1.3;

    private static final int FINE_LEVELS = 384;
    private static final int COARSE_LEVELS = 32;
    /** A credit below this share of the capacity is judged against that share. */
    private static final double MINOR = 0.1;

    /** The slot for failing without the supply. Each level's excess follows. */
    private static final int WITHOUT = 0;

    private record Measured(ExtraDemand.Margin margin, double weight) {}

    private final String id;
    private final String node;
    private final ExtraDemand demand;
    private final Context context;
    private final long[] levels;
    private final Surveys.Part part;
    private final Optional<ExactCredit> exact;
    private long extra;

    /** Prepares the credit of a supply, and adds its survey to the others. */
    public CapacityCredit(Network network, Question question, String id, Surveys surveys, Context context) {
        this.id = id;
        this.demand = new ExtraDemand(network, question, id);
        this.node = network.supplies().stream()
                .filter(supply -> supply.id().equals(id))
                .findFirst()
                .orElseThrow()
                .node();
        this.context = context;
        long next = (long) (REACH * (double) demand.capacity());
        Survey survey;
        List<Measured> pilot;
        int surveyed = 0;
        boolean hasRisen = false;
        do {
            hasRisen |= extra > 0 && next > extra;
            extra = next;
            survey = Survey.of(demand.failingEitherWay(extra), context);
            pilot = pilot(survey);
            next = nextExtra(pilot, hasRisen);
        } while (next != extra && ++surveyed < MOST_SURVEYS && !context.shouldStop());
        levels = levels(pilot);
        exact = isStepped(pilot) ? ExactCredit.upTo(demand.allCapacity(), demand, context) : Optional.empty();
        Survey chosen = survey;
        part = surveys.add(chosen, () -> openWorker(chosen));
    }

    /** Makes a run wait for the credit. An absolute error is one of a probability, and says nothing of an amount. */
    public void watch(Watch watch, Tallies tallies) {
        if (context.goal().relativeError() > 0) {
            watch.add(credit(tallies), MINOR * demand.amount((double) demand.capacity()));
        }
    }

    /** Adds the fields, and returns the sentence. */
    public String write(Tallies tallies, double periodHours, Fields fields) {
        Estimate credit = credit(tallies);
        double capacity = demand.amount((double) demand.capacity());
        Estimate without = exact.map(found -> Figure.exactly(found.riskWithout()))
                .orElseGet(() -> part.survey().sum(part.in(tallies), WITHOUT, 1))
                .times(periodHours)
                .within(new Bounds(0, periodHours), context.goal().confidence());
        fields.with("creditSupply", id)
                .with("creditCapacity", capacity)
                .figure("credit", credit)
                .figure("lossOfLoadHoursWithoutSupply", without);
        if (credit.isVague()
                && credit.interval().upper() == credit.bounds().upper()
                && credit.interval().lower() == 0) {
            return "The capacity credit of " + id + " was not measured.";
        }
        Estimate share = Estimates.times(credit, 1 / capacity);
        return "The capacity credit of " + id + " is " + Phrases.figure(credit) + ", or "
                + Phrases.percent(share) + " of its " + Phrases.number(capacity)
                + ": with so much more demand at " + node + " all the time, the network falls short for as long as it"
                + " would without " + id + ", " + Phrases.time(without) + ".";
    }

    private Estimate credit(Tallies tallies) {
        return exact.map(found -> Estimate.exactly(
                        demand.amount((double) found.credit()), context.goal().confidence()))
                .orElseGet(() -> sampled(tallies));
    }

    private Estimate sampled(Tallies tallies) {
        SurveyTally tally = part.in(tallies);
        double level = context.goal().confidence();
        double z = Quantiles.normal(level);
        Bounds possible = new Bounds(0, demand.amount((double) demand.allCapacity()));
        Figure without = part.survey().sampled(tally, WITHOUT, 1);
        boolean seenEnough = without.value() > 2 * z * without.standardError();
        Figure[] excess = IntStream.range(0, levels.length)
                .mapToObj(i -> part.survey().sampled(tally, WITHOUT + 1 + i, 1))
                .toArray(Figure[]::new);
        // That no sample differs between the two sides does not make them equal: the standard error counts one that
        // might.
        double[] errors = Arrays.stream(excess)
                .mapToDouble(each -> z * each.standardError() + each.blindSpot())
                .toArray();
        int sure = lastWith(i -> excess[i].value() + errors[i] <= 0);
        int likely = lastWith(i -> excess[i].value() <= 0);
        int possibly = lastWith(i -> excess[i].value() - errors[i] <= 0);
        double lower = seenEnough && sure >= 0 ? demand.amount((double) levels[sure]) : 0;
        double upper = seenEnough && possibly + 1 < levels.length
                ? demand.amount((double) levels[possibly + 1])
                : possible.upper();
        double value = likely < 0 ? 0 : (double) levels[likely];
        if (likely >= 0 && likely + 1 < levels.length) {
            double rise = excess[likely + 1].value() - excess[likely].value();
            value += (double) (levels[likely + 1] - 1 - levels[likely]) * -excess[likely].value() / rise;
        }
        Bounds ends = new Bounds(possible.clamp(lower), possible.clamp(upper));
        Interval interval = new Interval(ends.lower(), ends.upper(), level, "inversion");
        return new Estimate(
                ends.clamp(demand.amount(value)),
                interval.halfWidth() / z,
                interval,
                possible,
                false,
                seenEnough,
                List.of());
    }

    private int lastWith(IntPredicate test) {
        return IntStream.range(0, levels.length).filter(test).max().orElse(-1);
    }

    private Worker<SurveyTally> openWorker(Survey survey) {
        ExtraDemand.Gauge gauge = demand.new Gauge(survey.problem(), extra, context);
        return survey.openWorker(WITHOUT + 1 + levels.length, (state, weight, slots) -> {
            ExtraDemand.Margin margin = gauge.measure(state);
            int firstFailing = Math.abs(Arrays.binarySearch(levels, margin.mostExtra()) + 1);
            if (margin.failsWithoutSupply()) {
                slots.add(WITHOUT, 1);
                IntStream.range(0, firstFailing).forEach(i -> slots.add(WITHOUT + 1 + i, -1));
            } else {
                IntStream.range(firstFailing, levels.length).forEach(i -> slots.add(WITHOUT + 1 + i, 1));
            }
        });
    }

    /** Failed states with their shares of the weight, those that bear least first. */
    private List<Measured> pilot(Survey survey) {
        ExtraDemand.Gauge gauge = demand.new Gauge(survey.problem(), extra, context);
        List<Measured> pilot = new ArrayList<>();
        PilotRun.draw(
                survey,
                PILOT_STATES,
                context,
                (state, weight) -> pilot.add(new Measured(gauge.measure(state), weight)));
        double total = pilot.stream().mapToDouble(Measured::weight).sum();
        return pilot.stream()
                .map(each -> new Measured(each.margin(), each.weight() / total))
                .sorted(Comparator.comparingLong(each -> each.margin().mostExtra()))
                .toList();
    }

    /** Further if the credit may lie beyond this survey, nearer if few of its failures tell anything, or the same. */
    private long nextExtra(List<Measured> pilot, boolean hasRisen) {
        double without = shareWithout(pilot);
        double gained = share(pilot, each -> each.failsWithoutSupply() && each.mostExtra() >= extra);
        double lost = share(pilot, each -> !each.failsWithoutSupply() && each.mostExtra() < extra);
        if (lost <= PILOT_ERROR * gained) {
            return extra < demand.allCapacity() ? 2 * extra : extra;
        }
        if (without >= LEAST_SHARE || hasRisen || !demand.canBeCapped()) {
            return extra;
        }
        return Math.max(1, Math.min(extra, quantile(pilot, Math.max(LEAST_KEPT, HEADROOM * without)) + 1));
    }

    /** Close together where the pilot run places the credit, and at each margin that it saw there, if those are few. */
    private long[] levels(List<Measured> pilot) {
        double without = shareWithout(pilot);
        long from = Math.max(0, quantile(pilot, without / PILOT_ERROR));
        long to = Math.max(from, Math.min(extra, quantile(pilot, without * PILOT_ERROR) + 1));
        TreeSet<Long> chosen = new TreeSet<>();
        IntStream.rangeClosed(0, COARSE_LEVELS)
                .forEach(i -> chosen.add(Math.round((double) extra * i / COARSE_LEVELS)));
        IntStream.rangeClosed(0, FINE_LEVELS)
                .forEach(i -> chosen.add(from + Math.round((double) (to - from) * i / FINE_LEVELS)));
        List<Long> margins = pilot.stream()
                .map(each -> each.margin().mostExtra())
                .filter(margin -> margin >= from && margin < to)
                .distinct()
                .toList();
        if (margins.size() <= COARSE_LEVELS) {
            margins.forEach(margin -> chosen.addAll(List.of(margin, margin + 1)));
        }
        return chosen.stream().mapToLong(level -> level).toArray();
    }

    /** Whether the margins are so few that the risk stays level between them, where samples cannot place the credit. */
    private static boolean isStepped(List<Measured> pilot) {
        return pilot.stream()
                        .mapToLong(each -> each.margin().mostExtra())
                        .distinct()
                        .count()
                <= COARSE_LEVELS;
    }

    /** The least margin that, with those below it, has a share of the weight. */
    private long quantile(List<Measured> pilot, double share) {
        double rest = share;
        for (Measured each : pilot) {
            rest -= each.weight();
            if (rest < 0) {
                return each.margin().mostExtra();
            }
        }
        return extra;
    }

    private static double shareWithout(List<Measured> pilot) {
        return share(pilot, ExtraDemand.Margin::failsWithoutSupply);
    }

    private static double share(List<Measured> pilot, Predicate<ExtraDemand.Margin> test) {
        return pilot.stream()
                .filter(each -> test.test(each.margin()))
                .mapToDouble(Measured::weight)
                .sum();
    }
}
