package org.flowrel.upgrade;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.flowrel.analysis.Names;
import org.flowrel.analysis.Phrases;
import org.flowrel.analysis.Ranking;
import org.flowrel.api.model.Node;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.api.result.Findings;
import org.flowrel.statistics.Estimates;
import org.flowrel.statistics.Figures;
import org.flowrel.upgrade.Appraisal.Appraised;
import org.flowrel.upgrade.pricing.Blueprint;
import org.flowrel.upgrade.pricing.RiskMeasure;
import org.flowrel.upgrade.search.Aim;
import org.flowrel.upgrade.search.SearchResult;
import org.flowrel.upgrade.works.CandidateWork;
import org.flowrel.upgrade.works.Catalogue;
import org.flowrel.upgrade.works.Portfolio;

/** Puts a choice and its figures into sentences, tables and fields. */
final class UpgradeWording {
    private static final int NAMED = 12;
    private static final int ROWS_SHOWN = 24;

    private final Blueprint blueprint;
    private final Catalogue catalogue;
    private final Brief brief;
    private final SearchResult choice;
    private final Appraised figures;
    private final Portfolio winner;
    private final Estimate before;
    private final Estimate after;
    private final boolean ofShortfall;
    private final String risk;

    UpgradeWording(Blueprint blueprint, Brief brief, SearchResult choice, Appraised figures) {
        this.blueprint = blueprint;
        this.catalogue = blueprint.catalogue();
        this.brief = brief;
        this.choice = choice;
        this.figures = figures;
        winner = choice.winner();
        before = figures.risk(Portfolio.EMPTY);
        after = figures.risk(winner);
        ofShortfall = brief.objective() == RiskMeasure.SHORTFALL;
        risk = ofShortfall ? "expected shortfall" : "unreliability";
    }

    Findings findings(List<String> doubts) {
        List<Portfolio> ties = choice.rivals().stream()
                .filter(rival -> figures.excess(rival).interval().lower() <= 0)
                .toList();
        List<String> summary =
                new ArrayList<>(brief.target().map(this::againstTarget).orElseGet(this::withinBudget));
        if (winner.size() > 0) {
            summary.add(certainty());
        }
        if (!ties.isEmpty()) {
            summary.add("It is a tie: " + (after.exact() ? "just as good " : "not to be told from it ")
                    + (ties.size() == 1 ? "is " : "are ")
                    + String.join("; ", ties.stream().map(this::difference).toList()) + ".");
        }
        List<String> warnings = new ArrayList<>(doubts);
        warnings.addAll(figures.warnings());
        if (!choice.finished()) {
            warnings.add("The search was stopped before its end, so a better plan may exist.");
        }
        List<Findings.Table> tables = winner.size() == 0
                ? List.of(frontierTable(0))
                : List.of(frontierTable(0), worksTable(), frontierTable(ROWS_SHOWN));
        return new Findings(summary, tables, fields(ties), warnings);
    }

    private List<String> withinBudget() {
        String budget = brief.budget().orElseThrow().toPlainString();
        if (winner.size() > 0) {
            String start = brief.hasCosts()
                    ? "The best plan for a budget of " + budget + " is "
                    : winner.size() == 1 ? "The best link is " : "The best links are ";
            return List.of(start + named() + ".", "It " + effect());
        }
        List<CandidateWork> useful = catalogue.works(blueprint.useful());
        String stays = " The " + risk + " stays at " + Phrases.figure(before) + ".";
        CandidateWork cheapest =
                useful.stream().min(Comparator.comparing(CandidateWork::cost)).orElse(null);
        if (cheapest != null && cheapest.cost().compareTo(brief.budget().orElseThrow()) > 0) {
            return List.of("A budget of " + budget + " buys nothing: the cheapest work that could help, "
                    + cheapest.id() + ", costs " + cheapest.cost().toPlainString() + "." + stays);
        }
        if (before.isVague() && !choice.proved()) {
            return tooLittleToSay("a plan within the budget lowers the risk");
        }
        return List.of("No plan within the budget " + (choice.proved() ? "lowers" : "was found to lower") + " the risk."
                + stays);
    }

    private List<String> tooLittleToSay(String whether) {
        return List.of("Too little was measured to say whether " + whether + ". The " + risk + " is "
                + Phrases.cell(before) + ".");
    }

    private List<String> againstTarget(double target) {
        String aim = "the target, an " + risk + " of at most " + Phrases.number(target);
        if (!isMet(Estimates.atWorst(after))) {
            if (winner.size() == 0 && before.isVague() && !choice.proved()) {
                return tooLittleToSay("a plan meets " + aim);
            }
            String none = "No plan"
                    + brief.budget().map(budget -> " within the budget").orElse("")
                    + (choice.proved() ? " meets " : " was found to meet ") + aim + ".";
            String miss = target == 0 || after.isVague()
                    ? ""
                    : " That is " + Figures.significant(after.value() / target, 3) + " times the target.";
            return List.of(
                    none,
                    (winner.size() == 0
                                    ? "The " + risk + " stays at " + Phrases.figure(before) + "."
                                    : "The nearest is " + named() + ". It " + effect())
                            + miss);
        }
        List<String> sentences = new ArrayList<>(
                winner.size() == 0
                        ? List.of("The network already meets " + aim + ": today's is " + Phrases.figure(before) + ".")
                        : List.of("The cheapest plan that meets " + aim + ", is " + named() + ".", "It " + effect()));
        if (!isMet(after.interval().upper())) {
            sentences.add("That is too near the target to be sure of it. Ask for a smaller --rel-error.");
        }
        return sentences;
    }

    private boolean isMet(double value) {
        return new Aim(0, brief.target().orElseThrow()).isMetBy(value);
    }

    private String named() {
        return Names.list(ids(winner), NAMED)
                + (brief.hasCosts()
                        ? ", at a cost of " + catalogue.price(winner).toPlainString()
                        : "");
    }

    private String effect() {
        double factor = before.value() / after.value();
        String gain = factor >= 2 ? "a factor of " + Figures.significant(factor, 3) : Phrases.percent(1 - 1 / factor);
        if (before.isVague() || after.isVague()) {
            return "leaves an " + risk + " that is " + Phrases.figure(after) + ", where today's is "
                    + Phrases.figure(before) + ".";
        }
        return "lowers the " + risk + " from " + Phrases.figure(before) + " to " + Phrases.figure(after)
                + (after.value() > 0 && factor > 1 ? ", by " + gain + "." : ".");
    }

    private String certainty() {
        return choice.proved()
                ? "No plan is better: every other was worked out exactly, or proved to be no better."
                : "It is the best that the search found, and is not proved to be the best of all.";
    }

    private String difference(Portfolio rival) {
        Portfolio added = rival.without(winner);
        String dropped = Names.list(ids(winner.without(rival)), NAMED);
        return added.size() == 0 ? "leaving out " + dropped : Names.list(ids(added), NAMED) + " in place of " + dropped;
    }

    private Findings.Table worksTable() {
        List<List<Object>> rows = mostMissedFirst().stream()
                .<List<Object>>map(number -> {
                    CandidateWork work = catalogue.work(number);
                    return List.of(work.id(), work.description(), work.cost(), figures.excess(winner.without(number)));
                })
                .toList();
        return new Findings.Table(
                "The plan's works", List.of("id", "work", "cost", "risk that it saves"), rows, ROWS_SHOWN);
    }

    /** CSV has the whole of each plan, and text the first of its works. */
    private Findings.Table frontierTable(int shown) {
        List<List<Object>> rows = frontier().stream()
                .<List<Object>>map(plan -> List.of(
                        catalogue.price(plan),
                        figures.risk(plan),
                        shown == 0
                                ? String.join(",", ids(plan))
                                : plan.size() == 0 ? "nothing" : Names.list(ids(plan), NAMED / 2)))
                .toList();
        return new Findings.Table("What each cost buys", List.of("cost", risk, "plan"), rows, shown);
    }

    /** A point that fresh samples put no lower than the one before it, or cannot tell from 0, is left out, unless it is the winner. */
    private List<Portfolio> frontier() {
        List<Portfolio> kept = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        for (Portfolio plan : choice.frontier()) {
            double value = figures.risk(plan).value();
            if (plan.equals(winner)
                    || kept.isEmpty()
                    || (value < least
                            && value > after.value()
                            && figures.risk(plan).interval().lower() > 0)) {
                kept.add(plan);
                least = value;
            }
        }
        return kept;
    }

    private List<Integer> mostMissedFirst() {
        return new Ranking<>(winner.stream().boxed().toList(), work -> figures.excess(winner.without(work))).all();
    }

    private Fields fields(List<Portfolio> ties) {
        Fields fields = new Fields()
                .with("objective", ofShortfall ? "shortfall" : "unreliability")
                .with("plan", ids(winner))
                .with("cost", catalogue.price(winner))
                .with("optimal", choice.proved())
                .with("before", whole(Portfolio.EMPTY))
                .with("after", whole(winner));
        brief.target().ifPresent(target -> fields.with("targetMet", isMet(Estimates.atWorst(after))));
        return fields.with("works", mostMissedFirst().stream().map(this::work).toList())
                .with(
                        "ties",
                        ties.stream()
                                .map(tie -> new Fields().with("plan", ids(tie)).with("cost", catalogue.price(tie)))
                                .toList())
                .with("frontier", frontier().stream().map(this::point).toList())
                .with(Findings.OUTPUT, catalogue.upgraded(winner));
    }

    private Fields whole(Portfolio plan) {
        Fields fields = new Fields().unreliability(figures.unreliability(plan));
        return ofShortfall ? fields.figure("expectedShortfall", figures.risk(plan)) : fields;
    }

    private Fields point(Portfolio plan) {
        Fields point = new Fields().at("cost", catalogue.price(plan)).with("plan", ids(plan));
        return ofShortfall
                ? point.main("expectedShortfall", figures.risk(plan))
                        .figure("unreliability", figures.unreliability(plan))
                : point.main("unreliability", figures.risk(plan));
    }

    private Fields work(int number) {
        CandidateWork work = catalogue.work(number);
        List<Fields> links = work.links().stream()
                .map(link -> new Fields()
                        .with("id", link.id())
                        .with("from", link.from())
                        .with("to", link.to())
                        .with("directed", link.directed()))
                .toList();
        List<Fields> supplies = work.supplies().stream()
                .map(supply -> new Fields().with("id", supply.id()).with("node", supply.node()))
                .toList();
        return new Fields()
                .with("id", work.id())
                .with("cost", work.cost())
                .with("description", work.description())
                .figure("saves", figures.excess(winner.without(number)))
                .with("links", links)
                .with("supplies", supplies)
                .with("nodes", work.nodes().stream().map(Node::id).toList());
    }

    private List<String> ids(Portfolio plan) {
        return catalogue.works(plan).stream().map(CandidateWork::id).toList();
    }
}
