package org.flowrel.formats.network;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.CopyIds;
import org.flowrel.api.model.Link;
import org.flowrel.api.spi.Options;
import org.flowrel.formats.table.CapacityColumns;
import org.flowrel.formats.table.Columns;
import org.flowrel.formats.table.FailureColumns;
import org.flowrel.formats.table.FailureData;
import org.flowrel.formats.table.Field;
import org.flowrel.formats.table.ServiceStatus;
import org.flowrel.formats.table.Table;
import org.flowrel.formats.table.TableKind;
import org.flowrel.formats.table.TableRow;
import org.flowrel.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Joins a table to the links of a network, by id or by end nodes. One row serves all the parallel links between its
 * nodes, unless there is a row for each, in their order.
 */
final class LinkData {
    private record Ends(String from, String to) {}

    /** What a row says; {@link Capacity#UNKNOWN}, null, 1 and no groups where it is silent. */
    private record Data(
            long line,
            Capacity capacity,
            BigDecimal factor,
            @Nullable Capacity reverse,
            @Nullable String from,
            FailureData failure,
            List<String> groups,
            @Nullable Boolean inService,
            int circuits) {

        Link applyTo(Link link) {
            Capacity forth = capacity;
            Capacity back = reverse;
            // A row may name the ends the other way round, and its two capacities go with its own order.
            if (back != null && from != null && !from.equals(link.from())) {
                forth = back;
                back = capacity.equals(Capacity.UNKNOWN) ? oldReverse(link) : capacity;
            } else if (back == null && capacity.equals(Capacity.UNKNOWN) && link.reverseCapacity() != null) {
                back = oldReverse(link);
            }
            if (forth.equals(Capacity.UNKNOWN)) {
                forth = Capacity.scaled(link.capacity(), factor);
            }
            Link changed = failure.applyTo(link.withReverseCapacity(null), forth)
                    .withGroups(groups.isEmpty() ? link.groups() : groups)
                    .withInService(inService == null ? link.inService() : inService);
            return back == null ? changed : LinkTable.withReverse(changed.withDirected(false), back);
        }

        private Capacity oldReverse(Link link) {
            return Capacity.scaled(Objects.requireNonNullElse(link.reverseCapacity(), link.capacity()), factor);
        }
    }

    private final Table table;
    private final PartialNetwork partial;
    private final List<Link> links;
    private final Map<String, List<Integer>> byId = new HashMap<>();
    private final Map<Ends, List<Integer>> byEnds = new HashMap<>();
    private final Map<List<Integer>, List<Data>> rowsByLinks = new LinkedHashMap<>();

    private LinkData(Table table, PartialNetwork partial) {
        this.table = table;
        this.partial = partial;
        this.links = partial.links();
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            byId.computeIfAbsent(link.id(), id -> new ArrayList<>(1)).add(i);
            if (!CopyIds.original(link.id()).equals(link.id())) {
                byId.computeIfAbsent(CopyIds.original(link.id()), id -> new ArrayList<>())
                        .add(i);
            }
            index(new Ends(link.from(), link.to()), i);
            if (!link.directed() && !link.from().equals(link.to())) {
                index(new Ends(link.to(), link.from()), i);
            }
        }
    }

    private void index(Ends ends, int link) {
        if (table.columns().has(Field.FROM)) {
            byEnds.computeIfAbsent(ends, key -> new ArrayList<>(1)).add(link);
        }
    }

    static void join(Table table, PartialNetwork partial, Options options) throws IOException {
        Columns columns = table.columns();
        if (!columns.hasFailureData()
                && !columns.hasCapacity()
                && Stream.of(
                                Field.GROUPS,
                                Field.IN_SERVICE,
                                Field.OUT_OF_SERVICE,
                                Field.LENGTH,
                                Field.MTTR,
                                Field.REPAIR_RATE,
                                Field.CAPACITY_FACTOR,
                                Field.REVERSE_CAPACITY,
                                Field.CIRCUITS)
                        .noneMatch(columns::has)) {
            throw new InputException("No column has failure data, a capacity, a length or groups. Name one, as in "
                            + TableKind.LINK_DATA.flag(Field.FAILURE_PROBABILITY, "NAME") + ".")
                    .at(table.name());
        }
        LinkData join = new LinkData(table, partial);
        FailureColumns failures = new FailureColumns(table, options, partial.account());
        CapacityColumns capacities = new CapacityColumns();
        ServiceStatus status = new ServiceStatus(options);
        table.forEach(row -> join.rowsByLinks
                .computeIfAbsent(join.matches(row), key -> new ArrayList<>(1))
                .add(new Data(
                        row.number(),
                        capacities.read(row, Capacity.UNKNOWN),
                        CapacityColumns.factor(row),
                        capacities.reverse(row),
                        row.name(Field.FROM).isEmpty()
                                ? null
                                : partial.named(row.name(Field.FROM)).id(),
                        failures.read(row),
                        LinkTable.groups(row),
                        status.read(row),
                        Copies.count(row, Field.CIRCUITS))));
        status.report(table, partial.account());
        CapacityColumns.report(table, partial.account());
        join.apply();
    }

    private List<Integer> matches(TableRow row) {
        String id = row.name(Field.ID);
        List<Integer> identified = byId.get(id);
        if (row.name(Field.FROM).isEmpty() && row.name(Field.TO).isEmpty()) {
            if (identified == null) {
                throw InputException.unknown(
                        "link",
                        row.requiredName(Field.ID),
                        links.stream().map(Link::id).toList());
            }
            return identified;
        }
        Ends ends = new Ends(
                partial.named(row.requiredName(Field.FROM)).id(),
                partial.named(row.requiredName(Field.TO)).id());
        String between = "from " + Words.quote(row.name(Field.FROM)) + " to " + Words.quote(row.name(Field.TO));
        List<Integer> found = byEnds.get(ends);
        if (found == null) {
            boolean reversed = byEnds.containsKey(new Ends(ends.to(), ends.from()));
            throw new InputException("No link runs " + between
                    + (reversed ? ", only the other way. Swap the two." : ". Correct the row, or remove it."));
        }
        if (identified != null && !found.containsAll(identified)) {
            throw new InputException(
                    "The link " + Words.quote(id) + " does not run " + between + ". Correct the row, or" + " add "
                            + TableKind.LINK_DATA.flag(Field.ID, "") + " to join by end nodes alone.");
        }
        return identified == null ? found : identified;
    }

    private void apply() {
        BitSet joined = new BitSet();
        Map<Integer, Integer> circuits = new HashMap<>();
        rowsByLinks.forEach((targets, rows) -> {
            for (int i = 0; i < targets.size(); i++) {
                Data data = rows.get(rows.size() == targets.size() ? i : rows.size() - 1);
                int index = targets.get(i);
                try {
                    if (joined.get(index) || (rows.size() > 1 && rows.size() != targets.size())) {
                        throw new InputException("Several rows match the link "
                                + Words.quote(links.get(index).id())
                                + ". Give one row for all the links between two nodes, or one for each.");
                    }
                    joined.set(index);
                    links.set(index, data.applyTo(links.get(index)));
                    if (data.circuits() != 1) {
                        circuits.put(index, data.circuits());
                    }
                } catch (InputException e) {
                    throw e.at(Words.place(table.name(), data.line()));
                }
            }
        });
        String coverage =
                table.name() + " describes " + joined.cardinality() + " of " + Words.count(links.size(), "link");
        if (joined.cardinality() == links.size()) {
            partial.account().note(coverage + ".");
        } else {
            partial.account()
                    .warning(coverage + ". The others, such as "
                            + Words.quote(links.get(joined.nextClearBit(0)).id())
                            + ", stay as the network's file has them.");
        }
        Copies.expand(partial, circuits, table.name());
    }
}
