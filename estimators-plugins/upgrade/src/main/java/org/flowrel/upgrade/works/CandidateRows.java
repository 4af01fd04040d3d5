package org.flowrel.upgrade.works;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.io.Equipment;
import org.flowrel.api.io.SideTable;
import org.flowrel.api.io.SideTable.SideRow;
import org.flowrel.api.io.TableForm;
import org.flowrel.api.io.TableForm.CellType;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.CopyIds;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Supply;
import org.jspecify.annotations.Nullable;

/** Turns a table of candidates into works, and refuses a row that makes no sense in the network. */
public final class CandidateRows {
    public static final TableForm FORM = TableForm.KEYS_ONLY
            .withEquipment()
            .with(CellType.AMOUNT, "cost", "price", "capex")
            .with(CellType.NAME, "link")
            .with(CellType.NAME, "supply")
            .with(CellType.NAME, "node")
            .with(CellType.NAME, "at");

    private static final List<String> SUBJECTS = List.of("link", "supply", "node", "at");

    private final List<SideRow> rows;
    private final Network network;
    private final boolean needsCapacities;
    private final Descriptions descriptions;
    private final Set<String> workIds = new HashSet<>();
    private final NewIds linkIds;
    private final NewIds supplyIds;

    /** How many candidates name each node that is not in the network. */
    private final Map<String, Integer> newNodes = new HashMap<>();

    private final List<CandidateWork> works = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** What every kind of work has. */
    private record Billing(String id, BigDecimal cost, String place) {
        CandidateWork of(
                String subject, List<Link> links, List<Supply> supplies, List<Node> nodes, String description) {
            return new CandidateWork(id, cost, subject, links, supplies, nodes, description, place);
        }
    }

    /** @param needsCapacities whether the question is one of amounts, and not of reach alone */
    public CandidateRows(SideTable table, Network network, boolean needsCapacities) {
        this.rows = table.rows();
        this.network = network;
        this.needsCapacities = needsCapacities;
        descriptions = new Descriptions(network);
        linkIds = NewIds.forLinks(network);
        supplyIds = NewIds.forSupplies(network);
        table.forEach(row -> works.add(work(row, table.name() + ", line " + row.line())));
        table.forEach(this::refuseLooseEnds);
        if (works.isEmpty()) {
            throw new InputException("There are no candidates. Give a row for each, below the header.")
                    .at(table.name());
        }
    }

    public List<CandidateWork> works() {
        return List.copyOf(works);
    }

    /** What was assumed where cells were empty. */
    public List<String> notes() {
        return notes.stream().distinct().toList();
    }

    static boolean hasFailureData(Link link) {
        return link.failureProbability() != null || link.capacity() instanceof Capacity.States;
    }

    private CandidateWork work(SideRow row, String place) {
        String id = row.name("id").orElse(Integer.toString(works.size() + 1));
        if (!workIds.add(id)) {
            throw new InputException("Two candidates have the id '" + id + "'. Rename one.");
        }
        BigDecimal cost = row.number("cost")
                .orElseThrow(() ->
                        new InputException("The candidate has no cost. Give one in the column 'cost'; it may be 0."));
        if (cost.signum() < 0) {
            throw new InputException("The cost " + cost.toPlainString() + " is negative. Give 0 or more.");
        }
        Equipment given = row.equipment();
        if (given.count() == 0) {
            throw new InputException(
                    "The candidate has no circuits or units. Give 1 or more, or leave the cell empty.");
        }
        String name = subject(row).flatMap(row::name).orElse("");
        Billing made = new Billing(id, cost, place);
        return switch (subject(row).orElse("")) {
            case "link" -> changedLink(made, name, row);
            case "supply" -> changedSupply(made, name, given);
            case "node" -> {
                Node old = network.node(name);
                Node node = given.applyTo(old);
                yield made.of("node " + old.id(), List.of(), List.of(), List.of(node), descriptions.changed(old, node));
            }
            case "at" -> {
                Supply supply = newSupply(name, given);
                yield made.of(
                        "",
                        List.of(),
                        copies(supply, given.count(), () -> supplyIds.unrelated(id)),
                        List.of(),
                        descriptions.added(supply, given.count()));
            }
            default -> {
                Link link = newLink(row);
                yield made.of(
                        "",
                        copies(link, given.count(), () -> linkIds.unrelated(id)),
                        List.of(),
                        List.of(),
                        descriptions.added(link, given.count()));
            }
        };
    }

    private CandidateWork changedLink(Billing made, String name, SideRow row) {
        List<Link> old = named("link", name, network.links(), Link::id);
        requireSameRoute(row, old.get(0));
        List<Link> links =
                new ArrayList<>(old.stream().map(row.equipment()::applyTo).toList());
        String description = descriptions.changed(old.get(0).withId(name), links.get(0));
        links.addAll(copies(
                links.get(0),
                more(row.equipment(), old.size()),
                () -> linkIds.copyOf(old.get(0).id())));
        String circuits = links.size() == 1 ? "" : ", in " + links.size() + " circuits";
        return made.of(subject("link", name), links, List.of(), List.of(), description + circuits);
    }

    private CandidateWork changedSupply(Billing made, String name, Equipment given) {
        List<Supply> old = named("supply", name, network.supplies(), Supply::id);
        List<Supply> supplies = new ArrayList<>(old.stream().map(given::applyTo).toList());
        String description = descriptions.changed(old.get(0), supplies.get(0));
        supplies.addAll(copies(
                supplies.get(0),
                more(given, old.size()),
                () -> supplyIds.copyOf(old.get(0).id())));
        String units = supplies.size() == 1 ? "" : ", in " + supplies.size() + " units";
        return made.of(subject("supply", name), List.of(), supplies, List.of(), description + units);
    }

    /** The one with this id, or else all the circuits or units of the row with it, such as L1#1 and L1#2 for L1. */
    private static <T> List<T> named(String kind, String name, List<T> all, Function<T, String> id) {
        List<T> same = all.stream().filter(each -> id.apply(each).equals(name)).toList();
        List<T> found = same.isEmpty()
                ? all.stream()
                        .filter(each -> CopyIds.withOriginals(id.apply(each)).contains(name))
                        .toList()
                : same;
        if (found.isEmpty()) {
            throw InputException.unknown(kind, name, all.stream().map(id).toList());
        }
        return found;
    }

    /** A change to one circuit excludes a change to them all, if there is such a candidate. */
    private String subject(String kind, String name) {
        String whole = CopyIds.withOriginals(name).stream()
                .filter(id -> rows.stream().anyMatch(row -> row.name(kind).equals(Optional.of(id))))
                .reduce(name, (nearer, further) -> further);
        return kind + " " + whole;
    }

    /** A count of 1 is that of an empty cell, which keeps the figure. */
    private static int more(Equipment given, int today) {
        if (given.count() > 1 && given.count() < today) {
            throw new InputException(
                    "The candidate makes things worse: there are " + today + " today. Give at least as many.");
        }
        return Math.max(0, given.count() - today);
    }

    /** The column that names what a row is about; none for a new link. */
    private static Optional<String> subject(SideRow row) {
        List<String> filled =
                SUBJECTS.stream().filter(column -> row.name(column).isPresent()).toList();
        boolean hasEnd = row.name("from").isPresent() || row.name("to").isPresent();
        if (filled.size() > 1 || (hasEnd && !filled.isEmpty() && !filled.contains("link"))) {
            throw new InputException(
                    "The candidate names several things. Fill in just one of 'link', 'supply', 'node' and"
                            + " 'at', or else 'from' and 'to'.");
        }
        return filled.stream().findFirst();
    }

    /** A row may repeat the ends of the link that it changes, but not move it. */
    private void requireSameRoute(SideRow row, Link link) {
        Equipment given = row.equipment();
        boolean elsewhere = Stream.of("from", "to")
                .flatMap(end -> row.name(end).stream())
                .map(end -> network.node(end).id())
                .anyMatch(end -> !end.equals(link.from()) && !end.equals(link.to()));
        boolean turned = given.directed() != null && given.directed() != link.directed();
        boolean regrouped =
                !given.groups().isEmpty() && !Set.copyOf(given.groups()).equals(Set.copyOf(link.groups()));
        if (elsewhere || turned || regrouped) {
            throw new InputException(
                    "A change to link " + link.id() + " cannot alter its ends, its direction or its shared"
                            + " risks. Leave those cells empty, or leave 'link' empty to add a new link.");
        }
    }

    private Link newLink(SideRow row) {
        if (row.name("from").isEmpty() || row.name("to").isEmpty()) {
            throw new InputException(
                    "The candidate names nothing. Fill in 'link', 'supply' or 'node' to change one, 'from'"
                            + " and 'to' for a new link, or 'at' for a new supply.");
        }
        Equipment given = row.equipment();
        Link link = Link.between(
                        "", node(row.name("from").get()), node(row.name("to").get()))
                .withDirected(Objects.requireNonNullElse(given.directed(), false))
                .withGroups(given.groups());
        if (link.from().equals(link.to())) {
            throw new InputException("The new link starts and ends at the same node. Correct 'from' or 'to'.");
        }
        if (given.directed() == null
                && !network.links().isEmpty()
                && network.links().stream().allMatch(Link::directed)) {
            notes.add("New links are two-way, though all of today's are one-way. A column 'directed' says otherwise.");
        }
        List<String> groups = network.groups().stream().map(Group::id).toList();
        given.groups().stream()
                .filter(group -> !groups.contains(group))
                .findFirst()
                .ifPresent(group -> {
                    throw InputException.unknown("group", group, groups);
                });
        if (given.capacity().equals(Capacity.UNKNOWN)
                && needsCapacities
                && !network.links().stream().allMatch(each -> each.capacity().equals(Capacity.ONE))) {
            throw new InputException("A new link needs a capacity. Give an amount, or 'unlimited'.");
        }
        link = given.applyTo(link);
        return hasFailureData(link)
                ? link
                : link.withFailureProbability(usual(
                        "link",
                        network.links().stream().map(each -> failureOf(each.capacity(), each.failureProbability()))));
    }

    private Supply newSupply(String node, Equipment given) {
        if (given.capacity().equals(Capacity.UNKNOWN)) {
            throw new InputException("A new supply needs a capacity. Give an amount, or 'unlimited'.");
        }
        Supply supply = given.applyTo(new Supply("", node(node), Capacity.ONE, null));
        return supply.failureProbability() != null || supply.capacity() instanceof Capacity.States
                ? supply
                : supply.withFailureProbability(usual(
                        "supply",
                        network.supplies().stream()
                                .map(each -> failureOf(each.capacity(), each.failureProbability()))));
    }

    /** The one failure probability that all of a kind have today, as a flag sets it. No other is assumed. */
    private double usual(String kind, Stream<Double> today) {
        List<Double> distinct = today.distinct().toList();
        if (distinct.size() > 1 || distinct.contains(Double.NaN)) {
            throw new InputException(
                    "A new " + kind + " needs failure data. Give a failure probability; 0 if it never fails.");
        }
        double usual = distinct.isEmpty() ? 0 : distinct.get(0);
        notes.add("A new " + kind + " without failure data has the failure probability of all of today's, " + usual
                + ".");
        return usual;
    }

    private static double failureOf(Capacity capacity, @Nullable Double probability) {
        return capacity instanceof Capacity.States ? Double.NaN : Objects.requireNonNullElse(probability, 0.0);
    }

    /** The id of the node with this name, which is new if the network has none. */
    private String node(String name) {
        if (network.nodes().stream().anyMatch(node -> name.equals(node.id()) || name.equals(node.label()))) {
            return network.node(name).id();
        }
        newNodes.merge(name, 1, Integer::sum);
        return name;
    }

    /** A new node that only one candidate names leads nowhere, and is most likely a slip. */
    private void refuseLooseEnds(SideRow row) {
        for (String column : List.of("from", "to", "at")) {
            try {
                row.name(column)
                        .filter(name -> newNodes.getOrDefault(name, 0) == 1)
                        .ifPresent(network::node);
            } catch (InputException unknown) {
                throw new InputException(
                        unknown.getMessage() + " A new node must be named by two candidates or more.", unknown);
            }
        }
    }

    private static List<Link> copies(Link link, int count, Supplier<String> ids) {
        return IntStream.range(0, count).mapToObj(i -> link.withId(ids.get())).toList();
    }

    private static List<Supply> copies(Supply supply, int count, Supplier<String> ids) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Supply(
                        ids.get(), supply.node(), supply.capacity(), supply.failureProbability(), supply.rates()))
                .toList();
    }
}
