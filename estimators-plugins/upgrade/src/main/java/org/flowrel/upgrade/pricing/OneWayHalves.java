package org.flowrel.upgrade.pricing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.flowrel.api.problem.Component.Kind;
import org.flowrel.upgrade.pricing.NamedLaws.Asset;
import org.flowrel.upgrade.works.CandidateWork;
import org.flowrel.upgrade.works.Catalogue;

/**
 * A link with a capacity for each direction compiles to arcs that depend on which is greater. Where a work changes
 * them, the link is therefore restated as two one-way halves that never fail, and a shared risk that does.
 */
final class OneWayHalves {
    /** No file can hold this character in a name. */
    private static final String MARK = "\0";

    private final Set<String> ids = new HashSet<>();

    OneWayHalves(Catalogue catalogue) {
        Map<String, Link> today = new HashMap<>();
        catalogue.network().links().forEach(link -> today.put(link.id(), link));
        for (int number = 0; number < catalogue.size(); number++) {
            for (Link now : catalogue.work(number).links()) {
                Link old = today.getOrDefault(now.id(), now);
                boolean resized = !now.capacity().equals(old.capacity());
                if (!Objects.equals(now.reverseCapacity(), old.reverseCapacity())
                        || (resized && now.reverseCapacity() != null)) {
                    requirePlain(old, catalogue.network(), catalogue.work(number));
                    ids.add(now.id());
                }
            }
        }
    }

    List<Asset> assets(String link) {
        return ids.contains(link)
                ? List.of(
                        new Asset(Kind.GROUP, link + MARK),
                        new Asset(Kind.LINK, link),
                        new Asset(Kind.LINK, link + MARK))
                : List.of(new Asset(Kind.LINK, link));
    }

    Network split(Network network) {
        if (ids.isEmpty()) {
            return network;
        }
        List<Link> links = new ArrayList<>();
        List<Group> groups = new ArrayList<>(network.groups());
        for (Link link : network.links()) {
            if (!ids.contains(link.id())) {
                links.add(link);
                continue;
            }
            groups.add(new Group(link.id() + MARK, Objects.requireNonNullElse(link.failureProbability(), 0.0)));
            List<String> risks = Stream.concat(link.groups().stream(), Stream.of(link.id() + MARK))
                    .toList();
            Capacity back = Objects.requireNonNullElse(link.reverseCapacity(), link.capacity());
            Double never = link.failureProbability() == null ? null : 0.0;
            links.add(
                    new Link(link.id(), link.from(), link.to(), true, link.capacity(), never, risks, link.inService()));
            links.add(new Link(link.id() + MARK, link.to(), link.from(), true, back, never, risks, link.inService()));
        }
        return new Network(network.nodes(), links, network.supplies(), groups, network.scenarios());
    }

    private static void requirePlain(Link link, Network network, CandidateWork work) {
        ScenarioTable table = network.scenarios();
        boolean varies = table != null
                && Stream.of(Quantity.LINK_CAPACITY, Quantity.LINK_FAILURE)
                        .anyMatch(quantity -> table.placeFor(new Column(quantity, link.id())) >= 0);
        if (varies || link.capacity() instanceof Capacity.States || link.capacity() instanceof Capacity.Uniform) {
            throw new InputException(
                            "Link " + link.id() + " varies, by states, a range or scenarios, so a candidate cannot"
                                    + " set its two directions apart. Give it a one-way link for each direction.")
                    .at(work.place());
        }
    }
}
