package org.flowrel.benchmarks;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.flowrel.api.model.Supply;
import org.flowrel.api.result.Bounds;
import org.flowrel.benchmarks.Pocket.Cause;
import org.flowrel.benchmarks.Pocket.Feeder;
import org.flowrel.benchmarks.Pocket.Row;

/** A backbone, too wide for the exact methods, that feeds {@link Pocket}s whose risks are known exactly. */
record PlantedNetwork(String kind, Network network, PlantedRisks exact) {
    private static final int AMPLE = 10_000;
    private static final int HUBS = 37;
    /** Each hub is joined to those so many further round a ring, so no cut of the backbone has under six links. */
    private static final List<Integer> STRIDES = List.of(1, 6, 15);

    private static final double BACKBONE_FAILURE = 1e-5;
    /** Of the links that join a bus or a substation, of which each has three. */
    private static final double BUSBAR_FAILURE = 1e-9;

    private static final String BACKUP = "backup";

    static PlantedNetwork of(String kind, PlantedRisks exact, Random random) {
        Network.Builder network = Network.builder().supply(new Supply("plant", hub(0), Capacity.of(AMPLE), 0.0));
        for (int hub = 0; hub < HUBS; hub++) {
            for (int stride : STRIDES) {
                network.link(hub(hub), hub(hub + stride), AMPLE, BACKBONE_FAILURE);
            }
        }
        exact.causes().forEach(cause -> add(cause, network, random));
        exact.pockets().forEach(pocket -> add(pocket, network, random));
        return new PlantedNetwork(
                kind, network.build().withScenarios(exact.rows().size() > 1 ? table(exact) : null), exact);
    }

    Case asCase() {
        double truth = exact.unreliability();
        return new Case(kind, network, Question.adequacy(), new Bounds(truth, truth));
    }

    private static void add(Cause cause, Network.Builder network, Random random) {
        if (cause.isSubstation()) {
            network.node(Node.of(cause.id()).withFailureProbability(cause.probability()));
            int first = random.nextInt(HUBS);
            STRIDES.forEach(stride -> network.link(hub(first + stride), cause.id(), AMPLE, BUSBAR_FAILURE));
        } else {
            network.group(new Group(cause.id(), cause.probability()));
        }
    }

    private static void add(Pocket pocket, Network.Builder network, Random random) {
        List<String> buses = pocket.buses();
        for (int i = 0; i < buses.size(); i++) {
            network.node(Node.of(buses.get(i)).withDemand(BigDecimal.valueOf((double) pocket.demand() / buses.size())));
            for (String earlier : buses.subList(0, i)) {
                network.link(earlier, buses.get(i), AMPLE, BUSBAR_FAILURE);
            }
        }
        if (pocket.hasBackup()) {
            network.supply(new Supply(BACKUP, buses.get(0), Capacity.of(60), 0.0));
        }
        for (Feeder feeder : pocket.feeders()) {
            String bus = buses.get(random.nextInt(buses.size()));
            if (feeder.causes().isEmpty() && random.nextInt(3) == 0) {
                network.supply(new Supply(feeder.id(), bus, feeder.law().asCapacity(), null));
            } else {
                String from = ids(feeder, true).stream().findFirst().orElse(hub(random.nextInt(HUBS)));
                network.link(Link.between(feeder.id(), from, bus)
                        .withCapacity(feeder.law().asCapacity())
                        .withGroups(ids(feeder, false)));
            }
        }
    }

    private static List<String> ids(Feeder feeder, boolean ofSubstations) {
        return feeder.causes().stream()
                .filter(cause -> cause.isSubstation() == ofSubstations)
                .map(Cause::id)
                .toList();
    }

    private static ScenarioTable table(PlantedRisks exact) {
        ScenarioTable table = ScenarioTable.ofHours(column(exact, Row::hours))
                .with(Column.DEMAND_SCALE, column(exact, row -> row.percent() / 100.0))
                .with(new Column(Quantity.SUPPLY_CAPACITY, BACKUP), column(exact, Row::backup));
        for (Cause cause : exact.shared()) {
            if (!cause.isSubstation()) {
                table = table.with(
                        new Column(Quantity.GROUP_FAILURE, cause.id()),
                        column(exact, row -> row.probabilities(List.of(cause))[0]));
            }
        }
        return table;
    }

    private static double[] column(PlantedRisks exact, ToDoubleFunction<Row> cell) {
        return exact.rows().stream().mapToDouble(cell).toArray();
    }

    private static String hub(int number) {
        return "hub" + number % HUBS;
    }
}
