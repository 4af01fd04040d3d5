package org.flowrel.formats.scenarios;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.CopyIds;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.flowrel.formats.scenarios.ScenarioHeadings.Meaning;
import org.flowrel.formats.scenarios.ScenarioHeadings.Setting;
import org.flowrel.formats.scenarios.ScenarioHeadings.SharedDemand;
import org.flowrel.formats.scenarios.ScenarioHeadings.Weight;
import org.flowrel.formats.table.Table;
import org.flowrel.formats.text.Words;

/** Reads files of scenarios, and joins them row by row into one table. */
public final class ScenarioReader {
    /** A shared demand is split into parts with this many digits, so that they add up to it exactly. */
    private static final int SHARE_DIGITS = 10;

    private final Network network;
    private final ScenarioHeadings headings;
    private final Reading.Builder account;
    private final List<ScenarioSheet> sheets = new ArrayList<>();
    private final Map<Column, String> setBy = new HashMap<>();

    /** @param areas the ids of each area's nodes, asked for only if a heading names nothing else */
    public ScenarioReader(Network network, Supplier<Map<String, List<String>>> areas, Reading.Builder account) {
        this.network = network;
        this.headings = new ScenarioHeadings(network, areas);
        this.account = account;
    }

    /** Reads one more file. */
    public ScenarioReader read(Table table) throws IOException {
        int columns = sheets.stream().mapToInt(sheet -> sheet.figures.size()).sum();
        ScenarioSheet sheet = new ScenarioSheet(table, headings, columns, account);
        ScenarioSheet first = sheets.isEmpty() ? sheet : sheets.get(0);
        if (sheet.rows() != first.rows()) {
            ScenarioSheet longer = sheet.rows() > first.rows() ? sheet : first;
            ScenarioSheet shorter = sheet.rows() > first.rows() ? first : sheet;
            // A gap in the shorter file is the likelier cause, and has a line of its own.
            if (weights(shorter).isEmpty()) {
                shorter.timeline.requireSteady();
            }
            throw new InputException("This file has " + Words.count(longer.rows(), "row") + ", but " + shorter.name
                            + " has " + shorter.rows() + ". Files of scenarios are joined row by row: cut them to the"
                            + " same period.")
                    .at(longer.place(shorter.rows()));
        }
        sheets.add(sheet);
        return this;
    }

    /** The table of all the files. */
    public ScenarioTable finish() {
        ScenarioTable table = weighted();
        Optional<ScenarioSheet> dated = sheets.stream()
                .filter(sheet -> !sheet.timeline.times().isEmpty())
                .findFirst();
        if (dated.isPresent()) {
            sheets.forEach(sheet -> sheet.timeline.requireSameAs(dated.get().timeline, dated.get().name));
            table = table.withTimes(dated.get().timeline.times());
        }
        table = sheets.stream()
                .map(sheet -> sheet.timeline.names())
                .filter(names -> !names.isEmpty())
                .findFirst()
                .map(table::withNames)
                .orElse(table);
        Set<Column> named = sheets.stream()
                .flatMap(sheet -> sheet.figures.keySet().stream())
                .flatMap(meaning -> meaning instanceof Setting setting ? Stream.of(setting.column()) : Stream.empty())
                .collect(Collectors.toSet());
        for (ScenarioSheet sheet : sheets) {
            for (Meaning meaning : List.copyOf(sheet.figures.keySet())) {
                // Each column is let go as the table copies it.
                double[] values = Objects.requireNonNull(sheet.figures.remove(meaning));
                if (meaning instanceof Setting setting) {
                    for (Column column : headings.copies(setting.column())) {
                        if (nearest(column, named).equals(setting.column())) {
                            table = with(table, column, values, sheet);
                        }
                    }
                } else if (meaning instanceof SharedDemand shared) {
                    table = withShared(table, shared, values, sheet);
                }
            }
        }
        if (table.columns().isEmpty()) {
            throw new InputException("The scenarios change nothing. Add a column such as demand_scale, demand:NODE,"
                            + " capacity:ID or failure_probability:ID.")
                    .at(sheets.get(0).header());
        }
        reportInheritance(table);
        account.caveat("Each scenario is judged on its own, so a store of energy or water counts as a supply that"
                + " never runs dry, and no outage or ramp carries over from one row to the next.");
        return table;
    }

    /** A row that the user named wind#2 beside wind may be meant as no copy. */
    private void reportInheritance(ScenarioTable table) {
        Stream<Column> links = network.links().stream()
                .flatMap(link -> Stream.of(Quantity.LINK_CAPACITY, Quantity.LINK_FAILURE)
                        .map(quantity -> new Column(quantity, link.id())));
        Stream<Column> supplies = network.supplies().stream()
                .flatMap(supply -> Stream.of(Quantity.SUPPLY_CAPACITY, Quantity.SUPPLY_FAILURE)
                        .map(quantity -> new Column(quantity, supply.id())));
        List<String> copies = Stream.concat(links, supplies)
                .filter(figure -> !setBy.containsKey(figure) && table.placeFor(figure) >= 0)
                .map(Column::id)
                .distinct()
                .toList();
        if (!copies.isEmpty()) {
            account.caveat("What is named as a copy follows its original's columns in the scenarios: "
                    + Words.some(copies) + ". If one is no copy, rename it, or give it a column of its own.");
        }
    }

    /** A column for one copy wins over that for its whole row. */
    private static Column nearest(Column copy, Set<Column> named) {
        return CopyIds.withOriginals(copy.id()).stream()
                .map(id -> new Column(copy.quantity(), id))
                .filter(named::contains)
                .findFirst()
                .orElseThrow();
    }

    private ScenarioTable weighted() {
        List<ScenarioSheet> weighing =
                sheets.stream().filter(sheet -> !weights(sheet).isEmpty()).toList();
        if (weighing.isEmpty()) {
            return ofSteps();
        }
        ScenarioSheet first = weighing.get(0);
        Weight weight = weights(first).get(0);
        for (ScenarioSheet sheet : weighing) {
            if (weights(sheet).size() > 1 || !Arrays.equals(sheet.figures.get(weight), first.figures.get(weight))) {
                throw new InputException("The rows are weighed in two ways"
                                + (sheet.equals(first) ? "" : ", here and in " + first.name)
                                + ". Keep one column of hours or of probabilities.")
                        .at(sheet.header());
            }
        }
        double[] values = first.figures.getOrDefault(weight, new double[0]);
        try {
            return weight.inHours() ? ScenarioTable.ofHours(values) : ScenarioTable.ofProbabilities(values);
        } catch (InputException e) {
            throw e.at(first.place(first.rows() - 1));
        }
    }

    /** Rows without weights last from each time to the next, or else an hour each. */
    private ScenarioTable ofSteps() {
        double step = 1;
        for (ScenarioSheet sheet : sheets) {
            double own = sheet.timeline.requireSteady();
            step = own == 1 ? step : own;
        }
        if (step != 1) {
            account.caveat("Each scenario lasts " + Words.figure(step) + " hours, the step between their times.");
        }
        double[] hours = new double[sheets.get(0).rows()];
        Arrays.fill(hours, step);
        return ScenarioTable.ofHours(hours);
    }

    private ScenarioTable with(ScenarioTable table, Column column, double[] values, ScenarioSheet sheet) {
        String earlier = setBy.put(column, sheet.name);
        if (earlier != null) {
            throw new InputException(
                            "Two columns set " + column + ": one here, and one in " + earlier + ". Remove one.")
                    .at(sheet.header());
        }
        return table.with(column, values);
    }

    /** Each node's part is rounded down, and the greatest takes what is left. */
    private ScenarioTable withShared(ScenarioTable table, SharedDemand shared, double[] totals, ScenarioSheet sheet) {
        Set<String> members = new HashSet<>(shared.nodes());
        List<Node> nodes = network.nodes().stream()
                .filter(node -> members.contains(node.id()) && node.demand().signum() > 0)
                .sorted(Comparator.comparing(Node::demand))
                .toList();
        if (nodes.isEmpty()) {
            throw new InputException(
                            "A column gives the demand of " + shared.area() + ", but no node there has a demand"
                                    + " by which to share it. Name the column demand:NODE, or give demand_scale.")
                    .at(sheet.header());
        }
        ScenarioTable.requireWithinLimits(totals.length, (long) table.columns().size() + nodes.size());
        double whole = nodes.stream()
                .map(Node::demand)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
        double peak = Arrays.stream(totals).filter(total -> total > 0).max().orElse(1);
        double grid = Math.pow(10, SHARE_DIGITS - Math.ceil(Math.log10(peak)));
        double[] left =
                Arrays.stream(totals).map(total -> Math.rint(total * grid)).toArray();
        ScenarioTable more = table;
        for (int i = 0; i < nodes.size(); i++) {
            double[] parts = new double[totals.length];
            double share = nodes.get(i).demand().doubleValue() / whole;
            for (int row = 0; row < parts.length; row++) {
                double part = i == nodes.size() - 1 ? left[row] : Math.floor(totals[row] * share * grid);
                left[row] -= part;
                parts[row] = part / grid;
            }
            more = with(more, new Column(Quantity.NODE_DEMAND, nodes.get(i).id()), parts, sheet);
        }
        account.note(sheet.name + ": the demand of " + shared.area() + " is shared among its "
                + Words.count(nodes.size(), "node") + " in proportion to their demands in the network.");
        return more;
    }

    private static List<Weight> weights(ScenarioSheet sheet) {
        return sheet.figures.keySet().stream()
                .filter(Weight.class::isInstance)
                .map(Weight.class::cast)
                .toList();
    }
}
