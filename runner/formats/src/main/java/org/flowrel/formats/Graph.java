package org.flowrel.formats;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flowrel.api.spi.Options;

/** The nodes and edges of a GraphML or GML file, and the network that they make. */
final class Graph {
    private final Attributes nodes;
    private final Attributes edges;
    private final Options options;

    Graph(Options options) {
        this.options = options;
        // With a table of nodes, a mapping for nodes is meant for that table.
        this.nodes = new Attributes(
                Subject.NODES, options.isSet(Settings.NODES) ? Map.of() : Mapping.of(Subject.NODES, options));
        this.edges = new Attributes(Subject.LINKS, Mapping.of(Subject.LINKS, options));
    }

    Attributes nodes() {
        return nodes;
    }

    Attributes edges() {
        return edges;
    }

    /**
     * Adds the graph to a draft.
     *
     * @param frames the ids of nodes that a drawing has only to group others, and that go unless a link touches them
     */
    void addTo(Draft draft, String file, Set<String> frames) throws IOException {
        NodeTable.declare(nodes.table(file, options, draft.account()), draft, options);
        LinkTable.read(edges.table(file, options, draft.account()), draft, options);
        Set<String> idle = new LinkedHashSet<>(frames);
        if (!idle.isEmpty()) {
            draft.links().forEach(link -> idle.removeAll(List.of(link.from(), link.to())));
            draft.supplies().values().forEach(supply -> idle.remove(supply.node()));
        }
        if (!idle.isEmpty()) {
            idle.forEach(draft.nodes()::remove);
            draft.account().ignored("nodes that only group others: " + Words.some(idle));
        }
    }
}
