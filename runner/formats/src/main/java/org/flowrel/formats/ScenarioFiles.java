package org.flowrel.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.flowrel.api.io.NetworkFile;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.Network;
import org.flowrel.api.spi.Option;
import org.flowrel.api.spi.Options;
import org.flowrel.formats.network.SuppliesOutOfService;
import org.flowrel.formats.scenarios.ScenarioReader;
import org.flowrel.formats.table.Field;
import org.flowrel.formats.table.Heading;
import org.flowrel.formats.table.Table;
import org.flowrel.formats.table.TableKind;
import org.flowrel.formats.text.InputFile;
import org.flowrel.formats.text.ReadSettings;
import org.flowrel.formats.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Opens the files that {@code --scenarios} names, and gives a network their table. */
final class ScenarioFiles {
    private static final Set<String> AREA_HEADINGS = Set.of("area", "region");

    private final Map<String, String> tables;
    private final Options options;
    private @Nullable Map<String, List<String>> areas;

    private ScenarioFiles(Map<String, String> tables, Options options) {
        this.tables = tables;
        this.options = options;
    }

    /**
     * The reading with its scenarios, if there are any.
     *
     * @param tables the text of tables in memory, by their setting
     */
    static Reading join(Reading reading, Map<String, String> tables, Options options, List<InputFile> opened)
            throws IOException {
        ScenarioFiles files = new ScenarioFiles(tables, options);
        List<NetworkFile> sources = files.open(ReadSettings.SCENARIOS, opened);
        if (sources.isEmpty()) {
            return reading;
        }
        Network network = reading.network();
        Reading.Builder account = reading.toBuilder();
        ScenarioReader reader = new ScenarioReader(network, files::areas, account);
        for (NetworkFile source : sources) {
            try {
                TableFiles.read(source, TableKind.SERIES, options, account, reader::read);
            } catch (IOException e) {
                throw InputFile.unreadable(source.name(), e);
            }
        }
        return account.build(
                SuppliesOutOfService.keepOut(reading.suppliesOutOfService(), network.withScenarios(reader.finish())));
    }

    private List<NetworkFile> open(Option<Path> setting, List<InputFile> opened) {
        List<NetworkFile> sources = new ArrayList<>();
        String inline = tables.get(setting.name());
        try {
            if (inline != null) {
                sources.add(InputFile.of(setting.name(), inline));
            }
        } catch (IOException e) {
            throw InputFile.unreadable(setting.name(), e);
        }
        for (Path file : options.isSet(setting) ? split(options.get(setting)) : List.<Path>of()) {
            try {
                sources.add(InputFile.of(file, options, opened));
            } catch (IOException e) {
                throw InputFile.unreadable(file.toString(), e);
            }
        }
        return sources;
    }

    /** Several files stand between semicolons, which a file's own name may have too. */
    private static List<Path> split(Path joined) {
        List<String> pieces = List.of(joined.toString().split(";", -1));
        List<Path> files = new ArrayList<>();
        for (int from = 0; from < pieces.size(); ) {
            int start = from;
            from = IntStream.rangeClosed(start + 1, pieces.size())
                    .filter(end -> Files.exists(Path.of(String.join(";", pieces.subList(start, end)))))
                    .findFirst()
                    .orElse(start + 1);
            files.add(Path.of(String.join(";", pieces.subList(start, from))));
        }
        return files;
    }

    /** The model has no areas, so they are read from the table of nodes when a column asks for them. */
    private Map<String, List<String>> areas() {
        if (areas == null) {
            Map<String, List<String>> found = new HashMap<>();
            for (NetworkFile nodes : open(ReadSettings.NODES, new ArrayList<>())) {
                try {
                    TableFiles.read(
                            nodes, TableKind.NODES, options, Reading.builder(""), table -> addAreas(table, found));
                } catch (IOException e) {
                    throw InputFile.unreadable(nodes.name(), e);
                }
            }
            areas = found;
        }
        return areas;
    }

    private static Table addAreas(Table nodes, Map<String, List<String>> areas) throws IOException {
        List<String> keys =
                nodes.columns().headings().stream().map(Heading::key).toList();
        int place = IntStream.range(0, keys.size())
                .filter(i -> AREA_HEADINGS.contains(keys.get(i)))
                .findFirst()
                .orElse(-1);
        if (place >= 0) {
            nodes.forEach(row -> areas.computeIfAbsent(Spelling.read(row.cell(place)), area -> new ArrayList<>())
                    .add(row.name(Field.ID)));
        }
        return nodes;
    }
}
