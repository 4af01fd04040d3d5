package org.flowrel.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.CopyIds;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Supply;
import org.flowrel.formats.network.PartialNetwork;
import org.flowrel.formats.text.Numbers;
import org.flowrel.formats.text.Words;

/** Takes out what {@code --without} names. Each stays in the network, as if it had failed for good. */
final class Removals {
    private static final Capacity NOTHING = Capacity.of(0);
    private static final List<String> KINDS = List.of("link", "node", "supply", "group");

    private final PartialNetwork partial;

    private Removals(PartialNetwork partial) {
        this.partial = partial;
    }

    /** @param lists names between commas, and lists of them between semicolons */
    static void apply(String lists, PartialNetwork partial) {
        Removals removals = new Removals(partial);
        List<String> names = removals.split(lists, ";")
                .flatMap(list -> removals.split(list, ","))
                .toList();
        try {
            names.forEach(removals::remove);
        } catch (InputException e) {
            throw e.at("--without");
        }
        if (!names.isEmpty()) {
            partial.account().caveat("Taken out for this result: " + String.join(", ", names) + ".");
        }
    }

    /** A name may itself hold the separator, as "node:Washington, DC" does. A sweep writes "none" for no name. */
    private Stream<String> split(String text, String separator) {
        return kindsOf(text.strip()).isEmpty()
                ? Stream.of(text.split(separator, -1))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty()
                                && !(name.equals("none") && kindsOf(name).isEmpty()))
                : Stream.of(text.strip());
    }

    private void remove(String name) {
        List<String> meant = kindsOf(name);
        if (meant.isEmpty()) {
            throw InputException.unknown("component", name, allNames());
        }
        if (meant.size() > 1) {
            throw new InputException(
                    Words.quote(name) + " could be " + String.join(" or ", meant) + ". Write one of those.");
        }
        String[] parts = meant.get(0).split(":", 2);
        String id = parts[1];
        switch (parts[0]) {
            case "link" -> partial.links().replaceAll(link -> names(id, link.id()) ? link.withInService(false) : link);
            case "group" ->
                partial.links().replaceAll(link -> link.groups().contains(id) ? link.withInService(false) : link);
            case "node" -> partial.put(partial.named(id).withThroughput(NOTHING));
            default -> {
                List<String> units = partial.supplies().keySet().stream()
                        .filter(unit -> names(id, unit))
                        .toList();
                units.forEach(unit ->
                        partial.supplies().computeIfPresent(unit, (key, supply) -> supply.withCapacity(NOTHING)));
                partial.suppliesOutOfService().addAll(units);
            }
        }
    }

    /** What a name can mean, each as KIND:ID. A bare id is a link's where there is one. */
    private List<String> kindsOf(String name) {
        if (exists("link", name)) {
            return List.of("link:" + name);
        }
        String[] parts = name.split(":", 2);
        if (parts.length == 2 && KINDS.contains(parts[0]) && exists(parts[0], parts[1].strip())) {
            return List.of(parts[0] + ":" + parts[1].strip());
        }
        // Links and nodes are often both numbered, so a mistyped link must not pass for a node.
        return Stream.of("supply", "group")
                .filter(kind -> exists(kind, name) && !Numbers.isNumber(name))
                .map(kind -> kind + ":" + name)
                .toList();
    }

    private boolean exists(String kind, String id) {
        return switch (kind) {
            case "link" -> partial.links().stream().anyMatch(link -> names(id, link.id()));
            case "group" ->
                partial.links().stream().anyMatch(link -> link.groups().contains(id));
            case "node" -> partial.find(id) != null;
            default -> partial.supplies().keySet().stream().anyMatch(unit -> names(id, unit));
        };
    }

    /** A row's id names all its circuits or units. */
    private static boolean names(String name, String id) {
        return CopyIds.withOriginals(id).contains(name);
    }

    private List<String> allNames() {
        List<String> names =
                new ArrayList<>(partial.links().stream().map(Link::id).toList());
        partial.nodes().values().stream().map(Node::id).forEach(id -> names.add("node:" + id));
        partial.supplies().values().stream().map(Supply::id).forEach(id -> names.add("supply:" + id));
        partial.links().forEach(link -> link.groups().forEach(id -> names.add("group:" + id)));
        return names;
    }
}
