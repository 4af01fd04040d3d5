package org.flowrel.formats.pypsa;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.io.NetworkFile;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.flowrel.formats.network.PartialNetwork;
import org.flowrel.formats.table.Table;
import org.flowrel.formats.text.Numbers;
import org.flowrel.formats.text.Spelling;
import org.flowrel.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** PyPSA's time steps, and the figures that vary over them. They become scenarios, or one of them is chosen. */
final class Snapshots {
    static final String PEAK = "peak";

    private static final MathContext DIGITS = new MathContext(12);

    private final NetworkFile buses;
    private final List<String> names = new ArrayList<>();
    private final List<Double> hours = new ArrayList<>();
    private final Map<Column, double[]> figures = new LinkedHashMap<>();

    Snapshots(NetworkFile buses) throws IOException {
        this.buses = buses;
        Optional<NetworkFile> file = buses.sibling("snapshots.csv");
        if (file.isPresent()) {
            try (Table table = ComponentTable.open(file.get())) {
                List<String> header = ComponentTable.attributes(table);
                int name = Math.max(0, Math.max(header.indexOf("snapshot"), header.indexOf("timestep")));
                int weight = Math.max(header.indexOf("generators"), header.indexOf("weightings"));
                table.forEach(row ->
                        add(row.cell(name), row.has(weight) ? row.amount(weight).doubleValue() : 1));
            }
        }
    }

    private void add(String name, double weight) {
        names.add(name);
        hours.add(weight);
        ScenarioTable.requireWithinLimits(names.size(), 1);
    }

    /** How many there are; at least one. */
    int count() {
        return Math.max(names.size(), 1);
    }

    /** A series such as loads-p_set.csv: for each component that has one, a value for each snapshot. */
    Map<String, double[]> series(ComponentTable of, String attribute) throws IOException {
        Optional<NetworkFile> file = buses.sibling(of.kind() + "-" + attribute + ".csv");
        if (file.isEmpty()) {
            return Map.of();
        }
        boolean listed = !names.isEmpty();
        List<double[]> rows = new ArrayList<>();
        try (Table table = ComponentTable.open(file.get())) {
            List<String> header = table.columns().headings().stream()
                    .map(heading -> Spelling.read(heading.text()))
                    .toList();
            // The column that numbers the snapshots has no name, or else comes first.
            int[] places = IntStream.range(0, header.size())
                    .filter(i ->
                            !header.get(i).isEmpty() && (i > 0 || of.names().contains(header.get(0))))
                    .toArray();
            if (header.size() == 1 && !List.of("", "name", "snapshot").contains(header.get(0))) {
                throw new InputException(
                                "There is no column for the snapshots, or no figures beside it. Export the network again.")
                        .at(table.name());
            }
            table.forEach(row -> {
                rows.add(Arrays.stream(places)
                        .mapToDouble(i -> row.amount(i).doubleValue())
                        .toArray());
                ScenarioTable.requireWithinLimits(rows.size(), header.size());
                if (!listed) {
                    add(row.cell(0), 1);
                }
            });
            if (rows.size() != names.size()) {
                throw new InputException("There are " + Words.count(rows.size(), "row") + " for "
                                + Words.count(names.size(), "snapshot") + ". Export the network again.")
                        .at(table.name());
            }
            Map<String, double[]> series = new LinkedHashMap<>();
            for (int i = 0; i < places.length && !rows.isEmpty(); i++) {
                int column = i;
                String name = header.get(places[i]);
                if (!of.names().contains(name)) {
                    throw InputException.unknown("name", name, of.names()).at(table.name());
                }
                series.put(name, rows.stream().mapToDouble(row -> row[column]).toArray());
            }
            return series;
        }
    }

    /** Lets a figure vary. Each value is rounded to the 12 digits that survive sums and products of doubles. */
    void vary(Quantity quantity, String id, double[] values) {
        figures.put(
                new Column(quantity, id),
                Arrays.stream(values)
                        .map(value -> value > 0 && Double.isFinite(value)
                                ? new BigDecimal(value, DIGITS).doubleValue()
                                : Math.max(value, 0))
                        .toArray());
    }

    /** Gives the network the figures of one snapshot; and, unless the user chose that one, all of them as scenarios. */
    void applyTo(PartialNetwork partial, @Nullable String chosen) {
        int row = chosen == null || chosen.equals(PEAK) ? peak() : row(chosen);
        Map<String, Capacity> links = new HashMap<>();
        figures.forEach((column, values) -> {
            BigDecimal value = Numbers.plain(Double.toString(values[row]));
            switch (column.quantity()) {
                case NODE_DEMAND -> partial.put(partial.node(column.id()).withDemand(value));
                case SUPPLY_CAPACITY ->
                    partial.supplies()
                            .computeIfPresent(column.id(), (id, supply) -> supply.withCapacity(Capacity.of(value)));
                default -> links.put(column.id(), Capacity.of(value));
            }
        });
        partial.links().replaceAll(link -> link.withCapacity(links.getOrDefault(link.id(), link.capacity())));
        if (figures.isEmpty() || count() == 1) {
            return;
        }
        if (chosen != null) {
            partial.account().caveat("Of the snapshots, only " + Words.quote(names.get(row)) + " is read.");
            return;
        }
        ScenarioTable table =
                ScenarioTable.ofHours(hours.stream().mapToDouble(each -> each).toArray());
        for (Map.Entry<Column, double[]> figure : figures.entrySet()) {
            table = table.with(figure.getKey(), figure.getValue());
        }
        partial.setScenarios(labelled(withoutInheritance(table, partial)));
        partial.account()
                .caveat(
                        "The " + count()
                                + " snapshots are scenarios, weighted by their hours. For one alone, add --snapshot peak or --snapshot NAME.");
    }

    /** PyPSA's wind#2 is no copy of its wind, so an empty column keeps it from taking that one's series. */
    private ScenarioTable withoutInheritance(ScenarioTable table, PartialNetwork partial) {
        double[] empty = new double[count()];
        Arrays.fill(empty, Double.NaN);
        List<Column> all = new ArrayList<>();
        partial.links().forEach(link -> all.add(new Column(Quantity.LINK_CAPACITY, link.id())));
        partial.supplies().keySet().forEach(id -> all.add(new Column(Quantity.SUPPLY_CAPACITY, id)));
        ScenarioTable apart = table;
        for (Column column : all) {
            if (!figures.containsKey(column) && table.placeFor(column) >= 0) {
                apart = apart.with(column, empty);
            }
        }
        return apart;
    }

    private ScenarioTable labelled(ScenarioTable table) {
        try {
            return table.withTimes(names.stream()
                    .map(name -> LocalDateTime.parse(name.replace(' ', 'T') + (name.contains(":") ? "" : "T00:00")))
                    .toList());
        } catch (DateTimeParseException e) {
            return table.withNames(names);
        }
    }

    private int row(String name) {
        if (!names.contains(name)) {
            throw InputException.unknown(
                    "snapshot",
                    name,
                    Stream.concat(Stream.of(PEAK), names.stream()).toList());
        }
        return names.indexOf(name);
    }

    /** The snapshot with the greatest total demand. */
    private int peak() {
        double[] totals = new double[count()];
        figures.forEach((column, values) -> {
            for (int row = 0; column.quantity() == Quantity.NODE_DEMAND && row < totals.length; row++) {
                totals[row] += values[row];
            }
        });
        return IntStream.range(0, totals.length)
                .reduce((best, row) -> totals[row] > totals[best] ? row : best)
                .orElseThrow();
    }
}
