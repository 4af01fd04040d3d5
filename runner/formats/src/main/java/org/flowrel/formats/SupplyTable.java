package org.flowrel.formats;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Supply;
import org.flowrel.api.spi.Options;
import org.jspecify.annotations.Nullable;

/** Reads a table of supplies. A row with the id of a supply that the network has adds to it; any other is a new one. */
final class SupplyTable {
    private SupplyTable() {}

    static void join(Table table, Draft draft, Options options) throws IOException {
        FailureColumns failures = new FailureColumns(table, options, draft.account());
        CapacityColumns capacities = new CapacityColumns();
        Set<String> seen = new HashSet<>();
        int before = draft.supplies().size();
        table.forEach(row -> {
            String id = row.name(Field.ID);
            if (!id.isEmpty() && !seen.add(id)) {
                throw new InputException("Two supplies have the id " + Words.quote(id) + ". Rename one, or add "
                        + Subject.SUPPLIES.flag(Field.ID, "") + " to name them after their nodes.");
            }
            Supply known = draft.supplies().get(id);
            String node = node(row, known, draft);
            Capacity capacity = capacities.read(row, known == null ? Capacity.UNKNOWN : known.capacity());
            if (capacity.equals(Capacity.UNKNOWN)) {
                throw new InputException("A new supply needs a capacity. Give an amount, or 'unlimited'; or give the id"
                        + " of a supply that the network has.");
            }
            Double failure = failures.read(row);
            if (failure == null && known != null && !(capacity instanceof Capacity.States)) {
                failure = known.failureProbability();
            }
            Capacity available = row.truth(Field.IN_SERVICE, true) ? capacity : Capacity.of(0);
            draft.put(
                    new Supply(id.isEmpty() ? freeId(node + "-" + row.number(), draft) : id, node, available, failure));
        });
        int added = draft.supplies().size() - before;
        if (before > 0 && added > 0) {
            draft.account()
                    .warning(table.name() + " adds " + Words.count(added, "supply") + " to the " + before
                            + " that the network has. To describe those instead, give their ids, such as "
                            + Words.quote(draft.supplies().keySet().iterator().next()) + ".");
        }
    }

    /** The name itself, or the name with as many primes as make it new. */
    static String freeId(String name, Draft draft) {
        String id = name;
        while (draft.supplies().containsKey(id)) {
            id += "'";
        }
        return id;
    }

    private static String node(Row row, @Nullable Supply known, Draft draft) {
        if (known == null) {
            if (!row.columns().has(Field.NODE)) {
                throw InputException.unknown(
                        "supply", row.name(Field.ID), draft.supplies().keySet());
            }
            return draft.named(row.requiredName(Field.NODE)).id();
        }
        if (!row.name(Field.NODE).isEmpty()
                && !draft.named(row.name(Field.NODE)).id().equals(known.node())) {
            throw new InputException("The supply " + Words.quote(known.id()) + " is at the node "
                    + Words.quote(known.node()) + ". Correct the row's id or its node.");
        }
        return known.node();
    }
}
