package org.flowrel.formats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Rates;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.flowrel.formats.network.LinkTable;
import org.flowrel.formats.network.PartialNetwork;
import org.flowrel.formats.table.Field;
import org.flowrel.formats.table.Table;
import org.flowrel.formats.table.TableRow;
import org.flowrel.formats.text.Words;

/**
 * Applies a layer of isolation valves. A segment is all the links and nodes that no valve parts from each other. A break
 * in any of its links shuts it whole, so it becomes a shared-risk group: it fails if any of its links would, and takes
 * down every link at its nodes.
 */
final class ValveSegments {
    static final String WITHOUT_VALVES =
            "Every pipe is taken to have an isolation valve at each end, so that a break shuts"
                    + " that pipe alone. Real networks have fewer, and fail several times as often: give them with --valves FILE.";

    private static final String PREFIX = "segment-";

    /** A valve sits on a link, next to one of its ends. */
    private record Valve(String link, String node) {}

    private final PartialNetwork partial;
    private final List<Link> links;
    private final Map<String, Link> byId = new HashMap<>();
    private final Set<Valve> valves = new HashSet<>();
    /** The links in service at each node, by their places. A closed link neither breaks nor joins two segments. */
    private final Map<String, List<Integer>> linksAt = new HashMap<>();

    private ValveSegments(PartialNetwork partial) {
        this.partial = partial;
        this.links = List.copyOf(partial.links());
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            byId.put(link.id(), link);
            for (String node : link.inService() ? ends(link) : List.<String>of()) {
                linksAt.computeIfAbsent(node, key -> new ArrayList<>()).add(i);
            }
        }
    }

    static void apply(Table layer, PartialNetwork partial) throws IOException {
        ValveSegments segments = new ValveSegments(partial);
        layer.forEach(segments::add);
        segments.group();
    }

    /** A scenario would let such a link fail alone, as if it had a valve at each end. */
    static void refuseLinkScenarios(Network network) {
        ScenarioTable scenarios = network.scenarios();
        if (scenarios == null) {
            return;
        }
        List<String> pooled = network.links().stream()
                .filter(link -> scenarios.placeFor(new Column(Quantity.LINK_FAILURE, link.id())) >= 0)
                .filter(link -> Objects.equals(link.failureProbability(), 0.0))
                .filter(link -> link.groups().stream().anyMatch(group -> group.startsWith(PREFIX)))
                .map(Link::id)
                .toList();
        if (!pooled.isEmpty()) {
            throw new InputException(
                    "With --valves, a break shuts a whole segment, so a scenario cannot give the failure"
                            + " probability of links such as " + Words.some(pooled) + ". Give that of their segments,"
                            + " which 'flowrel inspect' lists as groups, as in failure_probability:" + PREFIX + "P1.");
        }
    }

    private void add(TableRow row) {
        String id = row.requiredName(Field.LINK);
        Link link = byId.get(id);
        if (link == null) {
            throw InputException.unknown(
                    "link", id, links.stream().map(Link::id).toList());
        }
        String node = partial.named(row.requiredName(Field.NODE)).id();
        if (!ends(link).contains(node)) {
            throw new InputException("The link " + Words.quote(id) + " does not end at " + Words.quote(node)
                    + ", but at " + Words.some(ends(link)) + ". Name the end that the valve is next to.");
        }
        valves.add(new Valve(id, node));
    }

    private void group() {
        Set<Integer> done = new HashSet<>();
        int segments = 0;
        for (int first = 0; first < links.size(); first++) {
            if (links.get(first).inService() && !done.contains(first)) {
                Set<String> nodes = new LinkedHashSet<>();
                Set<Integer> members = segment(first, nodes);
                done.addAll(members);
                segments++;
                // A link with a valve at each end is a segment already.
                if (!nodes.isEmpty()) {
                    shutTogether(members, nodes);
                }
            }
        }
        partial.account()
                .caveat("With " + Words.count(valves.size(), "valve") + ", the links form "
                        + Words.count(segments, "segment")
                        + ", and a break shuts its whole segment. A segment with a node in it is"
                        + " a group, named after its first link, which holds its links' failure data, so a candidate that"
                        + " changes one link does not lower that risk. Valves never fail.");
    }

    /** The links of a link's segment. Its nodes are added to the set. */
    private Set<Integer> segment(int first, Set<String> nodes) {
        Set<Integer> members = new TreeSet<>(List.of(first));
        Deque<Integer> pending = new ArrayDeque<>(members);
        while (!pending.isEmpty()) {
            Link link = links.get(pending.remove());
            for (String node : ends(link)) {
                if (isOpenTo(link, node) && nodes.add(node)) {
                    requireNonNull(linksAt.get(node)).stream()
                            .filter(next -> isOpenTo(links.get(next), node) && members.add(next))
                            .forEach(pending::add);
                }
            }
        }
        return members;
    }

    private void shutTogether(Set<Integer> members, Set<String> nodes) {
        Group group = risk(
                freeId(members.iterator().next()),
                members.stream().map(links::get).toList());
        partial.put(group);
        List<Link> changed = partial.links();
        // A link without failure data keeps its lack of them, for which a question is refused.
        members.stream()
                .filter(member -> links.get(member).failureProbability() != null)
                .forEach(member -> changed.set(member, changed.get(member).withFailureProbability(0.0)));
        nodes.stream()
                .flatMap(node -> requireNonNull(linksAt.get(node)).stream())
                .forEach(index -> changed.set(
                        index,
                        changed.get(index)
                                .withGroups(Stream.concat(changed.get(index).groups().stream(), Stream.of(group.id()))
                                        .toList())));
    }

    /** Links in series: the segment is up while all are, and their rates of failure add up. */
    private static Group risk(String id, List<Link> members) {
        double logOfUp = 0;
        double failuresAnHour = 0;
        for (Link link : members) {
            if (link.capacity() instanceof Capacity.States) {
                throw new InputException("With --valves, a link is whole or broken, but " + Words.quote(link.id())
                        + " has states. Give it a capacity and a failure probability.");
            }
            Double failure = link.failureProbability();
            if (failure != null && failure > 0) {
                logOfUp += Math.log1p(-failure);
                failuresAnHour +=
                        link.rates() == null ? Double.NaN : 1 / link.rates().mttf();
            }
        }
        Group group = new Group(id, Math.abs(Math.expm1(logOfUp)));
        double mttr = Math.expm1(-logOfUp) / failuresAnHour;
        return Double.isFinite(mttr) && mttr > 0 ? group.withRates(new Rates(1 / failuresAnHour, mttr)) : group;
    }

    private String freeId(int first) {
        String id = PREFIX + String.join("_", LinkTable.groups(links.get(first).id()));
        while (partial.groups().containsKey(id)) {
            id += "+";
        }
        return id;
    }

    private boolean isOpenTo(Link link, String node) {
        return !valves.contains(new Valve(link.id(), node));
    }

    private static List<String> ends(Link link) {
        return List.of(link.from(), link.to());
    }
}
