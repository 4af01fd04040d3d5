package org.flowrel.formats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.flowrel.api.InputException;
import org.flowrel.api.io.NetworkFile;
import org.flowrel.api.io.NetworkReader;
import org.flowrel.api.io.Reading;
import org.flowrel.api.io.SideTable;
import org.flowrel.api.io.TableForm;
import org.flowrel.api.spi.Option;
import org.flowrel.api.spi.Options;
import org.flowrel.formats.csv.CsvReader;
import org.flowrel.formats.epanet.EpanetReader;
import org.flowrel.formats.gmns.GmnsReader;
import org.flowrel.formats.network.PartialNetwork;
import org.flowrel.formats.network.SideTables;
import org.flowrel.formats.pypsa.PypsaReader;
import org.flowrel.formats.table.ColumnReport;
import org.flowrel.formats.table.TableKind;
import org.flowrel.formats.text.InputFile;
import org.flowrel.formats.text.ReadSettings;
import org.jspecify.annotations.Nullable;

/** Opens a network file with the reader that recognises it, joins its side tables and applies the settings. */
public final class NetworkFiles {
    /** The settings for every format, named like the command line's flags. A repeated one joins its values with ';'. */
    public static final List<Option<?>> SETTINGS = ReadSettings.ALL;

    private final List<NetworkReader> readers;

    public NetworkFiles(List<NetworkReader> readers) {
        this.readers = List.copyOf(readers);
    }

    /** {@link #SETTINGS}, and then the readers' own options. */
    public List<Option<?>> settings() {
        List<Option<?>> settings = new ArrayList<>(SETTINGS);
        readers.forEach(reader -> settings.addAll(reader.options()));
        return settings;
    }

    /** Whether a setting's value is a path. */
    public static boolean namesFile(Option<?> setting) {
        return setting.defaultValue() instanceof Path;
    }

    /** Reads a file, or a PyPSA or GMNS folder. The settings are by name, with {@code "true"} for a flag. */
    public Reading read(Path file, Map<String, String> settings) {
        Options given = options(settings);
        boolean isFolder = Files.isDirectory(file);
        Path first = isFolder ? firstFile(file) : file;
        Options options = isFolder && !given.isSet(ReadSettings.READER)
                ? given.with(
                        ReadSettings.READER, first.endsWith(PypsaReader.BUSES) ? PypsaReader.NAME : GmnsReader.NAME)
                : given;
        List<InputFile> opened = new ArrayList<>();
        return guarded(file.toString(), () -> read(InputFile.of(first, options, opened), Map.of(), options, opened));
    }

    /** The file from which a reader finds the others in a folder. */
    private static Path firstFile(Path folder) {
        return Stream.of(PypsaReader.BUSES, GmnsReader.NODES)
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                "'" + folder
                                        + "' is a folder, but neither PyPSA's, with buses.csv, nor one of GMNS, with node.csv. Name a file in it."));
    }

    /**
     * Reads a network in any text format from memory.
     *
     * @param name what messages call it
     * @param tables the text of side tables, by the setting that would name their file, such as {@code nodes}
     */
    public Reading read(String name, String text, Map<String, String> tables, Map<String, String> settings) {
        Options options = options(settings);
        List<String> kinds = SETTINGS.stream()
                .filter(NetworkFiles::namesFile)
                .map(Option::name)
                .toList();
        for (String kind : tables.keySet()) {
            if (!kinds.contains(kind)) {
                throw InputException.unknown("table", kind, kinds);
            }
        }
        return guarded(name, () -> read(InputFile.of(name, text), tables, options, new ArrayList<>()));
    }

    /**
     * Reads an analysis's own table.
     *
     * @param name what messages call it, unless it is a file
     * @param fileOrText the file's name, or else the table's text, which has a line break
     */
    public SideTable sideTable(String name, String fileOrText, TableForm form, Map<String, String> settings) {
        Options options = options(settings);
        try {
            InputFile source = fileOrText.contains("\n")
                    ? InputFile.of(name, fileOrText)
                    : InputFile.of(ReadSettings.path(fileOrText), options, new ArrayList<>());
            return AnalysisTable.read(source, form, options);
        } catch (IOException e) {
            throw InputFile.unreadable(fileOrText, e);
        } catch (UncheckedIOException e) {
            throw InputFile.unreadable(fileOrText, requireNonNull(e.getCause()));
        }
    }

    /** Rows in memory, each from column names to values, as the text of a table. Row n becomes line n + 1. */
    public static String table(List<? extends Map<String, ?>> rows) {
        List<String> header =
                rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
        List<List<String>> lines = new ArrayList<>(List.of(header));
        rows.forEach(row ->
                lines.add(header.stream().map(column -> cell(row.get(column))).toList()));
        return lines.stream()
                .map(line -> CSVFormat.DEFAULT.format(line.toArray()))
                .collect(Collectors.joining("\n"));
    }

    /** A list, such as a link's groups, is its items; a map, such as its states, is its pairs. */
    private static String cell(@Nullable Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().map(String::valueOf).collect(Collectors.joining(" "));
        }
        if (value instanceof Map<?, ?> pairs) {
            return cell(pairs.entrySet().stream()
                    .map(pair -> pair.getKey() + ":" + pair.getValue())
                    .toList());
        }
        return value == null ? "" : value.toString();
    }

    private Reading read(InputFile source, Map<String, String> tables, Options options, List<InputFile> opened)
            throws IOException {
        NetworkReader reader = reader(source, options);
        Reading reading = reader.read(source, options);
        if (SETTINGS.stream().anyMatch(options::isSet) || !tables.isEmpty()) {
            PartialNetwork partial = new PartialNetwork(reading);
            join(ReadSettings.NODES, TableKind.NODES, tables, partial, options, opened);
            join(ReadSettings.SUPPLIES, TableKind.SUPPLIES, tables, partial, options, opened);
            join(ReadSettings.LINK_DATA, TableKind.LINK_DATA, tables, partial, options, opened);
            join(ReadSettings.GROUPS, TableKind.GROUPS, tables, partial, options, opened);
            Overrides.apply(partial, options);
            // Segments gather the links' failure data, and can themselves be taken out.
            join(ReadSettings.VALVES, TableKind.VALVES, tables, partial, options, opened);
            Removals.apply(options.get(ReadSettings.WITHOUT), partial);
            reading = ScenarioFiles.join(partial.finish(source.name()), tables, options, opened);
        }
        if (reading.network().links().isEmpty() && reading.network().supplies().isEmpty()) {
            throw new InputException("There are no links. Check that this is the network's file, and whole."
                            + (reading.network().nodes().size() == 1 ? " For one area, add --supplies FILE." : ""))
                    .at(source.name());
        }
        Reading.Builder account = reading.toBuilder();
        LikelyMistakes.report(reading.network(), options, account);
        boolean hasValves = options.isSet(ReadSettings.VALVES) || tables.containsKey(ReadSettings.VALVES.name());
        if (hasValves) {
            ValveSegments.refuseLinkScenarios(reading.network());
        } else if (reader instanceof EpanetReader) {
            account.caveat(ValveSegments.WITHOUT_VALVES);
        }
        if (!reading.ignoredColumns().isEmpty()) {
            account.caveat(ColumnReport.ignored(reading.ignoredColumns()));
        }
        reportIdleOptions(reader, options, account);
        for (InputFile each : opened) {
            each.stored().ifPresent(account::file);
            if (each.guessedEncoding()) {
                LikelyMistakes.reportGuessedEncoding(each.name(), reading.network(), account);
            }
        }
        return account.build(reading.network());
    }

    private static void join(
            Option<Path> setting,
            TableKind kind,
            Map<String, String> tables,
            PartialNetwork partial,
            Options options,
            List<InputFile> opened)
            throws IOException {
        String inline = tables.get(setting.name());
        if (inline != null) {
            join(InputFile.of(setting.name(), inline), kind, partial, options);
        }
        if (inline == null && !options.isSet(setting)) {
            SideTables.refuseIdleMapping(kind, partial, options);
        }
        if (options.isSet(setting)) {
            Path file = options.get(setting);
            try {
                join(InputFile.of(file, options, opened), kind, partial, options);
            } catch (IOException e) {
                throw InputFile.unreadable(file.toString(), e);
            }
        }
    }

    private static void join(NetworkFile file, TableKind kind, PartialNetwork partial, Options options)
            throws IOException {
        TableFiles.read(file, kind, options, partial.account(), table -> {
            if (kind == TableKind.VALVES) {
                ValveSegments.apply(table, partial);
            } else {
                SideTables.join(table, partial, options);
            }
            return partial;
        });
    }

    private NetworkReader reader(InputFile source, Options options) {
        List<String> names = readers.stream().map(NetworkReader::name).toList();
        if (options.isSet(ReadSettings.READER)) {
            String name = options.get(ReadSettings.READER);
            if (!names.contains(name)) {
                throw InputException.unknown("reader", name, names);
            }
            return readers.get(names.indexOf(name));
        }
        NetworkReader fallback = null;
        for (NetworkReader reader : readers) {
            NetworkReader.Match match = reader.match(source);
            if (match == NetworkReader.Match.CERTAIN) {
                return reader;
            }
            // The table reader would try anything, so any other reader's guess comes first.
            if (match == NetworkReader.Match.POSSIBLE && (fallback == null || fallback instanceof CsvReader)) {
                fallback = reader;
            }
        }
        if (fallback == null) {
            throw new InputException("No reader recognises it. The readers are: " + String.join(", ", names) + ".")
                    .at(source.name());
        }
        return fallback;
    }

    private void reportIdleOptions(NetworkReader used, Options options, Reading.Builder account) {
        for (NetworkReader reader : readers) {
            for (Option<?> option : reader.options()) {
                if (options.isSet(option) && !used.options().contains(option)) {
                    account.warning("--" + option.name() + " has no effect: it is for " + reader.name()
                            + " files, and this one is " + used.name() + ".");
                }
            }
        }
    }

    private Options options(Map<String, String> values) {
        List<Option<?>> known = settings();
        List<String> names = known.stream().map(Option::name).toList();
        Options options = Options.DEFAULTS;
        for (Map.Entry<String, String> value : new TreeMap<>(values).entrySet()) {
            if (!names.contains(value.getKey())) {
                throw InputException.unknown("network setting", value.getKey(), names);
            }
            for (Option<?> option : known) {
                if (option.name().equals(value.getKey())) {
                    options = options.with(option, value.getValue());
                }
            }
        }
        return options;
    }

    private interface Attempt {
        Reading read() throws IOException;
    }

    private static Reading guarded(String name, Attempt attempt) {
        try {
            return attempt.read();
        } catch (IOException e) {
            throw InputFile.unreadable(name, e);
        } catch (UncheckedIOException e) {
            throw InputFile.unreadable(name, requireNonNull(e.getCause()));
        }
    }
}
