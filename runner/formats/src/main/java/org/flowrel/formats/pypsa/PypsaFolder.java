package org.flowrel.formats.pypsa;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.flowrel.api.InputException;
import org.flowrel.api.io.NetworkFile;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.CopyIds;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.Supply;
import org.flowrel.api.spi.Options;
import org.flowrel.formats.network.LinkTable;
import org.flowrel.formats.network.NodeTable;
import org.flowrel.formats.network.PartialNetwork;
import org.flowrel.formats.network.SupplyTable;
import org.flowrel.formats.table.ColumnMapping;
import org.flowrel.formats.table.DelimitedTable;
import org.flowrel.formats.table.Field;
import org.flowrel.formats.table.Heading;
import org.flowrel.formats.table.Table;
import org.flowrel.formats.table.TableKind;
import org.flowrel.formats.text.Numbers;
import org.flowrel.formats.text.ReadSettings;
import org.flowrel.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A PyPSA network as a transport model. Its tables are read like any others, so they may carry failure columns too.
 * PyPSA's names are unique within a table only: one that an earlier table has taken gets its kind before it.
 */
final class PypsaFolder {
    private final NetworkFile buses;
    private final Options options;
    private final PartialNetwork partial = new PartialNetwork(PypsaReader.NAME);
    private final Reading.Builder account = partial.account();
    private final Snapshots snapshots;
    private final List<Link> links = new ArrayList<>();
    private final Map<String, Supply> supplies = new LinkedHashMap<>();
    private final Set<String> suppliesOutOfService = new HashSet<>();
    private final Set<String> columnsSeen = new LinkedHashSet<>();

    PypsaFolder(NetworkFile buses, Options options) throws IOException {
        this.buses = buses;
        this.options = options;
        this.snapshots = new Snapshots(buses);
    }

    Reading read(@Nullable String snapshot) throws IOException {
        account.caveat(
                "This is a transport model: power goes wherever the ratings allow, without Kirchhoff's laws, losses"
                        + " or voltage limits. The result is therefore optimistic.");
        readBuses();
        for (String kind : List.of("lines", "transformers", "links", "generators", "storage_units")) {
            Optional<ComponentTable> table = ComponentTable.beside(buses, kind);
            if (table.isPresent()) {
                Omissions.report(table.get(), account);
                if (table.get().has("bus")) {
                    readSupplies(table.get());
                } else {
                    readBranches(table.get());
                }
            }
        }
        refuseUnknownColumns();
        links.forEach(partial::add);
        supplies.values().forEach(partial::put);
        partial.suppliesOutOfService().addAll(suppliesOutOfService);
        Optional<ComponentTable> loads = ComponentTable.beside(buses, "loads");
        if (loads.isPresent()) {
            Loads.read(loads.get(), snapshots, partial);
        }
        Omissions.report(buses, account);
        snapshots.applyTo(partial, snapshot);
        return partial.finish(buses.name());
    }

    private void readBuses() throws IOException {
        Optional<ComponentTable> network = ComponentTable.beside(buses, "network");
        boolean degrees = network.stream()
                .allMatch(table -> table.names().stream()
                        .allMatch(name -> table.text(name, "srid").matches("(4326)?")));
        boolean placed = ComponentTable.beside(buses, "buses")
                .filter(table -> table.has("x") && table.has("y"))
                .isPresent();
        // The column "generator" names a bus's slack generator.
        Options forBuses =
                options.with(ReadSettings.COLUMN, degrees && placed ? "supply=;longitude=x;latitude=y" : "supply=");
        try (Table table = DelimitedTable.open(buses, TableKind.NODES, forBuses, account)) {
            NodeTable.declare(table, partial, options);
        }
    }

    private void readBranches(ComponentTable table) throws IOException {
        int listed = partial.nodes().size();
        // Without any rating the capacities are unknown, and not the 1 of a table that people keep.
        Options chosen = columns(TableKind.LINKS, table).with(ReadSettings.DEFAULT_CAPACITY, "0");
        try (Table rows = DelimitedTable.open(table.file(), TableKind.LINKS, chosen, account)) {
            LinkTable.read(rows, partial, chosen);
        }
        partial.requireListedNodes(listed, table.file().name(), buses.name());
        Set<String> taken =
                links.stream().map(link -> CopyIds.original(link.id())).collect(Collectors.toSet());
        String prefix = prefix(table, taken);
        Map<String, double[]> limits = snapshots.series(table, table.power() + "_max_pu");
        Map<String, double[]> reverseLimits = snapshots.series(table, "p_min_pu");
        Map<String, Long> circuits = partial.links().stream()
                .collect(Collectors.groupingBy(link -> name(link.id(), table), Collectors.counting()));
        boolean controllable = table.kind().equals("links");
        for (Link read : partial.links()) {
            String name = name(read.id(), table);
            Link link = read.withId(prefix + read.id());
            if (controllable && !table.has("p_min_pu")) {
                link = link.withDirected(true);
            }
            double each = table.names().contains(name) && (limits.containsKey(name) || reverseLimits.containsKey(name))
                    ? nominal(table, name).doubleValue() / (controllable ? 1 : requireNonNull(circuits.get(name)))
                    : 0;
            links.add(varying(link, each, limits.get(name), reverseLimits.get(name), controllable));
        }
        partial.links().clear();
    }

    /** A scenario sets one capacity, so a link with a limit of its own each way gets the least that each ever is. */
    private Link varying(
            Link link,
            double nominal,
            double @Nullable [] limits,
            double @Nullable [] reverseLimits,
            boolean controllable) {
        if (reverseLimits == null && (limits == null || !controllable || link.directed())) {
            if (limits != null) {
                snapshots.vary(ScenarioTable.Quantity.LINK_CAPACITY, link.id(), times(limits, nominal));
            }
            return link;
        }
        account.warning("The limits of the two-way link " + Words.quote(link.id())
                + " vary, and each direction is given its least.");
        Capacity fixedBack =
                link.directed() ? Capacity.of(0) : Objects.requireNonNullElse(link.reverseCapacity(), link.capacity());
        return link.withDirected(false)
                .withCapacity(limits == null ? link.capacity() : least(times(limits, nominal)))
                .withReverseCapacity(reverseLimits == null ? fixedBack : least(times(reverseLimits, -nominal)));
    }

    private static Capacity least(double[] values) {
        return Capacity.of(Numbers.plain(
                Double.toString(Math.max(0, Arrays.stream(values).min().orElse(0)))));
    }

    private void readSupplies(ComponentTable table) throws IOException {
        if (!table.has(table.nominal()) && !mapping(TableKind.SUPPLIES).containsKey(Field.CAPACITY)) {
            account.warning(table.file().name()
                    + " has no p_nom, so nothing in it supplies anything. Solve the network before you export it.");
            return;
        }
        Options chosen = columns(TableKind.SUPPLIES, table);
        try (Table rows = DelimitedTable.open(table.file(), TableKind.SUPPLIES, chosen, account)) {
            SupplyTable.join(rows, partial, chosen);
            account.ignoredColumns(
                    rows.name(),
                    rows.columns().unused().stream()
                            .map(Heading::text)
                            .filter(name -> !name.equals("sign"))
                            .toList());
        }
        String prefix = prefix(table, supplies.keySet());
        Map<String, double[]> limits = snapshots.series(table, "p_max_pu");
        for (Supply supply : partial.supplies().values()) {
            String name = name(supply.id(), table);
            boolean known = table.names().contains(name);
            BigDecimal sign = !known
                    ? BigDecimal.ONE
                    : Omissions.shedsLoad(table, name)
                            ? BigDecimal.ZERO
                            : table.number(name, "sign", 1).max(BigDecimal.ZERO);
            String id = prefix + supply.id();
            supplies.put(
                    id,
                    new Supply(
                            id,
                            supply.node(),
                            Capacity.scaled(supply.capacity(), sign),
                            supply.failureProbability(),
                            supply.rates()));
            if (partial.suppliesOutOfService().remove(supply.id())) {
                suppliesOutOfService.add(id);
            }
            double[] limit = limits.get(name);
            if (limit != null && table.isOn(name, "active", true)) {
                snapshots.vary(
                        ScenarioTable.Quantity.SUPPLY_CAPACITY,
                        id,
                        times(limit, nominal(table, name).multiply(sign).doubleValue()));
            }
        }
        partial.supplies().clear();
    }

    private BigDecimal nominal(ComponentTable table, String name) {
        TableKind kind = table.has("bus") ? TableKind.SUPPLIES : TableKind.LINKS;
        return table.number(name, mapping(kind).getOrDefault(Field.CAPACITY, table.nominal()), 0);
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    /** The name of the row that an id came from. */
    private static String name(String id, ComponentTable table) {
        return table.names().contains(id) ? id : CopyIds.original(id);
    }

    private String prefix(ComponentTable table, Set<String> taken) {
        if (Collections.disjoint(table.names(), taken)) {
            return "";
        }
        String prefix = table.kind().substring(0, table.kind().length() - 1) + "-";
        account.note("Names in " + table.file().name() + " repeat those of another table, so each begins with '"
                + prefix + "'.");
        return prefix;
    }

    /** The options for one table: with the user's columns where it has them, and its own column of capacities. */
    private Options columns(TableKind kind, ComponentTable table) {
        Map<Field, String> mapping = mapping(kind);
        mapping.values()
                .removeIf(column -> !column.isEmpty()
                        && table.attributes().stream()
                                .map(Heading::of)
                                .noneMatch(heading -> heading.answersTo(column)));
        columnsSeen.addAll(table.attributes());
        if (table.has(table.nominal())) {
            mapping.putIfAbsent(Field.CAPACITY, table.nominal());
        }
        if (kind == TableKind.LINKS && options.isSet(ReadSettings.CAPACITY_ATTRIBUTE)) {
            mapping.remove(Field.CAPACITY);
        }
        mapping.putIfAbsent(
                Field.ID, table.attributes().get(Math.max(table.attributes().indexOf("name"), 0)));
        return options.with(
                ReadSettings.COLUMN,
                mapping.entrySet().stream()
                        .map(entry -> kind.setting() + "." + entry.getKey().title() + "=" + entry.getValue())
                        .collect(Collectors.joining(";")));
    }

    /** With a table of supplies, a mapping for supplies is meant for that table. */
    private Map<Field, String> mapping(TableKind kind) {
        return kind == TableKind.SUPPLIES && options.isSet(ReadSettings.SUPPLIES)
                ? new EnumMap<>(Field.class)
                : ColumnMapping.of(kind, options);
    }

    private void refuseUnknownColumns() {
        for (TableKind kind : List.of(TableKind.LINKS, TableKind.SUPPLIES)) {
            for (String column : mapping(kind).values()) {
                if (!column.isEmpty()
                        && columnsSeen.stream().map(Heading::of).noneMatch(heading -> heading.answersTo(column))) {
                    throw InputException.unknown("column", column, columnsSeen);
                }
            }
        }
    }
}
