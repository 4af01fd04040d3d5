package org.flowrel.outages;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowrel.analysis.Names;
import org.flowrel.analysis.Phrases;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.api.result.Findings;
import org.flowrel.cutsets.outages.Losses;
import org.flowrel.statistics.Figures;

/** Puts a listing into sentences, tables and fields. */
final class OutagesWording {
    private static final int NAMES_SHOWN = 4;

    private final Names names;
    private final Losses losses;
    private final Problem problem;
    private final boolean hasAmounts;
    private final int shown;

    OutagesWording(Network network, Question question, Losses losses, int shown) {
        this.names = new Names(network);
        this.losses = losses;
        this.problem = losses.problem();
        this.hasAmounts = question instanceof Question.Flow || question instanceof Question.Adequacy;
        this.shown = shown;
    }

    Findings failsAlready(Damage damage) {
        String sentence = "The network fails with nothing lost, which " + effect(damage)
                + ". So the only minimal set is the empty one.";
        return findings(List.of(sentence), List.of(damage), List.of(), new Fields().with("complete", true), List.of());
    }

    Findings upToSize(int size, OutageList listing, List<Damage> damages) {
        String scope = size == 1 ? "single outage" : "minimal set of up to " + size + " outages";
        String scopes = size == 1 ? "single outages" : "minimal sets of up to " + size + " outages";
        String count = switch (damages.size()) {
            case 0 -> "No " + scope + (listing.complete() ? " causes" : " was found to cause") + " a failure.";
            case 1 -> "One " + scope + " causes a failure.";
            default -> Figures.count(damages.size()) + " " + scopes + " cause a failure" + bySize(size, damages) + ".";
        };
        List<String> summary = new ArrayList<>(List.of(count + (listing.complete() ? " The list is complete." : "")));
        summary.addAll(leaders(damages));
        List<String> warnings = listing.complete()
                ? List.of()
                : List.of("The list is not complete: the search was stopped among the sets of "
                        + (listing.completeToSize() + 1) + ". All smaller ones are listed.");
        Fields fields = new Fields()
                .with("complete", listing.complete())
                .with("maxSize", size)
                .with("completeToSize", listing.completeToSize());
        return findings(summary, damages, List.of(), fields, warnings);
    }

    /** @param shares for each set, the share of the risk that it and those before it explain */
    Findings likeliest(
            OutageList listing, List<Damage> damages, List<Estimate> shares, Estimate risk, List<String> warnings) {
        Fields fields = new Fields()
                .with("complete", listing.complete())
                .with("provedLikeliest", listing.isProvedLikeliest())
                .unreliability(risk);
        List<String> summary = new ArrayList<>();
        if (damages.isEmpty()) {
            summary.add((listing.complete() ? "No set of outages causes" : "No set of outages was found to cause")
                    + " a failure. The unreliability is " + Phrases.figure(risk) + ".");
            return findings(summary, damages, shares, fields, warnings);
        }
        Estimate share = shares.get(shares.size() - 1);
        fields.figure("explained", share);
        String which = damages.size() == 1
                ? "The one set listed explains "
                : "The " + damages.size() + " sets listed explain ";
        summary.addAll(leaders(damages));
        summary.add(1, which + percent(share) + " of the unreliability, which is " + Phrases.figure(risk) + ".");
        if (listing.complete()) {
            summary.add("There is no other minimal set.");
        } else if (listing.isProvedLikeliest()) {
            summary.add("No other set is likelier than these. --top lists more.");
        } else {
            summary.add("These are the likeliest that were found. Likelier ones may be missing, but none above "
                    + Figures.significant(listing.missingBelow(), 2) + ".");
        }
        return findings(summary, damages, shares, fields, warnings);
    }

    private static String percent(Estimate share) {
        if (share.value() >= 1 && share.interval().lower() < 1) {
            double least = share.interval().lower();
            return least >= 0.99 ? "over 99%" : "at least " + Phrases.percent(least);
        }
        return Phrases.percent(share);
    }

    private static String bySize(int size, List<Damage> damages) {
        Map<Integer, Long> counts = damages.stream()
                .collect(Collectors.groupingBy(each -> each.set().size(), TreeMap::new, Collectors.counting()));
        List<String> parts = new ArrayList<>();
        counts.forEach((members, count) -> parts.add(Figures.count(count) + " of size " + members));
        return size == 1 ? "" : ": " + Names.list(parts, parts.size());
    }

    private List<String> leaders(List<Damage> damages) {
        if (damages.isEmpty()) {
            return List.of();
        }
        Damage likeliest = damages.get(0);
        Damage worst =
                damages.stream().max(Comparator.comparing(Damage::shortfall)).orElseThrow();
        String first = "The likeliest outage is " + story(likeliest);
        return worst.shortfall().compareTo(likeliest.shortfall()) > 0
                ? List.of(first, "The most harmful of those listed is " + story(worst))
                : List.of(first);
    }

    private String story(Damage damage) {
        List<String> members = members(damage).stream().map(names::of).toList();
        return "that of " + Names.list(members, NAMES_SHOWN) + ", with probability "
                + Phrases.number(damage.set().probability()) + ": it " + effect(damage) + ".";
    }

    private String effect(Damage damage) {
        String cut = "cuts off " + cutOff(damage);
        String shortage = "leaves " + rounded(damage.shortfall()) + " of the demand unmet";
        if (damage.cutOff().isEmpty()) {
            return shortage;
        }
        return hasAmounts ? cut + ", and " + shortage : cut;
    }

    private String cutOff(Damage damage) {
        return Names.list(damage.cutOff().stream().map(names::node).toList(), NAMES_SHOWN);
    }

    private static String rounded(BigDecimal amount) {
        return Figures.significant(amount.doubleValue(), 6);
    }

    private Findings findings(
            List<String> summary, List<Damage> damages, List<Estimate> shares, Fields fields, List<String> warnings) {
        List<Fields> sets = new ArrayList<>();
        for (int i = 0; i < damages.size(); i++) {
            Damage damage = damages.get(i);
            Fields set = new Fields()
                    .with("components", ids(damage))
                    .with("probability", damage.set().probability())
                    .with("shortfall", damage.shortfall())
                    .with("cutOff", damage.cutOff());
            sets.add(shares.isEmpty() ? set : set.figure("explained", shares.get(i)));
        }
        List<String> sentences = new ArrayList<>(summary);
        neverLost().ifPresent(sentences::add);
        List<String> all = new ArrayList<>(warnings);
        all.addAll(problem.notes());
        return new Findings(
                sentences, List.of(whole(damages, shares), brief(damages, shares)), fields.with("sets", sets), all);
    }

    private Optional<String> neverLost() {
        long count = IntStream.range(0, problem.componentCount())
                .filter(i -> problem.component(i).kind() == Component.Kind.LINK && losses.probability(i) == 0)
                .filter(i -> problem.distribution(i).highest() > 0)
                .count();
        return count == 0
                ? Optional.empty()
                : Optional.of(
                        count == 1
                                ? "One link never fails outright, and so is in no set."
                                : Figures.count(count) + " links never fail outright, and so are in no set.");
    }

    /** For CSV, with every name in full. */
    private Findings.Table whole(List<Damage> damages, List<Estimate> shares) {
        List<String> columns = new ArrayList<>(List.of("components", "size", "probability", "shortfall", "cut off"));
        List<List<Object>> rows = damages.stream()
                .<List<Object>>map(damage -> new ArrayList<>(List.of(
                        String.join(",", ids(damage)),
                        damage.set().size(),
                        damage.set().probability(),
                        damage.shortfall(),
                        String.join(",", damage.cutOff()))))
                .toList();
        if (!shares.isEmpty()) {
            columns.add("explained so far");
            IntStream.range(0, rows.size()).forEach(i -> rows.get(i).add(shares.get(i)));
        }
        return new Findings.Table("", columns, rows, 0);
    }

    private Findings.Table brief(List<Damage> damages, List<Estimate> shares) {
        List<String> columns = new ArrayList<>(List.of("outage of", "probability"));
        columns.addAll(shares.isEmpty() ? List.of() : List.of("explained so far"));
        columns.addAll(List.of(hasAmounts ? "shortfall" : "not reached", "cut off"));
        List<List<Object>> rows = new ArrayList<>();
        for (int i = 0; i < damages.size(); i++) {
            Damage damage = damages.get(i);
            List<String> members = damage.set().size() == 1
                    ? members(damage).stream().map(names::of).toList()
                    : ids(damage);
            List<Object> row = new ArrayList<>(List.of(
                    String.join(", ", members), Phrases.number(damage.set().probability())));
            row.addAll(shares.isEmpty() ? List.of() : List.of(percent(shares.get(i))));
            row.addAll(List.of(rounded(damage.shortfall()), cutOff(damage)));
            rows.add(row);
        }
        return new Findings.Table("The outage sets, likeliest first", columns, rows, Math.min(shown, rows.size()));
    }

    private List<Component> members(Damage damage) {
        return damage.set().components().mapToObj(problem::component).toList();
    }

    /** The names that {@code --without} takes. */
    private List<String> ids(Damage damage) {
        return members(damage).stream().map(Names::id).toList();
    }
}
