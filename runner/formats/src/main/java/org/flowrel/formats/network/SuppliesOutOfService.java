package org.flowrel.formats.network;

import java.util.Set;
import java.util.stream.IntStream;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.flowrel.api.model.Supply;

/** A supply that is out of service has the capacity 0, which a column of the scenarios would replace. */
public final class SuppliesOutOfService {
    private SuppliesOutOfService() {}

    /** The network in whose scenarios these supplies give nothing, while their copies in service keep their figures. */
    public static Network keepOut(Set<String> ids, Network network) {
        ScenarioTable given = network.scenarios();
        if (given == null) {
            return network;
        }
        ScenarioTable table = given;
        for (Supply supply : network.supplies()) {
            Column own = new Column(Quantity.SUPPLY_CAPACITY, supply.id());
            int place = given.placeFor(own);
            if (place >= 0 && ids.contains(supply.id())) {
                table = table.with(own, new double[given.rows()]);
            } else if (place >= 0 && ids.contains(given.columns().get(place).id())) {
                table = table.with(
                        own,
                        IntStream.range(0, given.rows())
                                .mapToDouble(row -> given.value(place, row))
                                .toArray());
            }
        }
        return network.withScenarios(table);
    }
}
