package org.flowrel.api.model;

import java.io.Serializable;

/** A shared risk, such as a duct or a bridge, whose failure takes down every link that names it. */
public record Group(String id, double failureProbability) implements Serializable {
    public Group {
        Checks.probability("The failure probability", failureProbability);
    }
}
