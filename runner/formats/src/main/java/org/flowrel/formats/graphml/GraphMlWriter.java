package org.flowrel.formats.graphml;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.flowrel.api.InputException;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.formats.network.OutputTable;
import org.flowrel.formats.table.ColumnReport;
import org.flowrel.formats.table.Field;
import org.flowrel.formats.table.TableKind;
import org.flowrel.formats.text.Numbers;
import org.flowrel.formats.text.Words;

/**
 * Writes GraphML that other tools open as the same graph. Supplies and groups are not nodes or edges, so each kind goes
 * into an attribute of the graph, as CSV.
 */
public final class GraphMlWriter {
    private static final Set<Field> STRUCTURE = Set.of(Field.ID, Field.FROM, Field.TO, Field.DIRECTED);

    private final Writer out;

    private GraphMlWriter(Writer out) {
        this.out = out;
    }

    public static void write(Reading reading, Writer out) throws IOException {
        new GraphMlWriter(out).document(reading);
    }

    private void document(Reading reading) throws IOException {
        Network network = reading.network();
        OutputTable<Node> nodes = OutputTable.nodes(reading);
        OutputTable<Link> links = OutputTable.links(network);
        Map<String, String> own = new LinkedHashMap<>();
        own.put(GraphMlReader.OWN + TableKind.SUPPLIES.setting(), csv(OutputTable.supplies(reading)));
        own.put(GraphMlReader.OWN + TableKind.GROUPS.setting(), csv(OutputTable.groups(network)));
        own.put(
                GraphMlReader.CAVEATS,
                reading.caveats().stream()
                        .filter(caveat -> !caveat.startsWith(ColumnReport.IGNORED))
                        .collect(Collectors.joining("\n")));
        own.values().removeIf(String::isEmpty);
        boolean directed = network.links().stream().allMatch(Link::directed);

        out.write(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
        for (String name : own.keySet()) {
            key("graph", name, "string");
        }
        keys("node", nodes);
        keys("edge", links);
        out.write("  <graph edgedefault=\"" + (directed ? "directed" : "undirected") + "\">\n");
        for (Map.Entry<String, String> entry : own.entrySet()) {
            out.write("    <data key=\"graph_" + entry.getKey() + "\">" + escape(entry.getValue()) + "</data>\n");
        }
        for (Node node : nodes.rows()) {
            element("node", attribute("id", node.id()), nodes, node);
        }
        for (Link link : links.rows()) {
            String ends =
                    attribute("id", link.id()) + attribute("source", link.from()) + attribute("target", link.to());
            element("edge", link.directed() == directed ? ends : ends + attribute("directed", "true"), links, link);
        }
        out.write("  </graph>\n</graphml>\n");
    }

    private static String csv(OutputTable<?> sheet) throws IOException {
        StringBuilder text = new StringBuilder();
        if (!sheet.rows().isEmpty()) {
            sheet.writeCsv(text);
        }
        return text.toString();
    }

    private <T> void keys(String domain, OutputTable<T> sheet) throws IOException {
        for (OutputTable.Column<T> column : sheet.columns()) {
            if (!STRUCTURE.contains(column.field())) {
                key(
                        domain,
                        column.field().title(),
                        switch (column.type()) {
                            case NUMBER -> "double";
                            case TRUTH -> "boolean";
                            case NAME, TEXT -> "string";
                        });
            }
        }
    }

    private void key(String domain, String name, String type) throws IOException {
        out.write("  <key" + attribute("id", domain + "_" + name) + attribute("for", domain)
                + attribute("attr.name", name) + attribute("attr.type", type) + "/>\n");
    }

    private <T> void element(String domain, String attributes, OutputTable<T> sheet, T row) throws IOException {
        StringBuilder data = new StringBuilder();
        for (OutputTable.Column<T> column : sheet.columns()) {
            String value =
                    STRUCTURE.contains(column.field()) ? "" : column.cell().apply(row);
            if (!value.isEmpty()) {
                boolean infinite = column.type() == OutputTable.Type.NUMBER && Numbers.isInfinite(value);
                data.append("      <data key=\"" + domain + "_" + column.field().title() + "\">")
                        .append(infinite ? "Infinity" : escape(value))
                        .append("</data>\n");
            }
        }
        out.write("    <" + domain + attributes + (data.isEmpty() ? "/>\n" : ">\n" + data + "    </" + domain + ">\n"));
    }

    private static String attribute(String name, String value) {
        return " " + name + "=\"" + escape(value).replace("\n", "&#10;") + "\"";
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                case '\t', '\r' -> escaped.append("&#").append(c).append(';');
                default -> {
                    if ((c < ' ' && c != '\n') || c == 0xfffe || c == 0xffff) {
                        throw new InputException("The name " + Words.quote(text)
                                + " holds a control character, which XML" + " cannot. Rename it, or convert to CSV.");
                    }
                    escaped.appendCodePoint(c);
                }
            }
        });
        return escaped.toString();
    }
}
