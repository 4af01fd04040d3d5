package org.flowrel.api.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A generator, a reservoir or another source at a node. A node may have several, which fail independently.
 *
 * @param failureProbability null where none is given: the supply then never fails
 */
public record Supply(
        String id, String node, Capacity capacity, @Nullable Double failureProbability) implements Serializable {

    public Supply {
        Checks.failure(capacity, failureProbability);
    }

    public Supply withFailureProbability(@Nullable Double failureProbability) {
        return new Supply(id, node, capacity, failureProbability);
    }
}
