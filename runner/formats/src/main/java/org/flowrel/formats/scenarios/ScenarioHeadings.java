package org.flowrel.formats.scenarios;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.model.CopyIds;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.flowrel.api.model.Supply;
import org.flowrel.formats.scenarios.Timeline.Label;
import org.flowrel.formats.table.Heading;
import org.flowrel.formats.text.Spelling;
import org.flowrel.formats.text.Words;

/** What each heading of a table of scenarios means in one network. */
final class ScenarioHeadings {
    private static final Map<String, Quantity> CAPACITIES =
            ordered(List.of("link", "supply"), List.of(Quantity.LINK_CAPACITY, Quantity.SUPPLY_CAPACITY));
    private static final Map<String, Quantity> FAILURES = ordered(
            List.of("link", "supply", "group", "node"),
            List.of(Quantity.LINK_FAILURE, Quantity.SUPPLY_FAILURE, Quantity.GROUP_FAILURE, Quantity.NODE_FAILURE));

    private final Network network;
    private final Map<String, Map<String, List<String>>> ids;
    private final Supplier<Map<String, List<String>>> areas;

    /** What a column holds. */
    sealed interface Meaning {}

    /** The row's hours, or else its probability. */
    record Weight(boolean inHours) implements Meaning {}

    /** Text for people, which plays no part. */
    record Remark(String heading) implements Meaning {}

    record Labelling(Label label) implements Meaning {}

    /** A figure of the network; as an availability, one less the failure probability. */
    record Setting(Column column, boolean isAvailability) implements Meaning {}

    /** The demand of several nodes together, which they share as they do in the network. */
    record SharedDemand(String area, List<String> nodes) implements Meaning {}

    /** @param areas the ids of each area's nodes, which are looked up only for a heading that names nothing else */
    ScenarioHeadings(Network network, Supplier<Map<String, List<String>>> areas) {
        this.network = network;
        this.areas = areas;
        this.ids = Map.of(
                "link", byName(network.links().stream().map(Link::id), CopyIds::withOriginals),
                "supply", byName(network.supplies().stream().map(Supply::id), CopyIds::withOriginals),
                "group", byName(network.groups().stream().map(Group::id), List::of),
                "node", byName(network.nodes().stream().map(Node::id), List::of));
    }

    Meaning of(Heading heading) {
        String text = Spelling.read(heading.text());
        return documented(text)
                .or(() -> named(text))
                .or(() -> usual(heading))
                .or(() -> named(Spelling.read(text.replaceFirst("\\s*[(\\[][^()\\[\\]]*[)\\]]$", ""))))
                .or(() -> area(text))
                .or(() -> respelled(text).flatMap(this::named))
                .orElseThrow(() -> namesNothing(text));
    }

    /** The column for each of the like links or supplies that a column names. */
    List<Column> copies(Column column) {
        String kind = column.quantity().name().split("_", -1)[0].toLowerCase(Locale.ROOT);
        return ids.getOrDefault(kind, Map.of()).getOrDefault(column.id(), List.of(column.id())).stream()
                .map(id -> new Column(column.quantity(), id))
                .toList();
    }

    /** These win over an id that is spelled the same. */
    private static Optional<Meaning> documented(String text) {
        return Optional.ofNullable(
                switch (text) {
                    case "hours" -> new Weight(true);
                    case "probability" -> new Weight(false);
                    case "demand_scale" -> new Setting(Column.DEMAND_SCALE, false);
                    case "name" -> new Labelling(Label.NAME);
                    default -> null;
                });
    }

    private Optional<Meaning> usual(Heading heading) {
        Optional<Meaning> byKey = usual(heading.key());
        boolean isOtherDuration =
                heading.stem().equals("duration") && !heading.unit().matches("|h|hrs?|hours?");
        return isOtherDuration ? Optional.empty() : byKey.or(() -> usual(heading.stem()));
    }

    private Optional<Meaning> usual(String key) {
        return Optional.ofNullable(
                switch (key) {
                    case "hours", "duration" -> new Weight(true);
                    case "probability", "prob" -> new Weight(false);
                    case "demandscale", "loadscale" -> new Setting(Column.DEMAND_SCALE, false);
                    case "load", "demand", "totalload", "totaldemand" ->
                        new SharedDemand(
                                "the network",
                                network.nodes().stream().map(Node::id).toList());
                    case "name", "scenario", "event", "label", "id" -> new Labelling(Label.NAME);
                    case "date", "timestamp", "datetime", "utctimestamp", "timestamputc", "datetimeutc", "snapshot" ->
                        new Labelling(Label.DATE);
                    case "time", "timeutc" -> new Labelling(Label.TIME);
                    case "remark", "remarks", "comment", "comments", "note", "notes", "description" -> new Remark(key);
                    case "year" -> new Labelling(Label.YEAR);
                    case "month" -> new Labelling(Label.MONTH);
                    case "day" -> new Labelling(Label.DAY);
                    case "hour", "hourofyear", "hourofday" -> new Labelling(Label.HOUR);
                    case "period", "hourending", "timestep" -> new Labelling(Label.PERIOD);
                    case "minute" -> new Labelling(Label.MINUTE);
                    default -> null;
                });
    }

    private Optional<Meaning> named(String text) {
        List<String> bare =
                Stream.of("node", "supply").filter(kind -> has(kind, text)).toList();
        if (bare.size() > 1) {
            throw new InputException("The column " + Words.quote(text) + " could be a node's demand or a supply's"
                    + " capacity. Name it " + Words.quote("demand:" + text) + " or " + Words.quote("capacity:" + text)
                    + ".");
        }
        if (!bare.isEmpty()) {
            return Optional.of(setting(bare.contains("node") ? Quantity.NODE_DEMAND : Quantity.SUPPLY_CAPACITY, text));
        }
        String[] parts = text.split(":", 2);
        String id = parts.length < 2 ? "" : Spelling.read(parts[1]);
        return switch (parts.length < 2 ? "" : Heading.of(parts[0]).key()) {
            case "demand", "load" ->
                node(id).<Meaning>map(node -> setting(Quantity.NODE_DEMAND, node))
                        .or(() -> area(id));
            case "capacity" -> column(parts[0], id, CAPACITIES).map(column -> new Setting(column, false));
            case "failureprobability" -> column(parts[0], id, FAILURES).map(column -> new Setting(column, false));
            case "availability" -> column(parts[0], id, FAILURES).map(column -> new Setting(column, true));
            default -> node(text).map(node -> setting(Quantity.NODE_DEMAND, node));
        };
    }

    /** Links and nodes are often both numbered, so a node must be named as one. */
    private Optional<Column> column(String prefix, String name, Map<String, Quantity> kinds) {
        List<String> meant = kinds.keySet().stream()
                .filter(kind -> !kind.equals("node") && has(kind, name))
                .toList();
        if (meant.size() > 1) {
            throw new InputException(Words.quote(name) + " is the id of a " + String.join(" and of a ", meant)
                    + ". Name the column "
                    + meant.stream()
                            .map(kind -> Words.quote(prefix + ":" + kind + ":" + name))
                            .collect(Collectors.joining(" or "))
                    + ".");
        }
        String[] parts = meant.isEmpty() ? name.split(":", 2) : new String[] {meant.get(0), name};
        Quantity quantity = kinds.get(parts[0].toLowerCase(Locale.ROOT));
        if (parts.length < 2 || quantity == null) {
            return Optional.empty();
        }
        Optional<String> id = quantity == Quantity.NODE_FAILURE
                ? node(parts[1])
                : Optional.of(parts[1]).filter(each -> has(parts[0].toLowerCase(Locale.ROOT), each));
        return id.map(each -> new Column(quantity, each));
    }

    /** The heading with its id in the network's letter case, if just one id differs from it in nothing else. */
    private Optional<String> respelled(String text) {
        int start = text.lastIndexOf(':') + 1;
        List<String> alike = ids.values().stream()
                .flatMap(named -> named.keySet().stream())
                .filter(text.substring(start).strip()::equalsIgnoreCase)
                .distinct()
                .toList();
        return alike.size() == 1 ? Optional.of(text.substring(0, start) + alike.get(0)) : Optional.empty();
    }

    private Optional<String> node(String name) {
        boolean isKnown = has("node", name) || network.nodes().stream().anyMatch(node -> name.equals(node.label()));
        return !isKnown
                ? Optional.empty()
                : Optional.of(has("node", name) ? name : network.node(name).id());
    }

    private Optional<Meaning> area(String name) {
        return Optional.ofNullable(areas.get().get(name)).map(nodes -> new SharedDemand("area " + name, nodes));
    }

    private InputException namesNothing(String text) {
        String prefix = text.contains(":") ? Heading.of(text.split(":", 2)[0]).key() : "";
        List<String> known = new ArrayList<>(List.of("hours", "probability", "demand_scale", "name", "timestamp"));
        network.nodes().forEach(node -> known.add((prefix.isEmpty() ? "" : "demand:") + node.id()));
        network.supplies().forEach(supply -> known.add((prefix.isEmpty() ? "" : "capacity:") + supply.id()));
        network.links()
                .forEach(link -> known.addAll(List.of("capacity:" + link.id(), "failure_probability:" + link.id())));
        if (prefix.equals("failureprobability")) {
            network.supplies().forEach(supply -> known.add("failure_probability:" + supply.id()));
            network.groups().forEach(group -> known.add("failure_probability:" + group.id()));
            network.nodes().forEach(node -> known.add("failure_probability:node:" + node.id()));
        }
        return new InputException(InputException.unknown("column", text, known).getMessage()
                + " It names nothing in the network: rename it or remove it, or add the table that has it"
                + " (--nodes, --supplies).");
    }

    private boolean has(String kind, String id) {
        return ids.getOrDefault(kind, Map.of()).containsKey(id);
    }

    /** The ids that each name stands for: its own, or else those of the copies that a row of that name was made into. */
    private static Map<String, List<String>> byName(Stream<String> ids, Function<String, List<String>> withOriginals) {
        List<String> all = ids.toList();
        Map<String, List<String>> named = new HashMap<>();
        for (String id : all) {
            withOriginals
                    .apply(id)
                    .forEach(name -> named.computeIfAbsent(name, key -> new ArrayList<>())
                            .add(id));
        }
        all.forEach(id -> named.put(id, List.of(id)));
        return named;
    }

    private static Setting setting(Quantity quantity, String id) {
        return new Setting(new Column(quantity, id), false);
    }

    private static Map<String, Quantity> ordered(List<String> kinds, List<Quantity> quantities) {
        Map<String, Quantity> map = new LinkedHashMap<>();
        kinds.forEach(kind -> map.put(kind, quantities.get(map.size())));
        return map;
    }
}
