package org.flowrel.service.nodes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowrel.analysis.Names;
import org.flowrel.analysis.Phrases;
import org.flowrel.analysis.Ranking;
import org.flowrel.api.model.Rates;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.api.result.Findings;
import org.flowrel.api.result.Findings.Table;
import org.flowrel.service.figures.Downtime;
import org.flowrel.service.figures.Tables;
import org.flowrel.service.figures.Tallies;
import org.flowrel.service.nodes.Causes.Cause;
import org.flowrel.service.nodes.NodeService.SiteFigures;
import org.flowrel.statistics.Estimates;
import org.flowrel.statistics.Figures;

/** Who is worst served and why, then the system's figures, in one screen; and every site for JSON and CSV. */
final class NodeReport {
    private static final List<String> CSV_COLUMNS = List.of(
            "id",
            "label",
            "demand",
            "customers",
            "cutOff",
            "short",
            "hoursPerYear",
            "lossOfLoadHours",
            "unserved",
            "outagesPerYear",
            "meanOutageHours",
            "cause");

    /** A column of the text's table, from an entry's place in the ranking. */
    private record Column(String heading, Function<Integer, Object> cell) {}

    private final NodeService service;
    private final Served served;
    private final Tallies tallies;
    private final double level;
    private final Ranking<SiteFigures> ranking;
    private final List<SiteFigures> ranked;
    private final List<Optional<Cause>> causes;
    private final List<Fields> entries;
    private final Fields fields = new Fields();

    NodeReport(NodeService service, Tallies tallies) {
        this.service = service;
        this.tallies = tallies;
        served = service.served();
        level = service.level();
        ranking = new Ranking<>(service.ranked(tallies), site -> site.isShort().estimate(level));
        ranked = ranking.all();
        causes = service.causes(ranked.subList(0, Math.min(NodeService.WORST, ranked.size())));
        entries = IntStream.range(0, ranked.size()).mapToObj(this::entry).toList();
    }

    Findings findings(List<String> warnings) {
        List<String> summary = new ArrayList<>();
        summary.add(worstServed());
        summary.add(
                SystemReport.write(service.system(), service.rates(), service.period(), tallies, fields) + unserved());
        Optional<RiskByScenario.Account> byScenario = service.byScenario(tallies);
        byScenario.flatMap(RiskByScenario.Account::sentence).ifPresent(summary::add);
        service.credit().ifPresent(credit -> summary.add(credit.write(tallies, service.periodHours(), fields)));
        customerIndices().ifPresent(summary::add);
        summary.addAll(SystemReport.omissions(service.rates(), service.ratesOfPaths()));
        fields.with("nodes", entries);
        List<String> columns = CSV_COLUMNS.stream()
                .filter(name -> entries.stream().anyMatch(entry -> entry.containsKey(name)))
                .toList();
        List<Table> tables = new ArrayList<>(List.of(Tables.ofFields("Nodes", columns, entries), table()));
        byScenario.ifPresent(account -> {
            account.addTo(fields);
            tables.add(account.worst());
        });
        return new Findings(summary, tables, fields, warnings);
    }

    private Fields entry(int rank) {
        SiteFigures figures = ranked.get(rank);
        Site site = figures.site();
        Fields entry = new Fields().with("id", site.id());
        if (site.label() != null) {
            entry.with("label", site.label());
        }
        if (served.hasAmounts()) {
            entry.with("demand", served.problem().amount(site.demand()));
        }
        Estimate isShort = figures.isShort().estimate(level);
        entry.with("customers", site.customers())
                .figure("cutOff", figures.cutOff().probability().estimate(level))
                .figure("short", isShort)
                .figure("hoursPerYear", Estimates.times(isShort, Rates.HOURS_A_YEAR));
        if (served.hasScenarios()) {
            entry.figure("lossOfLoadHours", Estimates.times(isShort, service.periodHours()));
        }
        if (served.hasAmounts()) {
            entry.figure("unserved", figures.lack().times(service.periodHours()).estimate(level));
        }
        if (service.ratesOfPaths().areKnown()) {
            SystemReport.outages(figures.cutOff(), level, entry);
        }
        cause(rank)
                .ifPresent(cause -> entry.with("cause", cause.sentence())
                        .with(
                                "causeComponents",
                                cause.components().stream().map(Names::id).toList()));
        return entry;
    }

    private String worstServed() {
        SiteFigures worst = ranked.get(0);
        Optional<String> doubt = ranking.doubt("nodes").filter(sentence -> ranked.size() > 1);
        if (ranking.ranked().isEmpty() && (ranking.unranked() == 0 || doubt.isPresent())) {
            return doubt.orElse("No node ever goes without.");
        }
        if (Phrases.isUnmeasured(worst.isShort().estimate(level))) {
            return "How long " + worst.site().name() + " goes without was not measured.";
        }
        String who = ranked.size() == 1
                ? worst.site().name() + " is"
                : doubt.map(sentence -> sentence + " Of the rest")
                                .orElse("Of " + Figures.count(ranked.size()) + " nodes")
                        + " the worst served is " + worst.site().name() + ranking.levelWith() + ". It is";
        String hours =
                Phrases.time(Objects.requireNonNull(entries.get(0).figures().get(hoursField())));
        String how = !served.problem().isConnectivity()
                ? " short for " + hours + " " + service.period().phrase() + "."
                : " cut off for " + hours + " " + service.period().phrase()
                        + SystemReport.outages(worst.cutOff(), level, new Fields()) + ".";
        return who + how + cause(0).map(cause -> " " + cause.sentence()).orElse("");
    }

    private String unserved() {
        Estimate unserved = service.lack(tallies).times(service.periodHours()).estimate(level);
        fields.figure("unserved", unserved);
        String sentences = served.hasAmounts()
                ? " The demand not served is " + Phrases.figure(unserved) + " "
                        + service.period().phrase() + ", in its unit times hours."
                : "";
        if (service.tailLevel().isEmpty()) {
            return sentences;
        }
        double tailLevel = service.tailLevel().getAsDouble();
        Estimate tail = service.tailMean(tallies).orElseThrow();
        fields.with("tailLevel", tailLevel).figure("tailMean", tail);
        return sentences + " In the worst " + Figures.percent(1 - tailLevel) + " of the time, "
                + (served.hasAmounts() ? "the demand not met" : "the number of nodes cut off") + " is on average "
                + Phrases.figure(tail) + ".";
    }

    private Optional<String> customerIndices() {
        if (service.customers() == 0) {
            return Optional.empty();
        }
        Downtime average = service.averageCustomer(tallies);
        Estimate unavailability = average.probability().estimate(level);
        Estimate saidi = Estimates.times(unavailability, Rates.HOURS_A_YEAR);
        fields.with("customers", service.customers())
                .figure("saidi", saidi)
                .figure("asai", Estimates.complement(unavailability))
                // What an availability says is how far it is from 1.
                .with("asaiVague", unavailability.isVague());
        String sentence = "The average customer, of " + Figures.count(service.customers()) + ", is cut off for "
                + Phrases.time(saidi) + " a year (SAIDI)";
        if (service.ratesOfPaths().areKnown()) {
            fields.figure("saifi", average.outagesPerYear(level));
            Optional<Estimate> caidi = average.meanOutageHours(level);
            caidi.ifPresent(hours -> fields.figure("caidi", hours));
            sentence += ", " + Phrases.figure(average.outagesPerYear(level)) + " times a year (SAIFI)"
                    + caidi.map(hours -> ", for " + Phrases.time(hours) + " each time (CAIDI)")
                            .orElse("");
        }
        return Optional.of(
                        Phrases.isUnmeasured(unavailability)
                                ? "How long the average customer is cut off (SAIDI) was not measured."
                                : sentence + ": an availability (ASAI) of " + Phrases.availability(unavailability)
                                        + ".")
                .filter(text -> ranked.size() > 1);
    }

    private Table table() {
        boolean onlyPathsMatter = served.problem().isConnectivity();
        List<Column> columns = Stream.of(
                        Optional.of(new Column(
                                "node", rank -> ranked.get(rank).site().name())),
                        column(
                                onlyPathsMatter && !served.hasScenarios() ? "hours a year" : "hours short",
                                hoursField(),
                                true),
                        column("unserved", "unserved", !onlyPathsMatter),
                        column(onlyPathsMatter ? "probability" : "P(cut off)", "cutOff", true),
                        column("times a year", "outagesPerYear", onlyPathsMatter),
                        column("hours each", "meanOutageHours", onlyPathsMatter),
                        Optional.of(new Column(
                                "likeliest cause",
                                rank -> cause(rank).map(Cause::brief).orElse(""))))
                .flatMap(Optional::stream)
                .toList();
        return new Table(
                ranking.title("The worst served", NodeService.WORST),
                columns.stream().map(Column::heading).toList(),
                Tables.lazily(
                        ranked.size(),
                        rank -> columns.stream()
                                .map(column -> column.cell().apply(rank))
                                .toList()),
                NodeService.WORST);
    }

    private Optional<Column> column(String heading, String figure, boolean isWanted) {
        Function<Integer, Object> cell = rank -> Optional.ofNullable(
                        entries.get(rank).figures().get(figure))
                .map(
                        Phrases.isUnmeasured(
                                        ranked.get(rank).cutOff().probability().estimate(level))
                                ? Phrases::cell
                                : Phrases::figure)
                .orElse("");
        return isWanted && entries.stream().anyMatch(entry -> entry.containsKey(figure))
                ? Optional.of(new Column(heading, cell))
                : Optional.empty();
    }

    private String hoursField() {
        return served.hasScenarios() ? "lossOfLoadHours" : "hoursPerYear";
    }

    private Optional<Cause> cause(int rank) {
        return rank < causes.size() ? causes.get(rank) : Optional.empty();
    }
}
