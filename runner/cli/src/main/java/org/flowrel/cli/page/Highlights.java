package org.flowrel.cli.page;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.model.Supply;
import org.flowrel.api.problem.Component.Kind;
import org.flowrel.api.result.Findings;
import org.flowrel.api.spi.Analysis;
import org.flowrel.cli.outcome.AnalysisOutcome;
import org.flowrel.cli.outcome.Asked;
import org.flowrel.cli.outcome.Tree;
import org.flowrel.engine.Flowrel;
import org.flowrel.engine.Result;
import org.flowrel.engine.Settings;
import org.flowrel.engine.StoppedBy;
import org.flowrel.report.Block;
import org.flowrel.report.NetworkMap;
import org.flowrel.report.NetworkMap.Cut;
import org.flowrel.report.NetworkMap.Part;
import org.flowrel.report.NetworkMap.Risk;
import org.flowrel.statistics.Figures;

/** Makes the map of a question. What the results at hand do not tell, it gets from short runs, and says so. */
public final class Highlights {
    private static final double PRECISION = 0.02;
    private static final long SAMPLES = 20_000;
    private static final Duration TIME_LIMIT = Duration.ofSeconds(3);
    /** Their preparation looks at every row, which takes a few seconds for a year on a grid. */
    private static final Duration TIME_LIMIT_FOR_SCENARIOS = Duration.ofSeconds(10);

    private final Flowrel flowrel;
    private final Asked asked;
    private final List<Tree> results;
    private final List<String> caption = new ArrayList<>();

    private Highlights(Flowrel flowrel, Asked asked, List<Tree> results) {
        this.flowrel = flowrel;
        this.asked = asked;
        this.results = results;
    }

    /** Takes results on this very network and question, the first of which gives the seed. */
    public static NetworkMap map(Flowrel flowrel, Asked asked, List<Tree> results) {
        return new Highlights(flowrel, asked, results).map();
    }

    /** When the risk falls, for an estimate under scenarios. An estimate itself does not tell its rows apart. */
    static List<Block> scenarios(Flowrel flowrel, Asked asked, Tree result) {
        if (asked.network().scenarios() == null || result.has("analysis") || !result.has(Findings.UNRELIABILITY)) {
            return List.of();
        }
        Highlights highlights = new Highlights(flowrel, asked, List.of(result));
        Optional<Tree> service = highlights.find("service", "The shares", Settings.DEFAULT);
        return service.map(found -> ScenarioCharts.of(found, String.join(" ", highlights.caption)))
                .orElse(List.of());
    }

    /** The input's hash, if the result comes from a run on a question; a comparison's is that of its entries. */
    public static String inputOf(Tree result) {
        return run(result).get("inputHash").text();
    }

    /** The fields that tell how a result came about. */
    public static Tree run(Tree result) {
        List<Tree> entries = result.get("results").items();
        return entries.isEmpty() || result.has("inputHash") ? result : entries.get(0);
    }

    static Part part(Tree component) {
        Kind kind = Arrays.stream(Kind.values())
                .filter(each ->
                        each.name().equalsIgnoreCase(component.get("kind").text()))
                .findFirst()
                .orElse(Kind.INTERNAL);
        return new Part(kind, component.get("id").text());
    }

    static Cut cut(Tree cut) {
        List<Part> parts = new ArrayList<>();
        cut.get("links").texts().forEach(id -> parts.add(new Part(Kind.LINK, id)));
        cut.get("nodes").texts().forEach(id -> parts.add(new Part(Kind.NODE, id)));
        cut.get("supplies").texts().forEach(id -> parts.add(new Part(Kind.SUPPLY, id)));
        return new Cut(parts, cut.get("criticality").number());
    }

    /** What a criticality means in this result. */
    static String condition(Tree result) {
        String condition = result.get("condition").text();
        List<Tree> vectors = result.get("points").items();
        boolean varied = result.get("options").fields().keySet().stream()
                .anyMatch(key -> key.endsWith("availabilities") || key.endsWith("vectors-file"));
        return "Criticality is how often a cut is the bottleneck" + (condition.isEmpty() ? "" : " when " + condition)
                + (varied && !vectors.isEmpty()
                        ? ", at " + vectors.get(0).get("vector").text()
                        : "") + ".";
    }

    private NetworkMap map() {
        return Overlays.map(asked.network(), ends(true), ends(false), results.get(0))
                .orElseGet(this::mapOfRisks);
    }

    private NetworkMap mapOfRisks() {
        List<Risk> risks = List.of();
        List<Cut> cuts = List.of();
        if (!inputOf(results.get(0)).isEmpty()) {
            List<Risk> all = find("importance", "Colours", Settings.DEFAULT).stream()
                    .flatMap(result -> result.get("components").items().stream())
                    .map(component -> new Risk(part(component), Row.known(component, "fussellVesely")))
                    .toList();
            risks = all.stream().filter(risk -> risk.share() >= 0).toList();
            if (risks.size() < all.size()) {
                caption.add("Parts whose share is known only as a range have no colour.");
            }
            // With no demand to miss, the cuts that matter are those that leave no path.
            boolean connects = asked.question() instanceof Question.Reach;
            Optional<Tree> ranked = asked.network().scenarios() != null
                    ? Optional.empty()
                    : find(
                            "criticality",
                            "Cuts",
                            connects ? Settings.DEFAULT.withOption("flow-at-most", "0") : Settings.DEFAULT);
            ranked.ifPresent(result -> caption.add(condition(result)));
            cuts = ranked.stream()
                    .flatMap(result -> result.get("cuts").items().stream())
                    .filter(cut -> Row.known(cut, "criticality") >= 0)
                    .map(Highlights::cut)
                    .toList();
        }
        return new NetworkMap(asked.network(), ends(true), ends(false), risks, cuts, String.join(" ", caption));
    }

    private Optional<Tree> find(String analysis, String what, Settings settings) {
        Optional<Tree> atHand = results.stream()
                .filter(result -> result.get("analysis").text().equals(analysis))
                .findFirst();
        if (atHand.isPresent()) {
            return atHand;
        }
        if (flowrel.plugins().all(Analysis.class).stream()
                .noneMatch(each -> each.name().equals(analysis))) {
            caption.add(what + " are missing, as the analysis '" + analysis + "' is not installed.");
            return Optional.empty();
        }
        try {
            return shortRun(analysis, what, settings);
        } catch (InputException e) {
            caption.add(what + " are missing, as '" + analysis + "' does not apply here. " + e.getMessage());
            return Optional.empty();
        }
    }

    private Optional<Tree> shortRun(String analysis, String what, Settings settings) {
        long seed = run(results.get(0)).get("seed").value() instanceof Number given ? given.longValue() : 1;
        Settings bounded = settings.withSeed(seed)
                .withRelativeError(PRECISION)
                .withSamples(SAMPLES)
                .withTimeLimit(asked.network().scenarios() == null ? TIME_LIMIT : TIME_LIMIT_FOR_SCENARIOS);
        Result<Findings> result = flowrel.analyse(analysis, asked.network(), asked.question(), bounded);
        boolean cutShort = result.stoppedBy() == StoppedBy.TIME || result.stoppedBy() == StoppedBy.INTERRUPT;
        if (cutShort && result.samples() == 0) {
            caption.add(
                    what + " are missing, as a short run of '" + analysis + "' ended before it had found anything.");
            return Optional.empty();
        }
        caption.add(what + " come from a short run of '" + analysis + "'"
                + (result.samples() == 0 ? "" : " (" + Figures.count(result.samples()) + " samples)")
                + (result.answer().warnings().isEmpty()
                        ? "."
                        : ", which warns: " + String.join(" ", result.answer().warnings())));
        return Optional.of(new Tree(new AnalysisOutcome(asked, result).tree()));
    }

    /** The ids of the nodes where flow starts, or where it must arrive. */
    private List<String> ends(boolean starts) {
        Network network = asked.network();
        List<String> names = List.of();
        if (asked.question() instanceof Question.Flow flow) {
            names = starts ? flow.sources() : flow.sinks();
        } else if (asked.question() instanceof Question.Reach reach) {
            names = starts ? reach.sources() : reach.sinks();
        } else if (asked.question() instanceof Question.Terminals named) {
            names = named.terminals()
                    .subList(starts ? 0 : 1, starts ? 1 : named.terminals().size());
        } else if (asked.question() instanceof Question.Adequacy) {
            return starts
                    ? network.supplies().stream().map(Supply::node).distinct().toList()
                    : network.nodes().stream()
                            .filter(node -> node.demand().signum() > 0)
                            .map(Node::id)
                            .toList();
        }
        return names.stream().map(name -> network.node(name).id()).toList();
    }
}
