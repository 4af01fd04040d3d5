package org.flowrel.formats.network;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.flowrel.api.InputException;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Rates;
import org.flowrel.api.model.Supply;
import org.flowrel.formats.table.Field;
import org.flowrel.formats.text.Spelling;
import org.flowrel.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * One kind of a network's parts, laid out under the documented columns. A column that no row fills is left out.
 *
 * @param <T> a link, a node, a supply or a group
 */
public final class OutputTable<T> {
    /** What a column's cells are, which a format may have to declare or protect. */
    public enum Type {
        NAME,
        NUMBER,
        TRUTH,
        TEXT
    }

    public record Column<T>(Field field, Type type, Function<T, String> cell) {}

    private final List<T> rows;
    private final List<Column<T>> columns = new ArrayList<>();

    private OutputTable(List<T> rows) {
        this.rows = rows;
    }

    public static OutputTable<Link> links(Network network) {
        List<Link> links = network.links();
        boolean anyDirected = links.stream().anyMatch(Link::directed);
        boolean anyOut = !links.stream().allMatch(Link::inService);
        OutputTable<Link> sheet = new OutputTable<>(links)
                .add(Field.ID, Type.NAME, Link::id)
                .add(Field.FROM, Type.NAME, Link::from)
                .add(Field.TO, Type.NAME, Link::to)
                .add(Field.DIRECTED, Type.TRUTH, link -> anyDirected ? String.valueOf(link.directed()) : "");
        // Without any capacity column, a table's links would come back with capacity 1.
        if (links.stream().allMatch(link -> link.capacity().equals(Capacity.UNKNOWN))) {
            sheet.columns.add(new Column<>(Field.CAPACITY, Type.NUMBER, link -> ""));
        }
        return sheet.addRisk(Link::capacity, Link::failureProbability)
                .addRates(Link::rates)
                .add(
                        Field.REVERSE_CAPACITY,
                        Type.NUMBER,
                        link -> amount(Objects.requireNonNullElse(link.reverseCapacity(), Capacity.UNKNOWN)))
                .add(Field.GROUPS, Type.NAME, OutputTable::groupNames)
                .add(Field.IN_SERVICE, Type.TRUTH, link -> anyOut ? String.valueOf(link.inService()) : "");
    }

    public static OutputTable<Node> nodes(Reading reading) {
        Map<String, String> terminals = new HashMap<>();
        reading.sources().forEach(id -> terminals.put(id, "source"));
        reading.sinks().forEach(id -> terminals.put(id, "sink"));
        return new OutputTable<>(reading.network().nodes())
                .add(Field.ID, Type.NAME, Node::id)
                .add(Field.LABEL, Type.NAME, node -> Objects.toString(node.label(), ""))
                .add(
                        Field.DEMAND,
                        Type.NUMBER,
                        node -> node.demand().signum() == 0 ? "" : node.demand().toPlainString())
                .addRisk(
                        node -> node.throughput().equals(Capacity.UNLIMITED) ? Capacity.UNKNOWN : node.throughput(),
                        Node::failureProbability)
                .addRates(Node::rates)
                .add(Field.CUSTOMERS, Type.NUMBER, node -> Objects.toString(node.customers(), ""))
                .add(Field.TRANSIT, Type.TRUTH, node -> node.transit() ? "" : "false")
                .add(Field.X, Type.NUMBER, node -> coordinate(node, false, Node.Position::x))
                .add(Field.Y, Type.NUMBER, node -> coordinate(node, false, Node.Position::y))
                .add(Field.LONGITUDE, Type.NUMBER, node -> coordinate(node, true, Node.Position::x))
                .add(Field.LATITUDE, Type.NUMBER, node -> coordinate(node, true, Node.Position::y))
                .add(Field.TERMINAL, Type.TEXT, node -> terminals.getOrDefault(node.id(), ""));
    }

    public static OutputTable<Supply> supplies(Reading reading) {
        List<Supply> supplies = reading.network().supplies();
        // A work may have given one a capacity again.
        Predicate<Supply> isOut = supply -> reading.suppliesOutOfService().contains(supply.id())
                && supply.capacity().equals(Capacity.scaled(supply.capacity(), BigDecimal.ZERO));
        boolean anyOut = supplies.stream().anyMatch(isOut);
        return new OutputTable<>(supplies)
                .add(Field.ID, Type.NAME, Supply::id)
                .add(Field.NODE, Type.NAME, Supply::node)
                .addRisk(Supply::capacity, Supply::failureProbability)
                .addRates(Supply::rates)
                .add(Field.IN_SERVICE, Type.TRUTH, supply -> anyOut ? String.valueOf(!isOut.test(supply)) : "");
    }

    public static OutputTable<Group> groups(Network network) {
        return new OutputTable<>(network.groups())
                .add(Field.ID, Type.NAME, Group::id)
                .add(Field.FAILURE_PROBABILITY, Type.NUMBER, group -> number(group.failureProbability()))
                .addRates(Group::rates);
    }

    public List<T> rows() {
        return rows;
    }

    public List<Column<T>> columns() {
        return columns;
    }

    /** Writes the sheet as CSV, in which no name can become a formula. */
    public void writeCsv(Appendable out) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
        format.printRecord(
                out, columns.stream().map(column -> column.field().title()).toArray());
        for (T row : rows) {
            format.printRecord(
                    out,
                    columns.stream()
                            .map(column -> column.type() == Type.NAME
                                    ? Spelling.guard(column.cell().apply(row))
                                    : column.cell().apply(row))
                            .toArray());
        }
    }

    private OutputTable<T> add(Field field, Type type, Function<T, String> cell) {
        boolean isKey = field == Field.ID || field == Field.FROM || field == Field.TO;
        if (isKey || rows.stream().anyMatch(row -> !cell.apply(row).isEmpty())) {
            columns.add(new Column<>(field, type, cell));
        }
        return this;
    }

    private OutputTable<T> addRisk(Function<T, Capacity> capacity, Function<T, @Nullable Double> failure) {
        return add(Field.CAPACITY, Type.NUMBER, capacity.andThen(OutputTable::amount))
                .add(
                        Field.CAPACITY_MIN,
                        Type.NUMBER,
                        row -> capacity.apply(row) instanceof Capacity.Uniform range
                                ? range.min().toPlainString()
                                : "")
                .add(
                        Field.CAPACITY_MAX,
                        Type.NUMBER,
                        row -> capacity.apply(row) instanceof Capacity.Uniform range
                                ? range.max().toPlainString()
                                : "")
                .add(Field.STATES, Type.TEXT, capacity.andThen(OutputTable::states))
                .add(Field.FAILURE_PROBABILITY, Type.NUMBER, row -> number(failure.apply(row)));
    }

    private OutputTable<T> addRates(Function<T, @Nullable Rates> rates) {
        return add(Field.MTTF, Type.NUMBER, row -> hours(rates.apply(row), Rates::mttf))
                .add(Field.MTTR, Type.NUMBER, row -> hours(rates.apply(row), Rates::mttr));
    }

    private static String hours(@Nullable Rates rates, Function<Rates, Double> time) {
        if (rates == null) {
            return "";
        }
        return time.apply(rates).isInfinite() ? "inf" : number(time.apply(rates));
    }

    private static String amount(Capacity capacity) {
        if (capacity instanceof Capacity.Fixed fixed) {
            return fixed.amount().toPlainString();
        }
        return capacity.equals(Capacity.UNLIMITED) ? "unlimited" : "";
    }

    private static String states(Capacity capacity) {
        return capacity instanceof Capacity.States states
                ? states.levels().stream()
                        .map(level -> level.amount().toPlainString() + ":" + number(level.probability()))
                        .collect(Collectors.joining(" "))
                : "";
    }

    private static String groupNames(Link link) {
        for (String group : link.groups()) {
            if (!LinkTable.groups(group).equals(List.of(group))) {
                throw new InputException(
                        "The group " + Words.quote(group) + " cannot be written, since a link's groups are"
                                + " separated by spaces or punctuation. Rename it.");
            }
        }
        return String.join(" ", link.groups());
    }

    private static String coordinate(Node node, boolean geographic, Function<Node.Position, Double> axis) {
        Node.Position at = node.position();
        return at == null || at.geographic() != geographic ? "" : number(axis.apply(at));
    }

    /** Digits that give the same double again. */
    private static String number(@Nullable Double value) {
        if (value == null) {
            return "";
        }
        BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
        return digits.scale() < 0 ? digits.toPlainString() : digits.toString().replace('E', 'e');
    }
}
