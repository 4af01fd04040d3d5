package org.flowrel.cli.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.problem.Component.Kind;
import org.flowrel.cli.outcome.Tree;
import org.flowrel.report.NetworkMap;
import org.flowrel.report.NetworkMap.Part;
import org.flowrel.report.Overlay;
import org.flowrel.report.Overlay.Spot;
import org.flowrel.report.Overlay.Theme;
import org.flowrel.report.Parts;

/** The maps of the commands that have something of their own to show: service, outages and upgrade. */
public final class Overlays {
    private static final int WORST_NODES = 10;
    private static final int MOST_SPOTS = 100;

    private static final Map<String, Kind> PREFIXES =
            Map.of("node", Kind.NODE, "supply", Kind.SUPPLY, "group", Kind.GROUP);

    private final Network network;
    private final Tree result;
    private final Parts parts;
    private final Set<String> links = new HashSet<>();

    private Overlays(Network network, Tree result) {
        this.network = network;
        this.result = result;
        this.parts = new Parts(network);
        network.links().forEach(link -> links.add(link.id()));
    }

    public static boolean existFor(Tree result) {
        return switch (result.get("analysis").text()) {
            case "service" -> !result.get("nodes").items().isEmpty();
            case "outages" -> !result.get("sets").items().isEmpty();
            case "upgrade" -> !result.get("works").items().isEmpty();
            default -> false;
        };
    }

    static Optional<NetworkMap> map(Network network, List<String> sources, List<String> sinks, Tree result) {
        if (!existFor(result)) {
            return Optional.empty();
        }
        Overlays overlays = new Overlays(network, result);
        Overlay overlay =
                result.has("works") ? overlays.plan() : result.has("sets") ? overlays.outages() : overlays.service();
        int count = result.get(result.has("works") ? "works" : "sets").items().size();
        String caption = count > MOST_SPOTS ? "The list has the first " + MOST_SPOTS + " of " + count + "." : "";
        if (overlay.downtimes().size() < result.get("nodes").items().size()) {
            caption = "Nodes whose downtime is known only as a range have no colour, and are not listed.";
        }
        return Optional.of(
                new NetworkMap(overlays.withNewLinks(), sources, sinks, List.of(), List.of(), caption, overlay));
    }

    private Overlay service() {
        List<Tree> nodes = result.get("nodes").items();
        Map<String, Double> downtimes = new HashMap<>();
        nodes.forEach(node -> downtimes.put(node.get("id").text(), Row.known(node, "hoursPerYear")));
        downtimes.values().removeIf(hours -> !Double.isFinite(hours));
        List<Spot> worst = nodes.stream()
                .filter(node -> Row.known(node, "hoursPerYear") > 0)
                .limit(WORST_NODES)
                .map(node -> new Spot(
                        parts.node(node.get("id").text()),
                        node.get("hoursPerYear").number(),
                        named(node.get("causeComponents")),
                        List.of(node.get("id").text())))
                .toList();
        return new Overlay(Theme.SERVICE, worst, downtimes);
    }

    private Overlay outages() {
        List<Spot> sets = result.get("sets").items().stream()
                .limit(MOST_SPOTS)
                .map(set -> {
                    List<Part> members = named(set.get("components"));
                    String name = members.isEmpty() ? "nothing" : parts.name(new NetworkMap.Cut(members, 0));
                    return new Spot(
                            name,
                            set.get("probability").number(),
                            members,
                            set.get("cutOff").texts());
                })
                .toList();
        return new Overlay(Theme.OUTAGES, sets, Map.of());
    }

    private Overlay plan() {
        List<Spot> works = new ArrayList<>();
        for (Tree work : result.get("works").items().stream().limit(MOST_SPOTS).toList()) {
            List<Part> built = new ArrayList<>();
            work.get("links")
                    .items()
                    .forEach(
                            link -> built.add(new Part(Kind.LINK, link.get("id").text())));
            work.get("supplies")
                    .items()
                    .forEach(supply ->
                            built.add(new Part(Kind.NODE, supply.get("node").text())));
            work.get("nodes").texts().forEach(node -> built.add(new Part(Kind.NODE, node)));
            String name = work.get("id").text() + ": " + work.get("description").text();
            works.add(new Spot(name, Row.known(work, "saves"), built, List.of()));
        }
        return new Overlay(Theme.PLAN, works, Map.of());
    }

    /** The network with the links and nodes that a plan adds. They are only to be drawn, and have no figures. */
    private Network withNewLinks() {
        List<Link> all = new ArrayList<>(network.links());
        List<Node> nodes = new ArrayList<>(network.nodes());
        Set<String> known = new HashSet<>(nodes.stream().map(Node::id).toList());
        for (Tree work : result.get("works").items()) {
            for (Tree link : work.get("links").items()) {
                List<String> ends =
                        List.of(link.get("from").text(), link.get("to").text());
                ends.stream().filter(known::add).map(Node::of).forEach(nodes::add);
                if (links.add(link.get("id").text())) {
                    all.add(Link.between(link.get("id").text(), ends.get(0), ends.get(1))
                            .withCapacity(Capacity.UNKNOWN)
                            .withDirected(
                                    Boolean.TRUE.equals(link.get("directed").value())));
                }
            }
        }
        return new Network(nodes, all, network.supplies(), network.groups());
    }

    /** Parts by the names that {@code --without} takes. */
    private List<Part> named(Tree names) {
        return names.texts().stream()
                .map(name -> {
                    String[] halves = name.split(":", 2);
                    Kind kind = halves.length < 2 || links.contains(name) ? null : PREFIXES.get(halves[0]);
                    return kind == null ? new Part(Kind.LINK, name) : new Part(kind, halves[1]);
                })
                .toList();
    }
}
