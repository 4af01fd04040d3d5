package org.flowrel.benchmarks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.model.Supply;
import org.flowrel.api.result.Bounds;

/**
 * A tree of areas, each with its own units and load, that help one another over ties of limited capacity. There is no backbone: no link
 * carries more than a few percent of the demand. Every connected set of areas is a cut, and no single area carries much of the risk.
 * Two circuits of each tie share their towers, and each of two pipelines fuels units in areas all over the tree.
 *
 * <p>Given the pipelines' state, the law of what a branch can spare or must import follows from those of its own branches.
 */
final class Interconnection {
    private static final int PIPELINES = 2;
    private static final int NO_PIPELINE = -1;
    private static final int CIRCUITS = 3;
    private static final int STEPS = 1000;

    private record Unit(CapacityLaw law, int pipeline) {}

    /** An area and its tie to its parent, which comes before it. The first area has a tie of no capacity. */
    private record Area(int parent, List<Unit> units, int circuit, double circuitFailure, double towerFailure) {
        CapacityLaw generation(int pipelinesDown) {
            return units.stream()
                    .filter(unit -> unit.pipeline() == NO_PIPELINE || !Outcomes.happens(unit.pipeline(), pipelinesDown))
                    .map(Unit::law)
                    .reduce(CapacityLaw.NOTHING, CapacityLaw::plus);
        }

        CapacityLaw tie() {
            CapacityLaw one = CapacityLaw.twoState(circuit, circuitFailure);
            CapacityLaw two = one.plus(one);
            double[] onTowers = IntStream.rangeClosed(0, two.highest())
                    .mapToDouble(amount -> (1 - towerFailure) * two.at(amount) + (amount == 0 ? towerFailure : 0))
                    .toArray();
            return new CapacityLaw(onTowers).plus(one);
        }
    }

    private final List<Area> areas = new ArrayList<>();
    private final double[] pipelineFailures;

    private Interconnection(SplittableRandom random, int size, double rarity) {
        pipelineFailures = random.doubles(PIPELINES, 2, 4)
                .map(digits -> Math.pow(10, -digits * rarity))
                .toArray();
        for (int area = 0; area < size; area++) {
            List<Unit> units = new ArrayList<>();
            for (int left = random.nextInt(7, 13); left > 0; left--) {
                int rating = random.nextInt(8, 48);
                double outage = random.nextDouble(0.02, 0.1);
                CapacityLaw law = random.nextInt(4) == 0
                        ? CapacityLaw.of(new int[] {rating / 4, rating / 2, rating}, outage, 0.3)
                        : CapacityLaw.twoState(rating, outage);
                units.add(new Unit(law, random.nextInt(8) == 0 ? random.nextInt(PIPELINES) : NO_PIPELINE));
            }
            areas.add(new Area(
                    area == 0 ? 0 : random.nextInt(Math.max(0, area - 5), area),
                    units,
                    area == 0 ? 0 : random.nextInt(30, 70),
                    Math.pow(10, -random.nextDouble(2.5, 3.5) * rarity),
                    Math.pow(10, -random.nextDouble(4, 6) * rarity)));
        }
    }

    static Case draw(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double aim = Math.pow(10, -random.nextDouble(6, 12));
        return new Interconnection(random, random.nextInt(40, 80), 1).loadedTo(aim);
    }

    /** A small one that fails often enough for crude sampling. */
    static Case drawUnreliable(long seed) {
        return new Interconnection(new SplittableRandom(seed), 8, 0.25).loadedTo(0.1);
    }

    /** Each load is one share of the area's units, but no more than leaves the area alone a small part of the risk. */
    private Case loadedTo(double aim) {
        int[] limits = IntStream.range(0, areas.size())
                .map(area -> limit(area, aim / 10 / areas.size()))
                .toArray();
        int share = Bisection.largest(STEPS, tried -> unreliability(loads(tried, limits)) <= aim);
        int[] loads = loads(share, limits);
        double truth = unreliability(loads);
        return new Case(areas.size() + " areas", network(loads), Question.adequacy(), new Bounds(truth, truth));
    }

    private int limit(int area, double risk) {
        CapacityLaw ties = IntStream.range(1, areas.size())
                .filter(other -> other == area || areas.get(other).parent() == area)
                .mapToObj(other -> areas.get(other).tie())
                .reduce(CapacityLaw.NOTHING, CapacityLaw::plus);
        List<CapacityLaw> totals = IntStream.range(0, 1 << PIPELINES)
                .mapToObj(down -> areas.get(area).generation(down).plus(ties))
                .toList();
        return Bisection.largest(
                totals.get(0).highest(),
                load -> Outcomes.mean(pipelineFailures, down -> totals.get(down).below(load)) <= risk);
    }

    private int[] loads(int share, int[] limits) {
        return IntStream.range(0, areas.size())
                .map(area ->
                        Math.min(limits[area], areas.get(area).generation(0).highest() * share / STEPS))
                .toArray();
    }

    private double unreliability(int[] loads) {
        return Outcomes.mean(pipelineFailures, down -> unreliability(loads, down));
    }

    /**
     * From the leaves to the root. An area's balance is its entry of {@code held} less that of {@code owed}. The laws leave out the
     * states in which a branch has failed already.
     */
    private double unreliability(int[] loads, int pipelinesDown) {
        CapacityLaw[] held =
                areas.stream().map(area -> area.generation(pipelinesDown)).toArray(CapacityLaw[]::new);
        int[] owed = loads.clone();
        double[] failed = new double[areas.size()];
        for (int area = areas.size() - 1; area > 0; area--) {
            CapacityLaw tie = areas.get(area).tie();
            int most = tie.highest();
            double[] passed = new double[2 * most + 1];
            for (int capacity = 0; capacity <= most; capacity += areas.get(area).circuit()) {
                failed[area] += tie.at(capacity) * held[area].below(owed[area] - capacity);
                for (int amount = Math.max(0, owed[area] - capacity); amount <= held[area].highest(); amount++) {
                    passed[most + Math.min(capacity, amount - owed[area])] += tie.at(capacity) * held[area].at(amount);
                }
            }
            int parent = areas.get(area).parent();
            held[parent] = held[parent].plus(new CapacityLaw(passed));
            owed[parent] += most;
            failed[parent] = Outcomes.either(failed[parent], failed[area]);
        }
        return failed[0] + held[0].below(owed[0]);
    }

    private Network network(int[] loads) {
        Network.Builder network = Network.builder();
        IntStream.range(0, PIPELINES)
                .forEach(pipeline -> network.group(new Group("pipeline" + pipeline, pipelineFailures[pipeline])));
        for (int number = 0; number < areas.size(); number++) {
            Area area = areas.get(number);
            String id = "area" + number;
            network.node(Node.of(id).withDemand(BigDecimal.valueOf(loads[number])));
            for (int i = 0; i < area.units().size(); i++) {
                add(area.units().get(i), id + "-unit" + i, id, network);
            }
            if (number > 0) {
                network.group(new Group(id + "-towers", area.towerFailure()));
                for (int i = 0; i < CIRCUITS; i++) {
                    network.link(Link.between(id + "-circuit" + i, "area" + area.parent(), id)
                            .withCapacity(Capacity.of(area.circuit()))
                            .withFailureProbability(area.circuitFailure())
                            .withGroups(i < 2 ? List.of(id + "-towers") : List.of()));
                }
            }
        }
        return network.build();
    }

    /** Only links have groups, so a unit on a pipeline stands behind one. */
    private static void add(Unit unit, String id, String area, Network.Builder network) {
        boolean piped = unit.pipeline() != NO_PIPELINE;
        network.supply(new Supply(id, piped ? id : area, unit.law().asCapacity(), null));
        if (piped) {
            network.link(Link.between(id + "-fuel", id, area)
                    .withCapacity(Capacity.of(unit.law().highest()))
                    .withFailureProbability(0.0)
                    .withGroups(List.of("pipeline" + unit.pipeline())));
        }
    }
}
