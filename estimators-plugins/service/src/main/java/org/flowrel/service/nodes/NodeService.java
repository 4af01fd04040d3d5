package org.flowrel.service.nodes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.flowrel.analysis.ComponentRates;
import org.flowrel.analysis.FlowLaw;
import org.flowrel.analysis.Watch;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Findings;
import org.flowrel.api.spi.Context;
import org.flowrel.preparation.Pipeline;
import org.flowrel.service.credit.CapacityCredit;
import org.flowrel.service.cutoff.CutOffs;
import org.flowrel.service.figures.Downtime;
import org.flowrel.service.figures.Quantity;
import org.flowrel.service.figures.SurveyedExperiment;
import org.flowrel.service.figures.SystemDowntime;
import org.flowrel.service.figures.Tallies;
import org.flowrel.service.nodes.Causes.Cause;
import org.flowrel.statistics.Estimates;
import org.jspecify.annotations.Nullable;

/**
 * Each site's service, and the system's. A site goes without in one of two ways. Being cut off depends on paths alone, so
 * {@link CutOffs} knows it to a precision of its own. Being rationed depends on all the demands, and comes from the system's
 * failed states.
 */
public final class NodeService extends SurveyedExperiment {
    /** So many sites are shown in text, given a cause, and held to the precision that was asked for. */
    static final int WORST = 10;
    /** So is any other that is short this share as often as the worst, since one town's nodes may take all those places. */
    private static final double NEARLY_WORST = 1.0 / 3;
    /** The error of a site below this share of the worst is judged against that share, since it may never be short. */
    private static final double MINOR = 0.1;
    /** The same with scenarios, where the lesser sites took eighteen times the samples of all the rest. */
    private static final double MINOR_IN_SCENARIOS = 1;

    /**
     * One site's figures.
     *
     * @param isShort the probability of getting less than the demand, which includes being cut off
     * @param lack the mean amount that it goes without
     */
    record SiteFigures(int number, Site site, Downtime cutOff, Quantity isShort, Quantity lack) {}

    private final Served served;
    private final OptionalDouble tailLevel;
    private final Context context;
    private final ComponentRates rates;
    private final ComponentRates ratesOfPaths;
    private final double[] customers;
    private final double[] demands;
    /** Null with scenarios, where {@link #rationing} knows who is cut off. */
    private final @Nullable CutOffs cutOffs;

    private final SystemDowntime system;
    private final @Nullable Rationing rationing;
    private final Optional<CapacityCredit> credit;

    /** The exact law of the flow, where the tail mean needs it and it is in reach. */
    private final Optional<FlowLaw> law;

    /** Takes the level of the tail mean, and the supply whose credit to find, if those are wanted. */
    public NodeService(
            Network network, Question question, OptionalDouble tailLevel, Optional<String> credited, Context context) {
        this.tailLevel = tailLevel;
        this.context = context;
        served = Served.of(network, question);
        rates = new ComponentRates(network, served.problem());
        ratesOfPaths = new ComponentRates(network, served.routes().problem());
        customers = served.sites().stream()
                .mapToDouble(site -> (double) site.customers())
                .toArray();
        demands = served.sites().stream()
                .mapToDouble(site -> (double) site.demand())
                .toArray();
        credit = credited.map(supply -> new CapacityCredit(network, question, supply, surveys(), context));
        cutOffs = served.hasScenarios()
                ? null
                : new CutOffs(served.routes(), List.of(customers, demands), ratesOfPaths, surveys(), context);
        boolean onlyPathsMatter = cutOffs != null && served.problem().isConnectivity();
        system = new SystemDowntime(
                served.problem(), rates, cutOffs != null && onlyPathsMatter && cutOffs.areCertain(), context);
        boolean tailHoldsAllFailures =
                tailLevel.orElse(0) <= 1 - system.plan().bounds().upper();
        law = !tailHoldsAllFailures && !served.hasScenarios() && Pipeline.leavesChoice(context)
                ? FlowLaw.of(served.problem(), served.problem().demand(), context)
                : Optional.empty();
        boolean samplesTail = !tailHoldsAllFailures && law.isEmpty();
        if (onlyPathsMatter && !samplesTail) {
            rationing = null;
            system.join(surveys());
        } else {
            rationing =
                    new Rationing(served, system, samplesTail ? tailLevel : OptionalDouble.empty(), surveys(), context);
        }
    }

    @Override
    public Estimate watched(Tallies tallies) {
        double level = level();
        Watch watch = new Watch(context.goal(), system.unreliability(tallies));
        Downtime average = averageCustomer(tallies);
        watch.add(system.downtime(tallies).outagesPerYear(level))
                .add(lack(tallies).estimate(level))
                .add(average.outagesPerYear(level));
        // With scenarios, being cut off is seen only as a part of being short, of which it may be a tiny one.
        watch.add(
                average.probability().estimate(level),
                cutOffs == null ? system.unreliability(tallies).value() : 0);
        credit.ifPresent(found -> found.watch(watch, tallies));
        tailMean(tallies).map(TailMean::watched).ifPresent(watch::add);
        List<SiteFigures> ranked = ranked(tallies);
        for (int place = 0; place < ranked.size(); place++) {
            SiteFigures site = ranked.get(place);
            if (place >= WORST
                    && site.isShort().value()
                            <= NEARLY_WORST * ranked.get(0).isShort().value()) {
                continue;
            }
            watch.add(
                    site.isShort().estimate(level),
                    (served.hasScenarios() ? MINOR_IN_SCENARIOS : MINOR)
                            * ranked.get(0).isShort().value());
        }
        if (cutOffs != null) {
            cutOffs.watch(watch, tallies);
        }
        return watch.furthest();
    }

    @Override
    public Findings conclude(Tallies tallies) {
        List<String> warnings = new ArrayList<>(served.problem().notes());
        warnings.addAll(surveys().warnings(tallies));
        return new NodeReport(this, tallies).findings(warnings);
    }

    @Override
    public Optional<String> chosen() {
        return surveys().chosen().or(() -> system.plan().delegate());
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(cutOffs == null ? system.plan().notes() : cutOffs.notes("nodes"));
        if (rationing != null
                && !served.problem().isConnectivity()
                && served.sites().size() > 1) {
            notes.add("A shortage is shared by all the nodes behind the bottleneck, as evenly as the network allows.");
        }
        return notes;
    }

    Served served() {
        return served;
    }

    SystemDowntime system() {
        return system;
    }

    ComponentRates rates() {
        return rates;
    }

    /** For being cut off, which asks of a component only whether it is down. */
    ComponentRates ratesOfPaths() {
        return ratesOfPaths;
    }

    double level() {
        return context.goal().confidence();
    }

    double periodHours() {
        return period().hours();
    }

    Period period() {
        return Period.of(served.network());
    }

    Optional<CapacityCredit> credit() {
        return credit;
    }

    Optional<RiskByScenario.Account> byScenario(Tallies tallies) {
        return rationing == null ? Optional.empty() : rationing.byScenario(tallies);
    }

    OptionalDouble tailLevel() {
        return tailLevel;
    }

    /** The highest values first, however little is known of them, since a run must wait for those. */
    List<SiteFigures> ranked(Tallies tallies) {
        Quantity failure = system.downtime(tallies).probability();
        return IntStream.range(0, served.sites().size())
                .mapToObj(site -> figures(site, failure, tallies))
                .sorted(Comparator.comparingDouble(
                                (SiteFigures site) -> site.isShort().value())
                        .thenComparingDouble(site -> site.lack().value())
                        .reversed())
                .toList();
    }

    /** The mean demand that is not met, in the user's terms. */
    Quantity lack(Tallies tallies) {
        Quantity ofCutOff =
                cutOffs == null ? Quantity.ZERO : cutOffs.sum(demands, tallies).probability();
        return (rationing == null ? ofCutOff : ofCutOff.plus(rationing.lack(tallies))).times(served.unit());
    }

    Optional<Estimate> tailMean(Tallies tallies) {
        if (tailLevel.isEmpty()) {
            return Optional.empty();
        }
        if (law.isPresent()) {
            double inUnits = TailMean.exact(law.get(), served.problem().demand(), tailLevel.getAsDouble());
            return Optional.of(Estimate.exactly(inUnits * served.unit(), level()));
        }
        List<TailMean.Excess> excesses = rationing == null ? List.of() : rationing.excesses(tallies);
        TailMean inUnits = new TailMean(lack(tallies).times(1 / served.unit()), excesses, tailLevel.getAsDouble());
        return Optional.of(Estimates.times(inUnits.estimate(level()), served.unit()));
    }

    long customers() {
        return served.sites().stream().mapToLong(Site::customers).sum();
    }

    /** How a customer is cut off, on average. */
    Downtime averageCustomer(Tallies tallies) {
        Downtime all = cutOffs == null
                ? withoutFrequency(Objects.requireNonNull(rationing).customersCutOff((double) customers(), tallies))
                : cutOffs.sum(customers, tallies);
        return all.times(1.0 / (double) Math.max(1, customers()));
    }

    /** For each site, the cause of the greater part of its time without. */
    List<Optional<Cause>> causes(List<SiteFigures> sites) {
        Causes causes = new Causes(served, context);
        return sites.stream()
                .map(site -> {
                    Estimate cutOff = site.cutOff().probability().estimate(level());
                    return rationing != null
                                    && (cutOffs == null || site.isShort().value() > 2 * cutOff.value())
                            ? causes.ofRationing(rationing.episodesOf(site.number()))
                            : causes.ofCutOff(site.number(), cutOff);
                })
                .toList();
    }

    private static Downtime withoutFrequency(Quantity probability) {
        return new Downtime(probability, Quantity.ZERO, 0);
    }

    private SiteFigures figures(int number, Quantity failure, Tallies tallies) {
        Site site = served.sites().get(number);
        Downtime cutOff = cutOffs == null
                ? withoutFrequency(Objects.requireNonNull(rationing).cutOff(number, tallies))
                : cutOffs.of(number, tallies);
        Quantity isShort = cutOffs == null ? Quantity.ZERO : cutOff.probability();
        Quantity lack = isShort.times(demands[number]);
        if (rationing != null) {
            isShort = served.sites().size() == 1 ? failure : isShort.plus(rationing.probability(number, tallies));
            lack = lack.plus(rationing.lack(number, tallies));
        }
        Bounds certain = new Bounds(
                0, Math.max(isShort.bounds().lower(), failure.bounds().upper()));
        return new SiteFigures(number, site, cutOff, isShort.within(certain), lack.times(served.unit()));
    }
}
