package org.flowrel.api.problem;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import org.flowrel.api.InputException;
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
import org.flowrel.api.problem.Component.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a network with scenarios. Its <em>outline</em>, with each demand and capacity at its peak and each failure
 * probability at its mean, gives the nodes, arcs and unit. Each component that varies then gets a rule for its law.
 */
final class ScenarioCompilation {
    private record Key(Kind kind, String id) {}

    /** An amount in each row, all of which are whole with this many decimals. */
    private record Amounts(IntToDoubleFunction inRow, int decimals) {}

    private record Variation(Capacity outline, @Nullable Amounts amounts, IntToDoubleFunction failure) {}

    private final ScenarioTable table;
    private final Network network;
    private final Question question;
    private final Map<Key, Variation> variations = new HashMap<>();
    private final List<BigDecimal> amounts;
    private final ScenarioSeries scale;
    private final BigDecimal peakScale;

    ScenarioCompilation(Network network, ScenarioTable table, Question question, List<BigDecimal> moreAmounts) {
        this.table = table;
        this.network = network;
        this.question = question;
        this.amounts = new ArrayList<>(moreAmounts);
        this.scale = series(Quantity.DEMAND_SCALE, "", 1.0);
        this.peakScale = scale.peak();
    }

    Problem problem() {
        boolean hasAmounts = question instanceof Question.Flow || question instanceof Question.Adequacy;
        if (hasAmounts && peakScale.signum() == 0) {
            throw new InputException("The demand scale is 0 in every scenario, so nothing is asked. Check its column.");
        }
        Network outline = new Network(
                network.nodes().stream().map(this::outline).toList(),
                network.links().stream().map(this::outline).toList(),
                network.supplies().stream().map(this::outline).toList(),
                network.groups().stream().map(this::outline).toList());
        Question peak = question;
        Amounts pooled = null;
        if (question instanceof Question.Flow flow) {
            peak = new Question.Flow(flow.sources(), flow.sinks(), flow.demand().multiply(peakScale));
            double demand = flow.demand().doubleValue();
            pooled = amounts(row -> demand * scale.at(row), flow.demand().scale() + peakScale.scale());
        }
        Problem problem = new Compilation(outline, peak, amounts).problem();
        Map<Integer, IntFunction<Distribution>> laws = new HashMap<>();
        List<IntToLongFunction> demands = new ArrayList<>();
        for (int number = 0; number < problem.componentCount(); number++) {
            Component component = problem.component(number);
            Variation variation = variations.get(new Key(component.kind(), component.id()));
            if (variation != null) {
                laws.put(number, hasAmounts ? law(variation, component, problem) : reachLaw(variation, problem));
            }
            if (component.kind() == Kind.DEMAND && hasAmounts) {
                demands.add(
                        variation == null
                                ? row -> component.distribution().highest()
                                : units(Objects.requireNonNull(variation.amounts()), problem));
            }
        }
        if (demands.isEmpty()) {
            demands.add(pooled == null ? row -> problem.demand() : units(pooled, problem));
        }
        Problem noted = problem.withNotes(idleColumns(hasAmounts));
        return noted.with(new ScenarioLaws(table, noted, laws, demands));
    }

    private Node outline(Node node) {
        ScenarioSeries failure =
                failure(Quantity.NODE_FAILURE, node.id(), node.throughput(), node.failureProbability());
        Node outline = node;
        if (failure.varies()) {
            variations.put(new Key(Kind.NODE, node.id()), new Variation(node.throughput(), null, failure::at));
            outline = node.withFailureProbability(failure.mean());
        }
        ScenarioSeries demand =
                series(Quantity.NODE_DEMAND, node.id(), node.demand().doubleValue());
        if (question instanceof Question.Adequacy adequacy && (demand.varies() || scale.varies())) {
            BigDecimal peak = (demand.varies() ? demand.peak() : node.demand()).multiply(peakScale);
            double factor = adequacy.demandScale().doubleValue();
            Amounts demands = amounts(
                    row -> demand.at(row) * scale.at(row) * factor,
                    peak.scale() + adequacy.demandScale().scale());
            variations.put(new Key(Kind.DEMAND, node.id()), new Variation(Capacity.of(peak), demands, row -> 0));
            outline = outline.withDemand(peak);
        }
        return outline;
    }

    private Link outline(Link link) {
        ScenarioSeries failure = failure(Quantity.LINK_FAILURE, link.id(), link.capacity(), link.failureProbability());
        if (link.reverseCapacity() != null && table.placeFor(new Column(Quantity.LINK_CAPACITY, link.id())) >= 0) {
            throw new InputException("The scenarios set the capacity of link " + link.id()
                    + ", which has another in reverse. Make it a one-way link for each direction, in one group.");
        }
        Link outline = link.withCapacity(vary(Kind.LINK, Quantity.LINK_CAPACITY, link.id(), link.capacity(), failure));
        return failure.varies() ? outline.withFailureProbability(failure.mean()) : outline;
    }

    private Supply outline(Supply supply) {
        String id = supply.id();
        ScenarioSeries failure = failure(Quantity.SUPPLY_FAILURE, id, supply.capacity(), supply.failureProbability());
        Supply outline =
                supply.withCapacity(vary(Kind.SUPPLY, Quantity.SUPPLY_CAPACITY, id, supply.capacity(), failure));
        return failure.varies() ? outline.withFailureProbability(failure.mean()) : outline;
    }

    private Group outline(Group group) {
        ScenarioSeries failure = series(Quantity.GROUP_FAILURE, group.id(), group.failureProbability());
        if (!failure.varies()) {
            return group;
        }
        variations.put(new Key(Kind.GROUP, group.id()), new Variation(Capacity.UNLIMITED, null, failure::at));
        return group.withFailureProbability(failure.mean());
    }

    /** Records how a link or a supply varies, and returns its capacity in the outline. */
    private Capacity vary(Kind kind, Quantity quantity, String id, Capacity own, ScenarioSeries failure) {
        double amount = own instanceof Capacity.Fixed fixed
                ? fixed.amount().doubleValue()
                : own.equals(Capacity.UNLIMITED) ? Double.POSITIVE_INFINITY : Double.NaN;
        ScenarioSeries capacity = series(quantity, id, amount);
        if (!capacity.varies()) {
            if (failure.varies()) {
                variations.put(new Key(kind, id), new Variation(own, null, failure::at));
            }
            return own;
        }
        if (own instanceof Capacity.States || own instanceof Capacity.Uniform) {
            throw new InputException("The scenarios set " + new Column(quantity, id) + ", which has states or a range."
                    + " Give it one capacity and a failure probability, or drop the column.");
        }
        requireKnown(capacity, quantity, id);
        BigDecimal peak = capacity.peak();
        amounts.add(peak);
        Capacity outline = Double.isInfinite(capacity.highest()) ? Capacity.UNLIMITED : Capacity.of(peak);
        variations.put(new Key(kind, id), new Variation(outline, amounts(capacity::at, peak.scale()), failure::at));
        return outline;
    }

    private ScenarioSeries failure(Quantity quantity, String id, Capacity capacity, @Nullable Double own) {
        // A node or a supply without failure data never fails, but that is never assumed of one link among others.
        boolean needsOwn = quantity == Quantity.LINK_FAILURE && table.placeFor(new Column(quantity, id)) >= 0;
        ScenarioSeries failure = series(quantity, id, Objects.requireNonNullElse(own, needsOwn ? Double.NaN : 0));
        if (failure.varies() && capacity instanceof Capacity.States) {
            throw new InputException("The scenarios set " + new Column(quantity, id) + ", which has states."
                    + " Put it in a shared-risk group, and set that group's failure probability.");
        }
        requireKnown(failure, quantity, id);
        return failure;
    }

    private void requireKnown(ScenarioSeries series, Quantity quantity, String id) {
        int row = series.firstUnknown();
        if (row >= 0) {
            throw new InputException("The scenario '" + table.label(row) + "' leaves " + new Column(quantity, id)
                    + " empty, and the network has none to keep. Fill the cell, or give the network that figure.");
        }
    }

    private ScenarioSeries series(Quantity quantity, String id, double own) {
        return new ScenarioSeries(table, table.placeFor(new Column(quantity, id)), own);
    }

    private Amounts amounts(IntToDoubleFunction inRow, int decimals) {
        amounts.add(BigDecimal.ONE.movePointLeft(decimals));
        return new Amounts(inRow, decimals);
    }

    private static IntFunction<Distribution> law(Variation variation, Component outline, Problem problem) {
        IntToDoubleFunction failure = variation.failure();
        if (variation.amounts() != null) {
            IntToLongFunction capacity = units(variation.amounts(), problem);
            return row -> Distribution.twoState(capacity.applyAsLong(row), failure.applyAsDouble(row));
        }
        if (outline.distribution() instanceof UniformDistribution range) {
            return row -> Distribution.uniform(range.first(), range.highest() + 1, failure.applyAsDouble(row));
        }
        return row -> Distribution.twoState(outline.distribution().highest(), failure.applyAsDouble(row));
    }

    /** Where only reach matters, any capacity above zero carries the whole demand. */
    private static IntFunction<Distribution> reachLaw(Variation variation, Problem problem) {
        Amounts amounts = variation.amounts();
        boolean neverCarries = amounts == null && variation.outline().equals(Capacity.of(0));
        return row -> {
            boolean carries = amounts == null ? !neverCarries : amounts.inRow().applyAsDouble(row) > 0;
            return Distribution.twoState(
                    carries ? problem.demand() : 0, variation.failure().applyAsDouble(row));
        };
    }

    /** Rounding at the amounts' own decimals, and scaling up in whole numbers, keeps 0.7 + 0.1 equal to 0.8. */
    private static IntToLongFunction units(Amounts amounts, Problem problem) {
        int decimals = Math.min(amounts.decimals(), problem.decimals());
        double power = Math.pow(10, decimals);
        long rest = BigDecimal.ONE
                .movePointRight(Math.min(18, problem.decimals() - decimals))
                .longValue();
        return row -> {
            double amount = amounts.inRow().applyAsDouble(row);
            return Double.isInfinite(amount)
                    ? Problem.UNLIMITED
                    : Math.max(Math.round(amount * power) * rest, amount > 0 ? 1 : 0);
        };
    }

    private List<String> idleColumns(boolean hasAmounts) {
        boolean adequacy = question instanceof Question.Adequacy;
        List<Column> idle = table.columns().stream()
                .filter(column -> switch (column.quantity()) {
                    case DEMAND_SCALE -> !hasAmounts;
                    case NODE_DEMAND, SUPPLY_CAPACITY, SUPPLY_FAILURE -> !adequacy;
                    default -> false;
                })
                .toList();
        if (idle.isEmpty()) {
            return List.of();
        }
        return List.of("This question makes no use of " + idle.get(0)
                + (idle.size() > 1 ? " and " + (idle.size() - 1) + " more columns" : "") + " in the scenarios."
                + " Leave out --source, --sink and --terminals to ask whether the supplies meet the demands.");
    }
}
