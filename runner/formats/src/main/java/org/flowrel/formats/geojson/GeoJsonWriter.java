package org.flowrel.formats.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Supply;
import org.flowrel.formats.network.Distances;
import org.flowrel.formats.network.OutputTable;
import org.flowrel.formats.table.ColumnReport;
import org.flowrel.formats.table.Field;
import org.flowrel.formats.text.Numbers;

/**
 * Writes a network as one layer, a feature a line. A link is the straight line between its ends, a node or a supply is a
 * point, and a group is the lines of its links. What has no coordinates has no geometry.
 */
public final class GeoJsonWriter {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** Gives a part of the network more properties: strings, numbers and truth values. */
    public interface Figures {
        /** Those of a part whose kind is link, node, supply or group. */
        Map<String, Object> of(String kind, String id);
    }

    private interface Shape<T> {
        void write(T part) throws IOException;
    }

    private final JsonGenerator json;
    private final Figures figures;
    private final boolean plane;
    private final Map<String, Node.Position> positions = new HashMap<>();

    private GeoJsonWriter(JsonGenerator json, Figures figures, boolean plane) {
        this.plane = plane;
        this.json = json;
        this.figures = figures;
    }

    /** Writes a network, so that it reads back equal. */
    public static void write(Reading reading, Writer out) throws IOException {
        write(reading, Map.of(), (kind, id) -> Map.of(), out);
    }

    /**
     * Writes a result on a network.
     *
     * @param overall the figures that are about no one part
     */
    public static void write(Reading reading, Map<String, Object> overall, Figures figures, Writer out)
            throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            new GeoJsonWriter(json, figures, isPlane(reading.network())).collection(reading, overall);
        }
        out.write("\n");
    }

    /** What would keep a GIS from showing the network in its place. */
    public static List<String> warnings(Network network) {
        List<String> warnings = new ArrayList<>();
        long unplaced =
                network.nodes().stream().filter(node -> node.position() == null).count();
        if (unplaced > 0) {
            warnings.add(
                    "Of " + network.nodes().size() + " nodes, " + unplaced + " have no coordinates, so they and their"
                            + " links have no geometry. Give their longitude and latitude with --nodes FILE.");
        }
        if (isPlane(network)) {
            warnings.add(
                    "The coordinates are not degrees, which a GIS expects of GeoJSON. Set the layer's reference system"
                            + " there, or if they are degrees, add --coordinates degrees.");
        }
        return warnings;
    }

    private void collection(Reading reading, Map<String, Object> overall) throws IOException {
        Network network = reading.network();
        network.nodes().stream()
                .filter(node -> node.position() != null)
                .forEach(node -> positions.put(node.id(), node.position()));
        Map<String, List<Link>> members = new HashMap<>();
        network.links().stream()
                .filter(this::isPlaced)
                .forEach(link -> link.groups()
                        .forEach(group -> members.computeIfAbsent(group, id -> new ArrayList<>())
                                .add(link)));
        json.writeStartObject();
        json.writeStringField("type", "FeatureCollection");
        if (plane) {
            json.writeStringField(GeoJsonReader.COORDINATES, Distances.PLANE);
        }
        if (!overall.isEmpty()) {
            object(GeoJsonReader.RESULT, overall);
        }
        json.writeArrayFieldStart(GeoJsonReader.CAVEATS);
        for (String caveat : reading.caveats()) {
            if (!caveat.startsWith(ColumnReport.IGNORED)) {
                json.writeString(caveat);
            }
        }
        json.writeEndArray();
        json.writeArrayFieldStart("features");
        features(FeatureKind.LINK, OutputTable.links(network), Link::id, this::line);
        features(FeatureKind.NODE, OutputTable.nodes(reading), Node::id, node -> point(node.id()));
        features(FeatureKind.SUPPLY, OutputTable.supplies(reading), Supply::id, supply -> point(supply.node()));
        features(
                FeatureKind.GROUP,
                OutputTable.groups(network),
                Group::id,
                group -> lines(members.getOrDefault(group.id(), List.of())));
        json.writeEndArray();
        json.writeEndObject();
    }

    private <T> void features(FeatureKind kind, OutputTable<T> table, Function<T, String> id, Shape<T> shape)
            throws IOException {
        for (T part : table.rows()) {
            Map<String, Object> properties = new LinkedHashMap<>(Map.of(FeatureKind.PROPERTY, kind.word()));
            for (OutputTable.Column<T> column : table.columns()) {
                String cell = column.cell().apply(part);
                // In a plane, the geometry does not show that some nodes are in degrees.
                boolean isPlace = column.field() == Field.X
                        || column.field() == Field.Y
                        || (column.field().isCoordinate() && !plane);
                if (!cell.isEmpty() && !isPlace) {
                    properties.put(column.field().title(), typed(cell, column.type()));
                }
            }
            properties.putAll(figures.of(kind.word(), id.apply(part)));
            json.writeStartObject();
            json.writeRaw('\n');
            json.writeStringField("type", "Feature");
            object("properties", properties);
            json.writeFieldName("geometry");
            shape.write(part);
            json.writeEndObject();
        }
    }

    private void point(String node) throws IOException {
        if (startGeometry(positions.containsKey(node), "Point")) {
            position(node);
            json.writeEndObject();
        }
    }

    private void line(Link link) throws IOException {
        if (startGeometry(isPlaced(link), "LineString")) {
            ends(link);
            json.writeEndObject();
        }
    }

    private void lines(List<Link> links) throws IOException {
        if (startGeometry(!links.isEmpty(), "MultiLineString")) {
            json.writeStartArray();
            for (Link link : links) {
                ends(link);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    private boolean startGeometry(boolean exists, String type) throws IOException {
        if (exists) {
            json.writeStartObject();
            json.writeStringField("type", type);
            json.writeFieldName("coordinates");
        } else {
            json.writeNull();
        }
        return exists;
    }

    private void ends(Link link) throws IOException {
        json.writeStartArray();
        position(link.from());
        position(link.to());
        json.writeEndArray();
    }

    private void position(String node) throws IOException {
        Node.Position at = Objects.requireNonNull(positions.get(node));
        json.writeArray(new double[] {at.x(), at.y()}, 0, 2);
    }

    private void object(String name, Map<String, Object> fields) throws IOException {
        json.writeObjectFieldStart(name);
        for (Map.Entry<String, Object> field : fields.entrySet()) {
            boolean isNoNumber = field.getValue() instanceof Double number && !Double.isFinite(number);
            json.writeObjectField(field.getKey(), isNoNumber ? null : field.getValue());
        }
        json.writeEndObject();
    }

    private boolean isPlaced(Link link) {
        return positions.containsKey(link.from()) && positions.containsKey(link.to());
    }

    private static Object typed(String cell, OutputTable.Type type) {
        return switch (type) {
            case NUMBER -> Numbers.isInfinite(cell) ? cell : new BigDecimal(cell);
            case TRUTH -> Boolean.valueOf(cell);
            case NAME, TEXT -> cell;
        };
    }

    private static boolean isPlane(Network network) {
        return network.nodes().stream().map(Node::position).anyMatch(at -> at != null && !at.geographic());
    }
}
