package org.flowrel.api.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A link between two nodes. Parallel links fail independently.
 *
 * @param failureProbability how likely the capacity is zero; null where unknown, and with {@link Capacity.States}
 * @param groups the ids of the shared-risk groups whose failure takes this link down
 * @param inService false for a link that is listed but carries nothing
 */
public record Link(
        String id,
        String from,
        String to,
        boolean directed,
        Capacity capacity,
        @Nullable Double failureProbability,
        List<String> groups,
        boolean inService)
        implements Serializable {

    public Link {
        Checks.failure(capacity, failureProbability);
        groups = groups.size() < 2
                ? List.copyOf(groups)
                : groups.stream().distinct().toList();
    }

    /** An undirected link of capacity 1, without failure data. */
    public static Link between(String id, String from, String to) {
        return new Link(id, from, to, false, Capacity.ONE, null, List.of(), true);
    }

    public Link withDirected(boolean directed) {
        return new Link(id, from, to, directed, capacity, failureProbability, groups, inService);
    }

    public Link withCapacity(Capacity capacity) {
        return new Link(id, from, to, directed, capacity, failureProbability, groups, inService);
    }

    public Link withFailureProbability(@Nullable Double failureProbability) {
        return new Link(id, from, to, directed, capacity, failureProbability, groups, inService);
    }

    public Link withGroups(List<String> groups) {
        return new Link(id, from, to, directed, capacity, failureProbability, groups, inService);
    }

    public Link withInService(boolean inService) {
        return new Link(id, from, to, directed, capacity, failureProbability, groups, inService);
    }
}
