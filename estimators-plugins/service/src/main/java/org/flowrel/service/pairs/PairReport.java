package org.flowrel.service.pairs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.flowrel.analysis.Phrases;
import org.flowrel.analysis.Ranking;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Rates;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.api.result.Findings;
import org.flowrel.api.result.Findings.Table;
import org.flowrel.service.figures.Tables;
import org.flowrel.statistics.Estimates;
import org.flowrel.statistics.Figures;

/** The availability table, in nines and minutes a year. */
final class PairReport {
    private static final double MINUTES_A_YEAR = 60 * Rates.HOURS_A_YEAR;

    /**
     * A column.
     *
     * @param key its name in CSV and JSON
     * @param heading its name in text; empty if it is left out there
     */
    private record Column(String key, String heading, Function<PairFigures, Object> cell) {}

    private final Ranking<PairFigures> ranking;

    /** In the order of the ranking, but those that miss their target first. */
    private final List<PairFigures> ranked;

    private final boolean isSymmetric;
    private final double level;

    PairReport(List<PairFigures> pairs, boolean isSymmetric, double level) {
        ranking = new Ranking<>(pairs, PairFigures::unreliability);
        ranked = ranking.all().stream()
                .sorted(Comparator.comparing(pair -> !pair.missesTarget()))
                .toList();
        this.isSymmetric = isSymmetric;
        this.level = level;
    }

    /** Takes what the frequencies lack, if anything. */
    Findings findings(List<String> lacks, List<String> warnings) {
        List<String> summary = new ArrayList<>();
        Fields fields = new Fields().with("periodHours", Rates.HOURS_A_YEAR).with("directed", !isSymmetric);
        if (any(figures -> figures.pair().target() != null)) {
            summary.add(targets(fields));
        }
        summary.add(extremes());
        lacks.stream().limit(1).forEach(lack -> summary.add("Outages a year and their length need " + lack + "."));
        List<Fields> entries = Tables.lazily(ranked.size(), rank -> entry(ranked.get(rank)));
        List<Column> columns = columns();
        Table all = Tables.ofFields("Pairs", columns.stream().map(Column::key).toList(), entries);
        return new Findings(summary, List.of(all, table(columns)), fields.with("pairs", entries), warnings);
    }

    private String targets(Fields fields) {
        List<PairFigures> bound = ranked.stream()
                .filter(figures -> figures.pair().target() != null)
                .toList();
        fields.with(
                "targetsMissed",
                bound.stream().filter(PairFigures::missesTarget).count());
        // The sentence counts each pair once, under its verdict in the table.
        long missed = bound.stream()
                .filter(pair -> pair.missesTarget() && !pair.isTooClose())
                .count();
        long unmeasured = bound.stream().filter(PairFigures::isUnmeasured).count();
        long close = bound.stream().filter(PairFigures::isTooClose).count() - unmeasured;
        return "Of the " + Figures.count(bound.size()) + " with a target, "
                + (missed == 0
                        ? close + unmeasured == 0 ? "none misses" : "none is known to miss"
                        : Figures.count(missed) + (missed == 1 ? " misses" : " miss"))
                + " it."
                + (close == 0 ? "" : " For " + Figures.count(close) + " it is too close to call: lower --rel-error.")
                + (unmeasured == 0 ? "" : " For " + Figures.count(unmeasured) + " too little was measured to say.");
    }

    private String extremes() {
        PairFigures worst = ranking.all().get(0);
        if (ranked.size() == 1) {
            return Phrases.isUnmeasured(worst.unreliability())
                    ? "The pair was not measured."
                    : "The pair " + described(worst, "") + ".";
        }
        Optional<String> doubt = ranking.doubt("pairs");
        if (doubt.isPresent() && ranking.ranked().isEmpty()) {
            return doubt.get();
        }
        String least =
                doubt.map(sentence -> sentence + " Of the rest").orElse("Of " + Figures.count(ranked.size()) + " pairs")
                        + " the least available, "
                        + described(worst, (worst.unreliability().exact() ? "" : ranking.levelWith()) + ",") + ".";
        PairFigures best = ranking.all().stream()
                .min(Comparator.comparingDouble(pair -> pair.unreliability().value()))
                .orElseThrow();
        return ranking.unranked() > 0 ? least : least + " The most available, " + described(best, ",") + ".";
    }

    private String described(PairFigures figures, String aside) {
        return name(figures.pair().from()) + " to " + name(figures.pair().to()) + aside
                + " is down for " + Phrases.time(Estimates.times(figures.unreliability(), Rates.HOURS_A_YEAR))
                + " a year";
    }

    private Fields entry(PairFigures figures) {
        Pair pair = figures.pair();
        Estimate unreliability = figures.unreliability();
        Fields entry = pair.id() == null ? new Fields() : new Fields().with("id", pair.id());
        entry.with("from", pair.from().id()).with("to", pair.to().id());
        if (pair.demand() != null) {
            entry.with("demand", pair.demand());
        }
        entry.main("unreliability", unreliability).with("availability", 1 - unreliability.value());
        if (unreliability.value() > 0) {
            entry.with("nines", nines(figures));
        }
        entry.figure("minutesPerYear", Estimates.times(unreliability, MINUTES_A_YEAR));
        if (figures.hasRates()) {
            entry.figure("outagesPerYear", figures.downtime().outagesPerYear(level));
            figures.downtime().meanOutageHours(level).ifPresent(hours -> entry.figure("meanOutageHours", hours));
        }
        if (pair.target() != null) {
            entry.with("target", pair.target())
                    .with("meetsTarget", figures.meetsTarget())
                    .with("tooCloseToCall", figures.isTooClose());
        }
        return entry;
    }

    private List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        if (any(figures -> figures.pair().id() != null)) {
            columns.add(new Column("id", "id", figures -> entry(figures).getOrDefault("id", "")));
        }
        columns.add(new Column("from", "from", figures -> name(figures.pair().from())));
        columns.add(new Column("to", "to", figures -> name(figures.pair().to())));
        if (any(figures -> figures.pair().demand() != null)) {
            columns.add(new Column("demand", "demand", figures -> entry(figures).getOrDefault("demand", "")));
        }
        columns.add(figure("unreliability", "unreliability"));
        columns.add(new Column(
                "nines",
                "nines",
                figures -> figures.unreliability().isVague()
                                || figures.unreliability().value() == 0
                        ? ""
                        : Figures.significant(nines(figures), 3)));
        columns.add(figure("minutesPerYear", "minutes a year"));
        if (any(PairFigures::hasRates)) {
            columns.add(figure("outagesPerYear", "times a year"));
            columns.add(figure("meanOutageHours", "hours each"));
        }
        if (any(figures -> figures.pair().target() != null)) {
            columns.add(new Column("target", "target", this::verdict));
            columns.add(new Column("meetsTarget", "", this::verdict));
        }
        return columns;
    }

    private Column figure(String key, String heading) {
        return new Column(key, heading, figures -> {
            Estimate estimate = entry(figures).figures().get(key);
            if (estimate == null) {
                return "";
            }
            return Phrases.isUnmeasured(figures.unreliability()) ? Phrases.cell(estimate) : Phrases.figure(estimate);
        });
    }

    private Table table(List<Column> all) {
        List<Column> columns =
                all.stream().filter(column -> !column.heading().isEmpty()).toList();
        return new Table(
                ranking.title("The least available pairs", PairService.WORST),
                columns.stream().map(Column::heading).toList(),
                Tables.lazily(
                        ranked.size(),
                        rank -> columns.stream()
                                .map(column -> column.cell().apply(ranked.get(rank)))
                                .toList()),
                PairService.WORST);
    }

    private String verdict(PairFigures figures) {
        if (figures.pair().target() == null) {
            return "";
        }
        if (figures.isUnmeasured()) {
            return figures.pair().target().toPlainString() + " not measured";
        }
        return figures.pair().target().toPlainString()
                + (figures.isTooClose() ? " too close" : figures.missesTarget() ? " MISSED" : " met");
    }

    private boolean any(Predicate<PairFigures> test) {
        return ranked.stream().anyMatch(test);
    }

    /** An availability of 0.999 has three. */
    private static double nines(PairFigures figures) {
        return Math.abs(Math.log10(figures.unreliability().value()));
    }

    private static String name(Node node) {
        String label = node.label();
        return label == null || label.isBlank() || label.equals(node.id()) ? node.id() : node.id() + " (" + label + ")";
    }
}
