package org.flowrel.api.problem;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.jspecify.annotations.Nullable;

/** Refuses a network that lacks what a question needs. Capacities and probabilities are never invented. */
final class Completeness {
    private Completeness() {}

    static void check(Network network, List<Link> links, Roles roles) {
        if (!roles.reachOnly()) {
            checkCapacities(network, links, roles);
        }
        checkGroups(network, links);
        checkFailureData(network, links, roles);
    }

    private static void checkCapacities(Network network, List<Link> links, Roles roles) {
        List<Link> lacking = links.stream()
                .filter(link -> link.capacity().equals(Capacity.UNKNOWN))
                .toList();
        if (!lacking.isEmpty()) {
            throw new InputException(some(lacking, links) + " no capacity, which a flow question needs. Add"
                    + " --default-capacity C, or name the attribute that holds it with --capacity-attribute NAME.");
        }
        if (network.nodes().stream().anyMatch(node -> node.throughput().equals(Capacity.UNKNOWN))
                || roles.supplies().stream()
                        .anyMatch(supply -> supply.capacity().equals(Capacity.UNKNOWN))) {
            throw new InputException("A node or a supply has an unknown capacity. Give an amount, or 'unlimited'.");
        }
    }

    private static void checkGroups(Network network, List<Link> links) {
        Set<String> known = network.groups().stream().map(Group::id).collect(Collectors.toSet());
        for (Link link : links) {
            for (String group : link.groups()) {
                if (!known.contains(group)) {
                    throw new InputException("Link " + link.id() + " is in the group '" + group
                            + "', which has no failure data. List the group in the file given by --groups FILE.");
                }
            }
        }
    }

    /** Links may all go without, and then never fail, if something else can. For only some to do so is a gap. */
    private static void checkFailureData(Network network, List<Link> links, Roles roles) {
        List<Link> lacking = links.stream()
                .filter(link -> !given(link.capacity(), link.failureProbability()))
                .filter(link -> !(link.capacity() instanceof Capacity.Uniform)
                        && link.groups().isEmpty())
                .toList();
        if (lacking.isEmpty()) {
            return;
        }
        if (links.stream().anyMatch(link -> given(link.capacity(), link.failureProbability()))) {
            throw new InputException(some(lacking, links) + " no failure data. Give each a failure probability"
                    + " (0 if it never fails), or set that of all with --failure-probability Q.");
        }
        boolean otherRisks = lacking.size() < links.size()
                || network.nodes().stream().anyMatch(node -> given(node.throughput(), node.failureProbability()))
                || roles.supplies().stream().anyMatch(supply -> given(supply.capacity(), supply.failureProbability()));
        if (!otherRisks) {
            throw new InputException("The network has no failure data. Add --failure-probability Q for every link,"
                    + " or give a failure_probability column.");
        }
    }

    private static boolean given(Capacity capacity, @Nullable Double failureProbability) {
        return failureProbability != null || capacity instanceof Capacity.States;
    }

    private static String some(List<Link> lacking, List<Link> links) {
        Link first = lacking.get(0);
        return lacking.size() + " of " + links.size() + " links (the first is " + first.id() + ", from " + first.from()
                + " to " + first.to() + (lacking.size() == 1 ? ") has" : ") have");
    }
}
