package org.flowrel.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.flowrel.api.InputException;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Supply;
import org.jspecify.annotations.Nullable;

/** A network while it is being read, within the {@link Limit}s, and the account of its reading. */
final class Draft {
    private final String format;
    private final Reading.Builder account;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final List<Link> links = new ArrayList<>();
    private final Map<String, Supply> supplies = new LinkedHashMap<>();
    private final Map<String, Group> groups = new LinkedHashMap<>();
    private @Nullable Map<String, List<String>> labelled;

    Draft(String format) {
        this.format = format;
        this.account = Reading.builder(format);
    }

    /** Takes up a reading again. */
    Draft(Reading reading) {
        this.format = reading.format();
        this.account = reading.toBuilder();
        Network network = reading.network();
        network.nodes().forEach(this::put);
        links.addAll(network.links());
        network.supplies().forEach(this::put);
        network.groups().forEach(this::put);
    }

    String format() {
        return format;
    }

    Reading.Builder account() {
        return account;
    }

    Map<String, Node> nodes() {
        return nodes;
    }

    List<Link> links() {
        return links;
    }

    Map<String, Supply> supplies() {
        return supplies;
    }

    /** Adds a node that must be new. */
    void declare(Node node) {
        if (nodes.containsKey(node.id())) {
            throw new InputException("Two nodes have the id " + Words.quote(node.id()) + ". Rename one.");
        }
        put(node);
    }

    /** Makes sure that a node exists, and returns the one copy of its id that all its links share. */
    String mention(String id) {
        Node node = nodes.get(id);
        if (node != null) {
            return node.id();
        }
        put(Node.of(id));
        return id;
    }

    /** The node with this id, which must exist. */
    Node node(String id) {
        Node node = nodes.get(id);
        if (node == null) {
            throw InputException.unknown("node", id, nodes.keySet());
        }
        return node;
    }

    /** The node with this id, or else the only one with this label, or null. */
    @Nullable
    Node find(String name) {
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
    Node named(String name) {
        Node node = find(name);
        if (node == null) {
            List<String> names = new ArrayList<>(nodes.keySet());
            nodes.values().stream().map(Node::label).filter(Objects::nonNull).forEach(names::add);
            throw InputException.unknown("node", name, names);
        }
        return node;
    }

    void put(Node node) {
        Node old = nodes.put(node.id(), node);
        Limit.NODES.check(nodes.size());
        if (old == null && node.label() != null) {
            labelled = null;
        }
    }

    void put(Supply supply) {
        supplies.put(supply.id(), supply);
        Limit.NODES.check(supplies.size());
    }

    void put(Group group) {
        groups.put(group.id(), group);
        Limit.LINKS.check(groups.size());
    }

    void add(Link link) {
        links.add(link);
        Limit.LINKS.check(links.size());
    }

    /** The id of the next link, where the file gives none: its position, from 1. */
    String nextLinkId() {
        return Integer.toString(links.size() + 1);
    }

    Reading finish(String file) {
        try {
            return account.build(new Network(
                    List.copyOf(nodes.values()), links, List.copyOf(supplies.values()), List.copyOf(groups.values())));
        } catch (InputException e) {
            throw e.at(file);
        }
    }
}
