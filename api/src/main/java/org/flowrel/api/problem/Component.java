package org.flowrel.api.problem;

/**
 * One independent random capacity, which all the arcs that it governs share.
 *
 * @param id the id of the link, node, supply or group that it stands for
 */
public record Component(Kind kind, String id, Distribution distribution) {

    /** What a component stands for. */
    public enum Kind {
        LINK,
        NODE,
        SUPPLY,
        GROUP,
        /** The fixed arc from a terminal or a node with demand to the sink; its id is that node's. */
        DEMAND,
        /** Nothing that the user named: wiring, or several components merged. */
        INTERNAL
    }
}
