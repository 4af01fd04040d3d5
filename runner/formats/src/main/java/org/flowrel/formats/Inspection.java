package org.flowrel.formats;

import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.Supply;
import org.flowrel.api.result.Findings;
import org.flowrel.formats.network.OutputTable;
import org.flowrel.formats.scenarios.ScenarioSummary;
import org.flowrel.formats.table.ColumnReport;
import org.flowrel.formats.text.Numbers;
import org.flowrel.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** What was read from a network's files, how it was understood, and what was ignored. */
public final class Inspection {
    private static final int SHOWN_ROWS = 10;

    private final Reading reading;
    private final Network network;
    private final List<String> summary = new ArrayList<>();
    private final Map<String, Object> fields = new LinkedHashMap<>();

    private Inspection(Reading reading) {
        this.reading = reading;
        this.network = reading.network();
    }

    /** The findings of {@code flowrel inspect}. The counts are as in the file, with self-loops and links out of service. */
    public static Findings of(Reading reading) {
        Inspection inspection = new Inspection(reading);
        inspection.size();
        inspection.shape();
        inspection.data();
        inspection.roles();
        List<Findings.Table> tables = inspection.tables();
        inspection.scenarios(tables);
        inspection.account();
        return new Findings(inspection.summary, tables, inspection.fields, reading.warnings());
    }

    private void size() {
        fields.put("format", reading.format());
        fields.put("nodes", network.nodes().size());
        fields.put("links", network.links().size());
        summary.add("Read as " + reading.format() + ": "
                + Words.count(network.nodes().size(), "node") + " and "
                + Words.count(network.links().size(), "link") + ".");
    }

    private void shape() {
        NetworkShape shape = NetworkShape.of(network);
        sentence(
                "Links",
                tally("directedLinks", links(Link::directed), "one-way"),
                tally("undirectedLinks", links(link -> !link.directed()), "two-way"),
                tally("parallelLinks", shape.parallelLinks(), "parallel to another"),
                tally("selfLoops", links(link -> link.from().equals(link.to())), "from a node to itself"),
                tally("linksOutOfService", links(link -> !link.inService()), "out of service"));
        sentence(
                "Nodes",
                tally("isolatedNodes", shape.isolatedNodes(), "without links"),
                tally("nonTransitNodes", nodes(node -> !node.transit()), "closed to through traffic"),
                tally(
                        "failingNodes",
                        nodes(node -> hasFailureData(node.throughput(), node.failureProbability())),
                        "with failure data"),
                tally("placedNodes", nodes(node -> node.position() != null), "with coordinates"),
                tally("repeatedLabels", shape.repeatedLabels(), "with a label that an earlier one has"));
        fields.put("components", shape.components());
        if (shape.components() > 1) {
            summary.add("The links in service leave " + shape.components() + " separate parts.");
        }
    }

    private void data() {
        List<BigDecimal> amounts = network.links().stream()
                .flatMap(link -> amounts(link.capacity()))
                .toList();
        sentence(
                "Capacities",
                amounts.isEmpty()
                        ? ""
                        : range(
                                Collections.min(amounts).toPlainString(),
                                Collections.max(amounts).toPlainString()),
                tally("multiStateLinks", links(link -> link.capacity() instanceof Capacity.States), "with states"),
                tally("uniformLinks", links(link -> link.capacity() instanceof Capacity.Uniform), "uniform"),
                tally("unlimitedLinks", links(link -> link.capacity().equals(Capacity.UNLIMITED)), "unlimited"),
                tally(
                        "linksWithoutCapacity",
                        links(link -> link.capacity().equals(Capacity.UNKNOWN)),
                        "unknown (a flow question needs --default-capacity or --capacity-attribute)"));
        List<Double> failures = network.links().stream()
                .map(Link::failureProbability)
                .filter(Objects::nonNull)
                .toList();
        sentence(
                "Failure probabilities of links",
                failures.isEmpty()
                        ? ""
                        : range(Words.figure(Collections.min(failures)), Words.figure(Collections.max(failures))),
                tally(
                        "linksWithoutFailureData",
                        links(link -> !hasFailureData(link.capacity(), link.failureProbability())),
                        "not given (see --failure-probability, --link-data and --outages-per-km)"));
        fields.put("groups", network.groups().size());
        if (!network.groups().isEmpty()) {
            summary.add(Words.count(network.groups().size(), "shared-risk group") + ", over "
                    + Words.count(links(link -> !link.groups().isEmpty()), "link") + ".");
        }
    }

    private void roles() {
        List<Supply> supplies = network.supplies();
        long demanding = nodes(node -> node.demand().signum() > 0);
        BigDecimal demand = sum(network.nodes().stream().map(Node::demand));
        BigDecimal supply =
                sum(supplies.stream().flatMap(each -> amounts(each.capacity()).max(BigDecimal::compareTo).stream()));
        boolean unlimited = supplies.stream().anyMatch(each -> each.capacity().equals(Capacity.UNLIMITED));
        fields.put("supplies", supplies.size());
        fields.put("totalSupply", unlimited ? "unlimited" : supply);
        fields.put("demands", demanding);
        fields.put("totalDemand", demand);
        if (!supplies.isEmpty() || demanding > 0) {
            summary.add(Words.count(supplies.size(), "supply") + " ("
                    + (unlimited ? "unlimited" : supply.toPlainString()) + " in all), for a demand of "
                    + demand.toPlainString() + " at " + Words.count(demanding, "node") + ".");
        }
        fields.put("sources", reading.sources());
        fields.put("sinks", reading.sinks());
        sentence(
                "The file names",
                reading.sources().isEmpty() ? "" : "source " + Words.some(reading.sources()),
                reading.sinks().isEmpty() ? "" : "sink " + Words.some(reading.sinks()));
    }

    private void scenarios(List<Findings.Table> tables) {
        ScenarioTable table = network.scenarios();
        if (table != null) {
            ScenarioSummary scenarios = new ScenarioSummary(network, table);
            summary.addAll(scenarios.sentences());
            fields.put("scenarios", scenarios.fields());
            tables.add(scenarios.table());
        }
    }

    private void account() {
        summary.addAll(reading.notes());
        reading.caveats().stream()
                .filter(caveat -> !caveat.startsWith(ColumnReport.IGNORED))
                .forEach(summary::add);
        reading.ignored().forEach(phrase -> summary.add("Ignored: " + phrase + "."));
        fields.put("notes", reading.notes());
        fields.put("caveats", reading.caveats());
        fields.put("ignored", reading.ignored());
        fields.put("ignoredColumns", reading.ignoredColumns());
    }

    private List<Findings.Table> tables() {
        List<Findings.Table> tables = new ArrayList<>(List.of(table("Links", OutputTable.links(network))));
        OutputTable<Node> nodes = OutputTable.nodes(reading);
        if (nodes.columns().size() > 1) {
            tables.add(table("Nodes", nodes));
        }
        if (!network.supplies().isEmpty()) {
            tables.add(table("Supplies", OutputTable.supplies(reading)));
        }
        if (!network.groups().isEmpty()) {
            tables.add(table("Groups", OutputTable.groups(network)));
        }
        return tables;
    }

    /** A view, since text shows ten rows of what may be a million. */
    private static <T> Findings.Table table(String title, OutputTable<T> sheet) {
        List<List<Object>> rows = new AbstractList<>() {
            @Override
            public List<Object> get(int index) {
                T row = sheet.rows().get(index);
                return sheet.columns().stream()
                        .map(column -> value(column.type(), column.cell().apply(row)))
                        .toList();
            }

            @Override
            public int size() {
                return sheet.rows().size();
            }
        };
        return new Findings.Table(
                title,
                sheet.columns().stream().map(column -> column.field().title()).toList(),
                rows,
                SHOWN_ROWS);
    }

    private static Object value(OutputTable.Type type, String cell) {
        return type == OutputTable.Type.NUMBER && Numbers.isNumber(cell) ? new BigDecimal(cell) : cell;
    }

    private long links(Predicate<Link> test) {
        return network.links().stream().filter(test).count();
    }

    private long nodes(Predicate<Node> test) {
        return network.nodes().stream().filter(test).count();
    }

    /** Records a count, and returns the phrase for it, if it is worth one. */
    private String tally(String field, long count, String phrase) {
        fields.put(field, count);
        return count == 0 ? "" : count + " " + phrase;
    }

    private void sentence(String topic, String... phrases) {
        String said = Stream.of(phrases).filter(phrase -> !phrase.isEmpty()).collect(Collectors.joining("; "));
        if (!said.isEmpty()) {
            summary.add(topic + ": " + said + ".");
        }
    }

    private static String range(String least, String most) {
        return least.equals(most) ? least : least + " to " + most;
    }

    private static BigDecimal sum(Stream<BigDecimal> amounts) {
        return amounts.reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static boolean hasFailureData(Capacity capacity, @Nullable Double failureProbability) {
        return failureProbability != null || capacity instanceof Capacity.States;
    }

    private static Stream<BigDecimal> amounts(Capacity capacity) {
        if (capacity instanceof Capacity.States states) {
            return states.levels().stream().map(Capacity.Level::amount);
        }
        if (capacity instanceof Capacity.Uniform range) {
            return Stream.of(range.min(), range.max());
        }
        return capacity instanceof Capacity.Fixed fixed ? Stream.of(fixed.amount()) : Stream.empty();
    }
}
