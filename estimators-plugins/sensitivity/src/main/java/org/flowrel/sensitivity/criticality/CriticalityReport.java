package org.flowrel.sensitivity.criticality;

import static org.flowrel.analysis.Phrases.figure;
import static org.flowrel.analysis.Phrases.number;
import static org.flowrel.analysis.Phrases.percent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowrel.analysis.Names;
import org.flowrel.analysis.Phrases;
import org.flowrel.analysis.Ranking;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.api.result.Findings;
import org.flowrel.sensitivity.curves.Steps;
import org.flowrel.statistics.Figures;

/** Says which cuts are the bottlenecks, or how often the named ones are. */
final class CriticalityReport {
    // Judgements for the advice: a cut with this share of the first one's criticality is its rival; one this critical
    // is
    // worth reinforcing alone; and cuts that are critical this often between them tell the whole story.
    private static final double RIVAL = 0.8;
    private static final double DOMINANT = 0.2;
    private static final double COVERED = 0.95;

    private static final int CUTS_SHOWN = 8;
    /** Among so many cuts that cannot be told from the first, the order is mostly chance. */
    private static final int MANY_RIVALS = 12;

    private final SamplingDesign design;
    private final List<CandidateCut> asked;
    private final List<Column> columns;
    private final CutNames names;
    private final boolean availabilitiesDiffer;

    /**
     * All that was found at one vector.
     *
     * @param inside the probability of the flow interval
     * @param any for any of the cuts' being critical
     * @param each for each cut in turn
     */
    record Column(
            ReliabilityVector vector,
            Estimate inside,
            double effectiveSamples,
            boolean trusted,
            CutEstimate any,
            List<CutEstimate> each) {}

    CriticalityReport(SamplingDesign design, CutGeometry cuts, List<CandidateCut> asked, List<Column> columns) {
        this.design = design;
        this.asked = asked;
        this.columns = columns;
        availabilitiesDiffer = columns.stream()
                        .map(each -> each.vector().availability())
                        .distinct()
                        .count()
                == columns.size();
        names = new CutNames(design.problem(), cuts, new Names(design.asked().network()));
    }

    Findings findings(boolean ranks, List<String> ofSamples) {
        Ranking<Integer> ranking =
                new Ranking<>(IntStream.range(0, asked.size()).boxed().toList(), this::criticality);
        List<Integer> order = ranking.all();
        Fields fields = new Fields().with("condition", design.interval().condition());
        if (design.interval().above() >= 0) {
            fields.with("flowAbove", design.problem().amount(design.interval().above()));
        }
        fields.with("flowAtMost", design.problem().amount(design.interval().atMost()))
                .with("sampling", design.source())
                .with("samplingAvailability", design.point().availability())
                .with("points", columns.stream().map(this::describeAny).toList())
                .with("cuts", order.stream().map(this::describeCut).toList());
        List<String> summary = new ArrayList<>();
        Column first = columns.get(0);
        if (!design.interval().condition().isEmpty() && (ranks || columns.size() == 1)) {
            summary.add(opening(
                    at(first) + design.interval().condition() + " with probability " + figure(first.inside()) + "."));
        }
        summary.addAll(ranks ? adviceOnRanking(ranking) : adviceOnNamedCuts());
        return new Findings(
                summary,
                ranks ? List.of(table(ranking, false), table(ranking, true)) : List.of(byVector()),
                fields,
                Stream.concat(warnings(ranks).stream(), ofSamples.stream()).toList());
    }

    private List<String> adviceOnRanking(Ranking<Integer> ranking) {
        List<Integer> order = ranking.all();
        if (ranking.ranked().isEmpty()) {
            List<String> advice =
                    new ArrayList<>(List.of(ranking.doubt("cuts").orElse("No cut was found to be critical.")));
            if (ranking.unranked() > 0 && criticality(order.get(0)).interval().upper() < DOMINANT) {
                advice.add("The share of each that was found is " + Phrases.percentAtMost(criticality(order.get(0)))
                        + ", so no local fix will do much.");
            }
            return advice;
        }
        List<String> advice = new ArrayList<>();
        boolean conditional = !design.interval().condition().isEmpty();
        CandidateCut top = asked.get(order.get(0));
        double share = criticality(order.get(0)).value();
        advice.add(opening((conditional ? "then " : at(columns.get(0))) + "the bottleneck is most often ("
                + percent(share) + ") " + names.describe(top) + "."));
        ranking.doubt("cuts").ifPresent(advice::add);
        long rivals = order.stream()
                .skip(1)
                .filter(cut -> criticality(cut).interval().upper() >= RIVAL * share)
                .count();
        if (rivals >= MANY_RIVALS) {
            advice.add(
                    "But " + rivals
                            + " other cuts may be as critical, so no local fix will do much. Improve the links alike, or add a route around them all.");
        } else if (rivals == 0 && share >= DOMINANT) {
            advice.add("Reinforce that cut first: nothing done elsewhere helps while it is critical.");
        } else {
            List<Double> shares = IntStream.range(0, asked.size())
                    .mapToObj(cut -> criticality(cut).value())
                    .toList();
            advice.add((rivals == 0
                            ? "No one cut dominates."
                            : rivals + (rivals == 1 ? " other cut is" : " other cuts are") + " about as critical.")
                    + " Reinforce first what the critical cuts have most in common: " + names.commonest(asked, shares)
                    + ".");
        }
        Estimate covered = columns.get(0).any().criticality();
        if (covered.value() < COVERED) {
            advice.add("The " + asked.size() + " cuts found account for " + percent(covered)
                    + " of the cases; the command 'importance' ranks single components.");
        }
        if (!conditional) {
            advice.add("To count only the states that fail, add --demand D, or --flow-at-most 0 for disconnection.");
        }
        return advice;
    }

    private List<String> adviceOnNamedCuts() {
        String given = design.interval().condition().isEmpty()
                ? ""
                : "given that " + design.interval().condition() + ", ";
        String subject = asked.size() == 1
                ? "the cut of " + names.describe(asked.get(0))
                : "at least one of the " + asked.size() + " cuts";
        Comparator<Column> byCriticality =
                Comparator.comparingDouble(column -> column.any().criticality().value());
        Function<Column, String> found = column -> figure(column.any().criticality())
                + (columns.size() == 1 ? "" : " (at " + column.vector().name() + ")");
        List<Column> known = columns.stream()
                .filter(column -> !column.any().criticality().isVague())
                .sorted(byCriticality)
                .toList();
        List<Column> sorted = known.isEmpty() ? columns.subList(0, 1) : known;
        return List.of(opening(given + subject + " is critical with probability " + found.apply(sorted.get(0))
                + (sorted.size() == 1 ? "" : " to " + found.apply(sorted.get(sorted.size() - 1))) + "."));
    }

    private Findings.Table table(Ranking<Integer> ranking, boolean forText) {
        List<String> header = new ArrayList<>(List.of("cut", "where"));
        columns.forEach(column -> header.add(
                columns.size() == 1
                        ? "criticality"
                        : "criticality at " + column.vector().name()));
        List<List<Object>> rows = new ArrayList<>();
        for (int cut : ranking.all()) {
            List<Object> row = new ArrayList<>(List.of(
                    forText ? names.firstIds(asked.get(cut)) : names.ids(asked.get(cut)), names.where(asked.get(cut))));
            columns.forEach(column -> row.add(column.each().get(cut).criticality()));
            rows.add(row);
        }
        return new Findings.Table(
                ranking.title("The critical cuts (in a tie, each counts)", CUTS_SHOWN),
                header,
                rows,
                forText ? CUTS_SHOWN : 0);
    }

    private Findings.Table byVector() {
        List<List<Object>> rows = columns.stream()
                .map(column -> List.<Object>of(
                        column.vector().name(),
                        column.any().criticality(),
                        column.any().simultaneous().lower(),
                        column.any().simultaneous().upper(),
                        column.inside()))
                .toList();
        return new Findings.Table(
                "By reliability vector (the joint limits hold for all together, at any number of samples)",
                List.of("availability", "criticality", "joint lower", "joint upper", "probability of the interval"),
                rows,
                2 * Steps.ON_SCREEN);
    }

    private Map<String, Object> describeAny(Column column) {
        Fields fields = describe(column, column.any());
        List<Map<String, Object>> estimators = new ArrayList<>();
        column.any()
                .byRatio()
                .forEach((ratio, estimate) -> estimators.add(
                        new Fields().with("estimator", label(ratio)).main("criticality", estimate)));
        return fields.with("estimators", estimators)
                .figure("flowProbability", column.inside())
                .with("effectiveSamples", column.effectiveSamples())
                .with("trusted", column.trusted());
    }

    private Map<String, Object> describeCut(int cut) {
        Fields fields = names.members(asked.get(cut))
                .main("criticality", criticality(cut))
                .with("simultaneousInterval", columns.get(0).each().get(cut).simultaneous());
        if (columns.size() > 1) {
            fields.with(
                    "points",
                    columns.stream()
                            .map(column -> describe(column, column.each().get(cut)))
                            .toList());
        }
        return fields;
    }

    /** Points lie along the availability, or along the vectors' names where only those tell them apart. */
    private Fields describe(Column column, CutEstimate point) {
        double availability = column.vector().availability();
        Fields fields = availabilitiesDiffer
                ? new Fields()
                        .at("availability", availability)
                        .with("vector", column.vector().name())
                : new Fields()
                        .with("availability", availability)
                        .at("vector", column.vector().name());
        return fields.main("criticality", point.criticality())
                .with("simultaneousInterval", point.simultaneous())
                .with("estimator", label(point.ratio()));
    }

    private List<String> warnings(boolean ranks) {
        List<String> warnings = new ArrayList<>(design.asked().warnings());
        warnings.addAll(design.notes());
        if (!ranks) {
            asked.forEach(cut -> names.spareMembers(cut).ifPresent(warnings::add));
        }
        List<String> far = columns.stream()
                .filter(column -> !column.trusted())
                .map(column -> column.vector().name())
                .toList();
        if (columns.stream().allMatch(column -> column.effectiveSamples() == 0)) {
            warnings.add("No sample had a flow in the interval, so nothing is known. Widen it, or draw more samples.");
        } else if (!far.isEmpty() && columns.size() == 1) {
            warnings.add("The samples in the interval are worth only "
                    + Figures.significant(columns.get(0).effectiveSamples(), 2)
                    + " of equal weight, so the intervals are wide. Draw more samples.");
        } else if (!far.isEmpty()) {
            warnings.add("The weights cannot be trusted at " + Names.list(far, 10)
                    + ": too far from the sampling point (availability "
                    + number(design.point().availability())
                    + "). The interval shown there is the wide one that always holds."
                    + " Run those on their own.");
        }
        return warnings;
    }

    private Estimate criticality(int cut) {
        return columns.get(0).each().get(cut).criticality();
    }

    private String at(Column column) {
        return columns.size() == 1 ? "" : "at " + column.vector().name() + ", ";
    }

    private static String opening(String sentence) {
        return Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1);
    }

    private static String label(Outcomes.Ratio ratio) {
        return ratio.name().toLowerCase(Locale.ROOT);
    }
}
