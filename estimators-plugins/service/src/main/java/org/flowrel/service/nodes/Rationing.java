package org.flowrel.service.nodes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.flowrel.analysis.FlowProbe;
import org.flowrel.analysis.Survey;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.Context;
import org.flowrel.service.figures.PilotRun;
import org.flowrel.service.figures.Quantity;
import org.flowrel.service.figures.Surveys;
import org.flowrel.service.figures.SystemDowntime;
import org.flowrel.service.figures.Tallies;
import org.jspecify.annotations.Nullable;

/**
 * What only the system's failed states can tell: who is short although not cut off, by how much, and how large the lack is
 * at its worst. Amounts are in the problem's units. With scenarios, they also tell who is cut off and in which rows, and
 * every figure of being short includes being cut off.
 */
final class Rationing {
    /** Enough to name a site's usual bottleneck, and to place the tail's threshold within a few percent. */
    private static final int PILOT_STATES = 1024;

    /** Where the samples follow the lack, the largest seen is near the largest, so a part of the usual allowance serves. */
    private static final double UNSEEN_SHARE = 0.25;

    private static final int LACK = SystemDowntime.SLOTS;
    private static final int CUSTOMERS_CUT_OFF = LACK + 1;
    private static final int FIRST_THRESHOLD = LACK + 2;
    /** Each site has a slot for being short, for its lack, and for being cut off. */
    private static final int SLOTS_PER_SITE = 3;

    private final Served served;
    private final Context context;
    private final List<Episode> episodes = new ArrayList<>();
    private final long[] thresholds;
    private final int firstSite;
    private final double largestLack;
    private final double largestLackOfRationed;
    private final @Nullable RiskByScenario byScenario;
    private final Surveys.Part part;

    Rationing(Served served, SystemDowntime system, OptionalDouble tailLevel, Surveys surveys, Context context) {
        this.served = served;
        this.context = context;
        runPilot(system.survey());
        thresholds = tailLevel.isPresent()
                ? TailMean.thresholds(
                        episodes, tailLevel.getAsDouble(), served.problem().demand())
                : new long[0];
        firstSite = FIRST_THRESHOLD + thresholds.length;
        largestLack = (double) episodes.stream()
                .mapToLong(Episode::lack)
                .max()
                .orElse(served.problem().demand());
        long seen = episodes.stream().mapToLong(Episode::lackOfRationed).max().orElse(0);
        largestLackOfRationed = served.hasScenarios()
                ? largestLack
                : served.problem().isConnectivity() ? 0 : seen > 0 ? (double) seen : largestLack;
        Problem fine = FairShares.finer(served.network(), served.question(), served.problem());
        ScenarioTable table = served.network().scenarios();
        int slots = slotOf(served.sites().size());
        byScenario = table == null ? null : new RiskByScenario(table, slots);
        part = system.join(surveys, byScenario == null ? slots : byScenario.endSlot(), () -> inspector(fine));
    }

    /** The probability that a site is cut off, where there are scenarios. */
    Quantity cutOff(int site, Tallies tallies) {
        return read(slotOf(site) + 2, 1, 1, tallies);
    }

    /** The mean number of customers that are cut off, where there are scenarios. */
    Quantity customersCutOff(double all, Tallies tallies) {
        return read(CUSTOMERS_CUT_OFF, all, all, tallies);
    }

    Optional<RiskByScenario.Account> byScenario(Tallies tallies) {
        double level = context.goal().confidence();
        return Optional.ofNullable(byScenario)
                .map(risk -> risk.new Account(served, part.survey(), part.in(tallies), level));
    }

    /** The probability that a site is short but not cut off. */
    Quantity probability(int site, Tallies tallies) {
        if (largestLackOfRationed == 0) {
            return Quantity.ZERO;
        }
        return read(slotOf(site), 1, 1, tallies);
    }

    /** The mean lack of a site, counted while it is not cut off. */
    Quantity lack(int site, Tallies tallies) {
        double demand = (double) served.sites().get(site).demand();
        double largest = Math.min(demand, largestLackOfRationed);
        // What was missed is taken to be no deeper than the pilot run's average failure.
        return read(slotOf(site) + 1, largest, demand, tallies);
    }

    /** The sum of {@link #lack(int, Tallies)} over the sites. */
    Quantity lack(Tallies tallies) {
        return read(LACK, largestLackOfRationed, (double) served.problem().demand(), tallies);
    }

    /** For each of the tail's thresholds, the mean by which the whole lack exceeds it. */
    List<TailMean.Excess> excesses(Tallies tallies) {
        double demand = (double) served.problem().demand();
        return IntStream.range(0, thresholds.length)
                .mapToObj(i -> new TailMean.Excess(
                        thresholds[i],
                        read(
                                FIRST_THRESHOLD + i,
                                Math.min(largestLack, demand - (double) thresholds[i]),
                                demand - (double) thresholds[i],
                                tallies)))
                .toList();
    }

    /** The pilot run's states in which a site is rationed, the heaviest first. */
    List<Episode> episodesOf(int site) {
        return episodes.stream()
                .filter(episode -> episode.rationed().get(site))
                .sorted(Comparator.comparingDouble(Episode::weight).reversed())
                .toList();
    }

    private Quantity read(int slot, double largest, double most, Tallies tallies) {
        Survey survey = part.survey();
        // Scenarios draw a large lack more often, so it never comes with the greatest weight.
        boolean isAmount = largest > 1 && served.hasScenarios();
        return largest == 0
                ? Quantity.ZERO
                : Quantity.atMost(
                        survey.sum(
                                part.in(tallies),
                                slot,
                                isAmount
                                        ? UNSEEN_SHARE
                                                * survey.likelyMost(part.in(tallies), slot, largest / UNSEEN_SHARE)
                                        : largest),
                        most * survey.plan().bounds().upper());
    }

    private SystemDowntime.Inspector inspector(Problem fine) {
        ShortSites shortage = served.openShortSites();
        FairShares shares = new FairShares(fine, served.problem(), served.sites(), context);
        double[] lacks = new double[served.sites().size()];
        return (state, probe, slots) -> {
            shortage.survey(state, probe);
            int[] rationed = shortage.rationed();
            if (rationed.length == 1) {
                lacks[rationed[0]] = (double) shortage.lackOfRationed();
            } else if (rationed.length > 1) {
                shares.share(state, shortage.isCutOff(), rationed, shortage.lackOfRationed(), lacks);
            }
            for (int site : rationed) {
                slots.add(slotOf(site), 1);
                slots.add(slotOf(site) + 1, lacks[site]);
            }
            slots.add(LACK, (double) shortage.lackOfRationed());
            if (byScenario != null) {
                byScenario.record(state.scenario(), shortage.lack(), slots);
                recordCutOffs(shortage, probe.problem(), slots);
            }
            for (int i = 0; i < thresholds.length && thresholds[i] < shortage.lack(); i++) {
                slots.add(FIRST_THRESHOLD + i, (double) (shortage.lack() - thresholds[i]));
            }
        };
    }

    private void recordCutOffs(ShortSites shortage, Problem row, Survey.Slots slots) {
        for (int number = 0; number < served.sites().size(); number++) {
            if (shortage.isCutOff()[number]) {
                Site site = served.sites().get(number);
                slots.add(slotOf(number), 1);
                slots.add(slotOf(number) + 1, (double) site.demandIn(row));
                slots.add(slotOf(number) + 2, 1);
                slots.add(LACK, (double) site.demandIn(row));
                slots.add(CUSTOMERS_CUT_OFF, (double) site.customers());
            }
        }
    }

    private int slotOf(int site) {
        return firstSite + SLOTS_PER_SITE * site;
    }

    private void runPilot(Survey survey) {
        ShortSites shortage = served.openShortSites();
        FlowProbe probe = new FlowProbe(served.problem(), context);
        long samples = PilotRun.draw(survey, PILOT_STATES, context, (state, weight) -> {
            probe.enter(state);
            shortage.survey(state, probe);
            episodes.add(episode(state, weight, shortage));
            probe.leave();
        });
        episodes.replaceAll(episode -> episode.weighted(1.0 / (double) samples));
    }

    private Episode episode(State state, double weight, ShortSites shortage) {
        Problem problem = served.problem();
        BitSet rationed = new BitSet();
        Arrays.stream(shortage.rationed()).forEach(rationed::set);
        IntStream.range(0, served.sites().size())
                .filter(site -> served.hasScenarios() && shortage.isCutOff()[site])
                .forEach(rationed::set);
        BitSet bottleneck = new BitSet();
        IntStream.range(0, problem.arcCount())
                .filter(shortage::isBottleneck)
                .forEach(arc -> bottleneck.set(problem.componentOf(arc)));
        BitSet lowered = new BitSet();
        IntStream.range(0, state.size()).map(state::component).forEach(lowered::set);
        lowered.and(bottleneck);
        return new Episode(weight, shortage.lack(), shortage.lackOfRationed(), rationed, bottleneck, lowered);
    }
}
