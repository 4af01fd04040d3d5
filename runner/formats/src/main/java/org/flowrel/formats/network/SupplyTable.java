package org.flowrel.formats.network;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.CopyIds;
import org.flowrel.api.model.Supply;
import org.flowrel.api.spi.Options;
import org.flowrel.formats.table.CapacityColumns;
import org.flowrel.formats.table.FailureColumns;
import org.flowrel.formats.table.FailureData;
import org.flowrel.formats.table.Field;
import org.flowrel.formats.table.ServiceStatus;
import org.flowrel.formats.table.Table;
import org.flowrel.formats.table.TableKind;
import org.flowrel.formats.table.TableRow;
import org.flowrel.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads a table of supplies. A row with the id of a supply that the network has adds to it; any other is a new one. */
public final class SupplyTable {
    private SupplyTable() {}

    public static void join(Table table, PartialNetwork partial, Options options) throws IOException {
        FailureColumns failures = new FailureColumns(table, options, partial.account());
        CapacityColumns capacities = new CapacityColumns();
        Set<String> seen = new HashSet<>();
        int before = partial.supplies().size();
        ServiceStatus status = new ServiceStatus(options);
        Map<String, List<String>> copies =
                partial.supplies().keySet().stream().collect(Collectors.groupingBy(CopyIds::original));
        table.forEach(row -> {
            String id = row.name(Field.ID);
            if (!id.isEmpty() && !seen.add(id)) {
                throw new InputException("Two supplies have the id " + Words.quote(id) + ". Rename one, or add "
                        + TableKind.SUPPLIES.flag(Field.ID, "") + " to name them after their nodes.");
            }
            Capacity stated = capacities.stated(row, Capacity.UNKNOWN);
            FailureData failure = failures.read(row);
            int count = Copies.count(row, Field.COUNT);
            boolean inService = !Boolean.FALSE.equals(status.read(row)) && count > 0;
            for (Supply supply : described(row, id, copies.getOrDefault(id, List.of()), partial)) {
                Capacity capacity = stated.equals(Capacity.UNKNOWN) ? supply.capacity() : stated;
                if (capacity.equals(Capacity.UNKNOWN)) {
                    throw new InputException(
                            "A new supply needs a capacity. Give an amount, or 'unlimited'; or give the id"
                                    + " of a supply that the network has.");
                }
                Supply unit = failure.applyTo(
                        supply, Capacity.scaled(capacity, inService ? CapacityColumns.factor(row) : BigDecimal.ZERO));
                // A row that gives no capacity leaves a supply as much out of service as it was.
                boolean wasOut = partial.suppliesOutOfService().remove(supply.id());
                List<String> units = put(unit, count, partial);
                if (!inService || (wasOut && stated.equals(Capacity.UNKNOWN))) {
                    partial.suppliesOutOfService().addAll(units);
                }
            }
        });
        status.report(table, partial.account());
        CapacityColumns.report(table, partial.account());
        int added = partial.supplies().size() - before;
        if (before > 0 && added > 0) {
            partial.account()
                    .warning(table.name() + " adds " + Words.count(added, "supply") + " to the " + before
                            + " that the network has. To describe those instead, give their ids, such as "
                            + Words.quote(partial.supplies().keySet().iterator().next()) + ".");
        }
    }

    /** The supplies that a row is about: one that exists, all the units of an earlier row, or a new one. */
    private static List<Supply> described(TableRow row, String id, List<String> copies, PartialNetwork partial) {
        List<Supply> known = (partial.supplies().containsKey(id) ? List.of(id) : copies)
                .stream().map(partial.supplies()::get).filter(Objects::nonNull).toList();
        String node = node(row, known.isEmpty() ? null : known.get(0), partial);
        return known.isEmpty()
                ? List.of(new Supply(
                        id.isEmpty() ? freeId(node + "-" + row.number(), partial) : id, node, Capacity.UNKNOWN, null))
                : known;
    }

    /** Returns the ids of the units. */
    private static List<String> put(Supply unit, int count, PartialNetwork partial) {
        if (count <= 1) {
            partial.put(unit);
            return List.of(unit.id());
        }
        partial.supplies().remove(unit.id());
        List<String> ids = new ArrayList<>();
        for (String name : Copies.ids(unit.id(), count)) {
            String id = freeId(name, partial);
            partial.put(new Supply(id, unit.node(), unit.capacity(), unit.failureProbability(), unit.rates()));
            ids.add(id);
        }
        return ids;
    }

    /** The name itself, or the name with as many primes as make it new. */
    public static String freeId(String name, PartialNetwork partial) {
        String id = name;
        while (partial.supplies().containsKey(id)) {
            id += "'";
        }
        return id;
    }

    private static String node(TableRow row, @Nullable Supply known, PartialNetwork partial) {
        if (known == null) {
            boolean oneArea = partial.links().isEmpty() && partial.nodes().size() == 1;
            if (oneArea && row.name(Field.NODE).isEmpty()) {
                return partial.nodes().keySet().iterator().next();
            }
            if (!row.columns().has(Field.NODE)) {
                throw InputException.unknown(
                        "supply", row.name(Field.ID), partial.supplies().keySet());
            }
            return partial.named(row.requiredName(Field.NODE)).id();
        }
        if (!row.name(Field.NODE).isEmpty()
                && !partial.named(row.name(Field.NODE)).id().equals(known.node())) {
            throw new InputException("The supply " + Words.quote(known.id()) + " is at the node "
                    + Words.quote(known.node()) + ". Correct the row's id or its node.");
        }
        return known.node();
    }
}
