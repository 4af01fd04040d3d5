package org.flowrel.formats;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.formats.geojson.GeoJsonWriter;
import org.flowrel.formats.graphml.GraphMlWriter;
import org.flowrel.formats.network.OutputTable;
import org.flowrel.formats.network.SideTables;
import org.flowrel.formats.table.TableKind;
import org.flowrel.formats.text.Spelling;
import org.flowrel.formats.text.Words;

/** Writes a network as CSV, GraphML or GeoJSON, so that it reads back equal. */
public final class NetworkWriters {
    /** The content of one file. */
    private interface Content {
        void write(Writer out) throws IOException;
    }

    private NetworkWriters() {}

    /**
     * Writes a network in the format that the file's extension names, {@code .csv}, {@code .graphml} or {@code .geojson}. A CSV of links
     * gets such side tables as it needs, which are found again without a flag.
     *
     * @return the files that were written, the one asked for first
     */
    public static List<Path> write(Reading reading, Path file) {
        Map<Path, Content> contents = contents(reading, file);
        Map<Path, Path> parts = new LinkedHashMap<>();
        try {
            try {
                for (Path target : contents.keySet()) {
                    refuseToOverwrite(target, reading);
                }
                // Nothing is replaced until all is written, so that a failure leaves no half of a network behind.
                for (Map.Entry<Path, Content> content : contents.entrySet()) {
                    Path part = content.getKey().resolveSibling(content.getKey().getFileName() + ".flowrel-part");
                    try (Writer out = Files.newBufferedWriter(part)) {
                        parts.put(part, content.getKey());
                        content.getValue().write(out);
                    }
                }
                for (Map.Entry<Path, Path> part : parts.entrySet()) {
                    Files.move(part.getKey(), part.getValue(), StandardCopyOption.REPLACE_EXISTING);
                }
            } finally {
                for (Path part : parts.keySet()) {
                    Files.deleteIfExists(part);
                }
            }
        } catch (IOException e) {
            throw new InputException(
                    "'" + file + "' cannot be written (" + e.getClass().getSimpleName() + "). Check that"
                            + " its folder exists, and that you may write there.",
                    e);
        }
        return List.copyOf(contents.keySet());
    }

    /** Refuses a file that {@link #write} would, so that a long run need not be made in vain. */
    public static void requireWritable(Reading reading, Path file) {
        try {
            for (Path target : contents(reading, file).keySet()) {
                refuseToOverwrite(target, reading);
            }
        } catch (IOException e) {
            throw new InputException("'" + file + "' cannot be examined. Check its permissions.", e);
        }
        if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
            throw new InputException("The folder of '" + file + "' does not exist. Make it, or name another.");
        }
    }

    /** What the user should know of the file that {@link #write} gives. */
    public static List<String> warnings(Reading reading, Path file) {
        return isGeoJson(file) ? GeoJsonWriter.warnings(reading.network()) : List.of();
    }

    private static boolean isGeoJson(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".geojson");
    }

    private static Map<Path, Content> contents(Reading reading, Path file) {
        String name = String.valueOf(file.getFileName());
        Map<Path, Content> contents = new LinkedHashMap<>();
        if (name.toLowerCase(Locale.ROOT).endsWith(".graphml")) {
            contents.put(file, out -> GraphMlWriter.write(reading, out));
            return contents;
        }
        if (isGeoJson(file)) {
            contents.put(file, out -> GeoJsonWriter.write(reading, out));
            return contents;
        }
        if (!name.toLowerCase(Locale.ROOT).endsWith(".csv")) {
            throw new InputException("The name " + Words.quote(name)
                    + " does not tell which format to write. End it with" + " .csv, .graphml or .geojson.");
        }
        Network network = reading.network();
        contents.put(file, OutputTable.links(network)::writeCsv);
        OutputTable<Node> nodes = OutputTable.nodes(reading);
        for (TableKind kind : SideTables.KINDS) {
            OutputTable<?> sheet = switch (kind) {
                case NODES -> nodes;
                case SUPPLIES -> OutputTable.supplies(reading);
                default -> OutputTable.groups(network);
            };
            boolean needed = kind == TableKind.NODES
                    ? nodes.columns().size() > 1 || !linksTellNodes(network)
                    : !sheet.rows().isEmpty();
            Path companion = file.resolveSibling(SideTables.companion(name, kind));
            // One that an earlier conversion left would be read with the new links.
            if (needed || Files.exists(companion)) {
                contents.put(companion, sheet::writeCsv);
            }
        }
        return contents;
    }

    /** Whether reading the links alone gives these nodes, in this order, without complaint. */
    private static boolean linksTellNodes(Network network) {
        List<String> mentioned = network.links().stream()
                .flatMap(link -> Stream.of(link.from(), link.to()))
                .distinct()
                .toList();
        return mentioned.equals(network.nodes().stream().map(Node::id).toList())
                && Spelling.lookAlikes(mentioned).isEmpty();
    }

    private static void refuseToOverwrite(Path target, Reading reading) throws IOException {
        if (Files.isDirectory(target)) {
            throw new InputException("'" + target + "' is a folder. Name a file.");
        }
        for (Path input : reading.files()) {
            if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
                throw new InputException("'" + target + "' is one of the files that were read. Write to another name.");
            }
        }
    }
}
