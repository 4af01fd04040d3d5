package org.flowrel.sensitivity.importance;

import static org.flowrel.analysis.Phrases.figure;
import static org.flowrel.analysis.Phrases.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flowrel.analysis.Names;
import org.flowrel.analysis.Phrases;
import org.flowrel.analysis.Ranking;
import org.flowrel.api.problem.Component;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.api.result.Findings;
import org.flowrel.api.result.Interval;
import org.flowrel.statistics.Estimates;
import org.flowrel.statistics.Figures;

/** Says what to fix first, and what not to lose. */
record ImportanceReport(Names names, Objective objective, Optional<SecondOpinion> opinion, List<String> problemNotes) {
    static final int SHOWN = 10;
    private static final int SHOWN_FOR_THEIR_SHARE = 4;
    private static final int NAMED = 3;
    /** A component within this share of the leader's figure is named with it. */
    private static final double NEAR = 0.9;

    /** Takes the expected shortfall if that is the objective. */
    Findings findings(
            Estimate unreliability,
            Optional<Estimate> shortfall,
            List<Measures> all,
            String sampling,
            List<String> warnings) {
        Ranking<Measures> ranking = new Ranking<>(
                all.stream().filter(each -> Measures.isRanked(each.component())).toList(), Measures::birnbaum);
        List<Measures> ranked = ranking.all();
        Fields fields = new Fields().unreliability(unreliability).with("objective", objective.label());
        shortfall.ifPresent(mean -> fields.figure("expectedShortfall", mean));
        fields.with("sampling", sampling)
                .with("components", ranked.stream().map(this::describe).toList());
        List<String> summary = new ArrayList<>(List.of("The unreliability is " + figure(unreliability) + "."));
        shortfall.ifPresent(
                mean -> summary.add("The risk below is the expected shortfall, which is " + figure(mean) + "."));
        summary.addAll(advice(unreliability, ranked));
        return new Findings(
                summary,
                List.of(everything(ranked), leaders(ranking)),
                fields,
                Stream.concat(problemNotes.stream(), warnings.stream()).toList());
    }

    private List<String> advice(Estimate unreliability, List<Measures> ranked) {
        if (ranked.stream().allMatch(each -> each.birnbaum().interval().upper() == 0)) {
            return List.of(
                    unreliability.bounds().lower() == 1
                            ? "The network fails even with nothing down: it needs more capacity, not more reliability."
                            : "No component was found to matter.");
        }
        Ranking<Measures> byShare = new Ranking<>(ranked, Measures::fussellVesely);
        List<Measures> toFix = leading(byShare, Measures::fussellVesely);
        List<String> summary = new ArrayList<>();
        if (toFix.isEmpty()) {
            // A share that is known ranks nothing while the component is not known to matter at all.
            if (byShare.unranked() > 0 || !byShare.ranked().isEmpty()) {
                summary.add("Too little was measured to rank the components.");
            }
            Estimate highest = byShare.all().get(0).fussellVesely();
            if (byShare.ranked().isEmpty() && highest.interval().upper() < 1) {
                summary.add("Each one's share of the risk is " + Phrases.percentAtMost(highest) + ".");
            }
            return summary;
        }
        byShare.doubt("components").ifPresent(summary::add);
        summary.add((summary.isEmpty() ? "Fix first: " : "Of the rest, fix first: ") + list(toFix) + ". If "
                + (toFix.size() == 1 ? "it" : "the first") + " never failed, "
                + percent(toFix.get(0).fussellVesely()) + " of the risk would go.");
        double surely = toFix.get(0).fussellVesely().interval().lower();
        long rivals = ranked.stream()
                .map(Measures::fussellVesely)
                .filter(share -> !share.exact() && share.interval().upper() >= surely)
                .count();
        if (rivals > SHOWN && surely > 0) {
            summary.add("But the samples cannot tell " + Figures.count(rivals)
                    + " components apart, so their order is partly chance, and the first figures tend to be high.");
        }
        Ranking<Measures> byWorth = new Ranking<>(ranked, Measures::achievementWorth);
        List<Measures> toKeep = leading(byWorth, Measures::achievementWorth);
        if (!toKeep.isEmpty()) {
            String which = toKeep.containsAll(toFix) && toFix.containsAll(toKeep) ? "the same" : list(toKeep);
            summary.add((byWorth.doubt("").isEmpty() ? "Keep in service: " : "Keep in service, of those measured: ")
                    + which + ". While " + (toKeep.size() == 1 ? "it" : "one")
                    + " is down, the risk is " + (toKeep.size() == 1 ? "" : "about ")
                    + brief(toKeep.get(0).achievementWorth()) + " times as high.");
        }
        opinion.flatMap(second -> second.preferredTo(toFix.get(0).component()))
                .ifPresent(other -> summary.add(disagreement(other)));
        return summary;
    }

    private String disagreement(Component preferred) {
        return objective == Objective.UNRELIABILITY
                ? "This counts every failure alike, whoever it hits. By the demand lost, " + names.of(preferred)
                        + " comes first: see --objective shortfall."
                : "By how often anything fails, however small, " + names.of(preferred)
                        + " comes first: see --objective unreliability.";
    }

    private static List<Measures> leading(Ranking<Measures> ranking, Function<Measures, Estimate> measure) {
        List<Measures> sorted = ranking.ranked().stream()
                .filter(each -> each.birnbaum().interval().lower() > 0)
                .toList();
        return sorted.stream()
                .filter(each -> measure.apply(each).value()
                        >= NEAR * measure.apply(sorted.get(0)).value())
                .toList();
    }

    private String list(List<Measures> some) {
        return Names.list(some.stream().map(each -> names.of(each.component())).toList(), NAMED);
    }

    private Map<String, Object> describe(Measures measures) {
        return new Fields()
                .with("id", measures.component().id())
                .with("kind", Names.kind(measures.component()))
                .main("birnbaum", measures.birnbaum())
                .figure("fussellVesely", measures.fussellVesely())
                .figure("riskAchievementWorth", measures.achievementWorth())
                .figure("riskReductionWorth", measures.reductionWorth());
    }

    private Findings.Table everything(List<Measures> ranked) {
        List<List<Object>> rows = ranked.stream()
                .map(each -> List.<Object>of(
                        each.component().id(),
                        Names.kind(each.component()),
                        names.place(each.component()),
                        each.birnbaum(),
                        each.fussellVesely(),
                        each.achievementWorth(),
                        each.reductionWorth()))
                .toList();
        return new Findings.Table(
                "All components",
                List.of(
                        "id",
                        "kind",
                        "where",
                        "birnbaum",
                        "fussell-vesely",
                        "risk achievement worth",
                        "risk reduction worth"),
                rows,
                0);
    }

    /** The first by Birnbaum importance, and any others with the largest shares of the risk. */
    private Findings.Table leaders(Ranking<Measures> ranking) {
        List<Measures> ranked = ranking.all();
        List<Measures> shown = Stream.concat(
                        new Ranking<>(ranked, Measures::fussellVesely)
                                .ranked().stream().limit(SHOWN_FOR_THEIR_SHARE),
                        ranked.stream())
                .distinct()
                .limit(SHOWN)
                .toList();
        List<List<Object>> rows = ranked.stream()
                .filter(each -> shown.contains(each) && each.birnbaum().value() > 0)
                .map(each -> List.<Object>of(
                        names.of(each.component()),
                        Phrases.cell(each.birnbaum()),
                        share(each),
                        factor("x ", each.achievementWorth(), each),
                        reduction(each)))
                .toList();
        return new Findings.Table(
                ranking.title(
                        "The " + rows.size() + " of " + ranked.size() + " components that matter most", rows.size()),
                List.of("component", "Birnbaum", "share of risk", "risk if down", "risk if perfect"),
                rows,
                rows.size());
    }

    /** A row that is not ranked gives ranges throughout, but for what is exact. */
    private static boolean isRange(Estimate figure, Measures row) {
        return row.birnbaum().isVague()
                && figure.interval().lower() < figure.interval().upper();
    }

    private static String share(Measures row) {
        Estimate share = row.fussellVesely();
        if (Phrases.isUnmeasured(share)) {
            return "";
        }
        return isRange(share, row) ? Figures.range(Estimates.times(share, 100)) + "%" : percent(share);
    }

    private static String reduction(Measures row) {
        Estimate worth = row.reductionWorth();
        return worth.exact() && Double.isInfinite(worth.value()) ? "none" : factor("/ ", worth, row);
    }

    /** Blank where the factor may be anything from 1 on. */
    private static String factor(String sign, Estimate worth, Measures row) {
        Interval interval = worth.interval();
        if (interval.upper() < Double.POSITIVE_INFINITY) {
            return sign + (isRange(worth, row) ? Figures.range(worth) : brief(worth));
        }
        return interval.lower() <= 1 ? "" : sign + brief(interval.lower()) + " or more";
    }

    private static String brief(Estimate factor) {
        return factor.isVague() ? figure(factor) : brief(factor.value());
    }

    private static String brief(double factor) {
        return Figures.significant(factor, 3);
    }
}
