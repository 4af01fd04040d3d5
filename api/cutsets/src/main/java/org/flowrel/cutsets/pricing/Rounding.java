package org.flowrel.cutsets.pricing;

/** How a loss becomes steps, and so how the event that is priced differs from that of the cut being short. */
public enum Rounding {
    /** The event holds every state in which the cut is short. */
    WIDEST,

    /** The same, unless the cut has so many components that errors cancel. */
    WIDER,

    /** The event's probability is closest to that of the cut being short. */
    NEAREST,

    /** The cut is short in every state of the event. */
    NARROWER
}
