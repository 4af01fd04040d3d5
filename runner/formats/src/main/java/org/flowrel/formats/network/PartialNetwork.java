package org.flowrel.formats.network;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.flowrel.api.InputException;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.Supply;
import org.flowrel.formats.text.Limit;
import org.flowrel.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** A network while it is being read, within the {@link Limit}s, and the account of its reading. */
public final class PartialNetwork {
    private final Set<String> suppliesOutOfService = new HashSet<>();
    private final String format;
    private final Reading.Builder account;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final List<Link> links = new ArrayList<>();
    private final Map<String, Supply> supplies = new LinkedHashMap<>();
    private final Map<String, Group> groups = new LinkedHashMap<>();
    private @Nullable Map<String, List<String>> labelled;
    private @Nullable ScenarioTable scenarios;

    public PartialNetwork(String format) {
        this.format = format;
        this.account = Reading.builder(format);
    }

    /** Takes up a reading again. */
    public PartialNetwork(Reading reading) {
        this.format = reading.format();
        this.account = reading.toBuilder();
        Network network = reading.network();
        network.nodes().forEach(this::put);
        links.addAll(network.links());
        network.supplies().forEach(this::put);
        network.groups().forEach(this::put);
        scenarios = network.scenarios();
        suppliesOutOfService.addAll(reading.suppliesOutOfService());
    }

    public String format() {
        return format;
    }

    public Reading.Builder account() {
        return account;
    }

    public Map<String, Node> nodes() {
        return nodes;
    }

    public List<Link> links() {
        return links;
    }

    /** The ids of the supplies that are out of service, which no scenario may bring back. */
    public Set<String> suppliesOutOfService() {
        return suppliesOutOfService;
    }

    public Map<String, Supply> supplies() {
        return supplies;
    }

    public Map<String, Group> groups() {
        return groups;
    }

    public void setScenarios(ScenarioTable table) {
        scenarios = table;
    }

    /** Adds a node that must be new. */
    public void declare(Node node) {
        if (nodes.containsKey(node.id())) {
            throw new InputException("Two nodes have the id " + Words.quote(node.id()) + ". Rename one.");
        }
        put(node);
    }

    /** Makes sure that a node exists, and returns the one copy of its id that all its links share. */
    public String mention(String id) {
        Node node = nodes.get(id);
        if (node != null) {
            return node.id();
        }
        put(Node.of(id));
        return id;
    }

    /** The node with this id, which must exist. */
    public Node node(String id) {
        Node node = nodes.get(id);
        if (node == null) {
            throw InputException.unknown("node", id, nodes.keySet());
        }
        return node;
    }

    /** The node with this id, or else the only one with this label, or null. */
    public @Nullable Node find(String name) {
        Node node = nodes.get(name);
        if (node != null) {
            return node;
        }
        if (labelled == null) {
            labelled = nodes.values().stream()
                    .filter(each -> each.label() != null)
                    .collect(Collectors.groupingBy(Node::label, Collectors.mapping(Node::id, Collectors.toList())));
        }
        List<String> ids = labelled.getOrDefault(name, List.of());
        if (ids.size() > 1) {
            throw new InputException(ids.size() + " nodes have the label " + Words.quote(name)
                    + ". Name one by its id: " + Words.some(ids) + ".");
        }
        return ids.isEmpty() ? null : nodes.get(ids.get(0));
    }

    /** As {@link #find}, for a node that must exist. */
    public Node named(String name) {
        Node node = find(name);
        if (node == null) {
            List<String> names = new ArrayList<>(nodes.keySet());
            nodes.values().stream().map(Node::label).filter(Objects::nonNull).forEach(names::add);
            throw InputException.unknown("node", name, names);
        }
        return node;
    }

    public void put(Node node) {
        Node old = nodes.put(node.id(), node);
        Limit.NODES.check(nodes.size());
        if (old == null && node.label() != null) {
            labelled = null;
        }
    }

    public void put(Supply supply) {
        supplies.put(supply.id(), supply);
        Limit.NODES.check(supplies.size());
    }

    public void put(Group group) {
        groups.put(group.id(), group);
        Limit.LINKS.check(groups.size());
    }

    /** Refuses a table whose links have added nodes to the so many that another had listed. */
    public void requireListedNodes(int listed, String table, String list) {
        if (nodes.size() > listed) {
            throw new InputException(list + " lacks "
                            + Words.some(nodes.keySet().stream().skip(listed).toList())
                            + ". Add what is missing there, or correct the names here.")
                    .at(table);
        }
    }

    public void add(Link link) {
        links.add(link);
        Limit.LINKS.check(links.size());
    }

    /** The id of the next link, where the file gives none: its position, from 1. */
    public String nextLinkId() {
        return Integer.toString(links.size() + 1);
    }

    public Reading finish(String file) {
        try {
            Network network = new Network(
                    List.copyOf(nodes.values()),
                    links,
                    List.copyOf(supplies.values()),
                    List.copyOf(groups.values()),
                    scenarios);
            return account.suppliesOutOfService(suppliesOutOfService)
                    .build(SuppliesOutOfService.keepOut(suppliesOutOfService, network));
        } catch (InputException e) {
            throw e.at(file);
        }
    }
}
