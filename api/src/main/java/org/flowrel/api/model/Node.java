package org.flowrel.api.model;

import java.io.Serializable;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A node. While failed, it carries, supplies and receives nothing.
 *
 * @param label a name for people, which need not be unique
 * @param throughput the limit on all that passes through, starts or ends here
 * @param failureProbability null where none is given: the node then never fails
 * @param transit false where flow may start or end here, but not pass through
 */
public record Node(
        String id,
        @Nullable String label,
        BigDecimal demand,
        Capacity throughput,
        @Nullable Double failureProbability,
        boolean transit,
        @Nullable Position position)
        implements Serializable {

    public Node {
        demand = Checks.amount("A demand", demand);
        Checks.failure(throughput, failureProbability);
    }

    /** A node that never fails, limits nothing and demands nothing. */
    public static Node of(String id) {
        return new Node(id, null, BigDecimal.ZERO, Capacity.UNLIMITED, null, true, null);
    }

    public Node withLabel(@Nullable String label) {
        return new Node(id, label, demand, throughput, failureProbability, transit, position);
    }

    public Node withDemand(BigDecimal demand) {
        return new Node(id, label, demand, throughput, failureProbability, transit, position);
    }

    public Node withThroughput(Capacity throughput) {
        return new Node(id, label, demand, throughput, failureProbability, transit, position);
    }

    public Node withFailureProbability(@Nullable Double failureProbability) {
        return new Node(id, label, demand, throughput, failureProbability, transit, position);
    }

    public Node withTransit(boolean transit) {
        return new Node(id, label, demand, throughput, failureProbability, transit, position);
    }

    public Node withPosition(@Nullable Position position) {
        return new Node(id, label, demand, throughput, failureProbability, transit, position);
    }

    /** Where a node lies; if {@code geographic}, x is the longitude and y the latitude, in degrees. */
    public record Position(double x, double y, boolean geographic) implements Serializable {}
}
