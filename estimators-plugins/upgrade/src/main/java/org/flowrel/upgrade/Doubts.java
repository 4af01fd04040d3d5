package org.flowrel.upgrade;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowrel.analysis.Names;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.flowrel.api.model.Supply;
import org.flowrel.upgrade.pricing.Blueprint;
import org.flowrel.upgrade.works.CandidateWork;
import org.flowrel.upgrade.works.Catalogue;

/** Warnings on works that may not do what the user thinks. */
final class Doubts {
    private static final int NAMED = 5;

    private Doubts() {}

    static List<String> about(Blueprint blueprint, Question asked, boolean areListed) {
        Catalogue catalogue = blueprint.catalogue();
        List<String> doubts = new ArrayList<>(blueprint.frame().notes());
        List<String> idle = IntStream.range(0, catalogue.size())
                .filter(work -> !blueprint.useful().has(work))
                .mapToObj(work -> catalogue.work(work).id())
                .toList();
        if (areListed && !idle.isEmpty()) {
            doubts.add(
                    "These candidates change nothing that this question can notice: " + Names.list(idle, NAMED) + ".");
        }
        if (!blueprint.question().equals(asked)) {
            doubts.add(
                    "New nodes are not counted among the terminals here. In the upgraded network, --terminals all counts them.");
        }
        ScenarioTable scenarios = catalogue.network().scenarios();
        List<String> overruled = scenarios == null ? List.of() : overruled(catalogue, scenarios);
        if (!overruled.isEmpty()) {
            doubts.add(
                    "A work changes the network's own figures, and a scenario's filled cell still overrides them. That"
                            + " concerns " + Names.list(overruled, NAMED) + ".");
        }
        return doubts;
    }

    /** The works that change a figure for which the scenarios have a column. */
    private static List<String> overruled(Catalogue catalogue, ScenarioTable scenarios) {
        Network network = catalogue.network();
        Map<Column, Object> today = figures(network.links(), network.supplies(), network.nodes());
        return IntStream.range(0, catalogue.size())
                .mapToObj(catalogue::work)
                .filter(work -> figures(work.links(), work.supplies(), work.nodes()).entrySet().stream()
                        .anyMatch(figure -> scenarios.placeFor(figure.getKey()) >= 0
                                && !figure.getValue().equals(today.getOrDefault(figure.getKey(), figure.getValue()))))
                .map(CandidateWork::id)
                .toList();
    }

    private static Map<Column, Object> figures(List<Link> links, List<Supply> supplies, List<Node> nodes) {
        Map<Column, Object> figures = new HashMap<>();
        for (Link link : links) {
            figures.put(new Column(Quantity.LINK_CAPACITY, link.id()), link.capacity());
            figures.put(new Column(Quantity.LINK_FAILURE, link.id()), Optional.ofNullable(link.failureProbability()));
        }
        for (Supply supply : supplies) {
            figures.put(new Column(Quantity.SUPPLY_CAPACITY, supply.id()), supply.capacity());
            figures.put(
                    new Column(Quantity.SUPPLY_FAILURE, supply.id()), Optional.ofNullable(supply.failureProbability()));
        }
        for (Node node : nodes) {
            figures.put(new Column(Quantity.NODE_FAILURE, node.id()), Optional.ofNullable(node.failureProbability()));
        }
        return figures;
    }
}
