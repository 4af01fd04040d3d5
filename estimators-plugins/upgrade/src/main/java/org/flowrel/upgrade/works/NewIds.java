package org.flowrel.upgrade.works;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowrel.api.model.CopyIds;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.flowrel.api.model.Supply;
import org.jspecify.annotations.Nullable;

/**
 * Names the links, or the supplies, that works add. An id decides which columns of the scenarios hold, both here and when
 * the upgraded network is read again. So a copy is named as one, and nothing else is.
 */
final class NewIds {
    /** Today's ids, and those of the rows that they are copies of. */
    private final Set<String> today = new HashSet<>();

    private final Set<String> added = new HashSet<>();
    private final @Nullable ScenarioTable scenarios;
    private final List<Quantity> quantities;

    private NewIds(Network network, Stream<String> ids, Quantity... quantities) {
        ids.map(CopyIds::withOriginals).forEach(today::addAll);
        this.scenarios = network.scenarios();
        this.quantities = List.of(quantities);
    }

    static NewIds forLinks(Network network) {
        return new NewIds(
                network, network.links().stream().map(Link::id), Quantity.LINK_CAPACITY, Quantity.LINK_FAILURE);
    }

    static NewIds forSupplies(Network network) {
        return new NewIds(
                network,
                network.supplies().stream().map(Supply::id),
                Quantity.SUPPLY_CAPACITY,
                Quantity.SUPPLY_FAILURE);
    }

    /** For something that is like nothing of today's: the name, with as many primes as make it new. */
    String unrelated(String name) {
        String id = name;
        while (CopyIds.withOriginals(id).stream().anyMatch(today::contains) || !added.add(id)) {
            id += "'";
        }
        return id;
    }

    /** L1#2 for a copy of L1. For one of L1#1 it is L1#3 or the next free, unless only L1#1#2 would get its columns. */
    String copyOf(String model) {
        String row = CopyIds.original(model);
        String stem = hasSameColumns(model, row) ? row : model;
        String id = IntStream.iterate(2, number -> number + 1)
                .mapToObj(number -> CopyIds.of(stem, number))
                .filter(each -> !today.contains(each) && !added.contains(each) && hasSameColumns(model, each))
                .findFirst()
                .orElseThrow();
        added.add(id);
        return id;
    }

    private boolean hasSameColumns(String one, String other) {
        ScenarioTable table = scenarios;
        return table == null
                || quantities.stream()
                        .allMatch(quantity -> table.placeFor(new Column(quantity, one))
                                == table.placeFor(new Column(quantity, other)));
    }
}
