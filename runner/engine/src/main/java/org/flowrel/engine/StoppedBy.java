package org.flowrel.engine;

/** Why a run ended. */
public enum StoppedBy {
    /** The answer was computed in full. */
    EXACT,
    /** The interval is as narrow as was asked. */
    PRECISION,
    /** All the samples asked for were drawn, or the method has none to draw. */
    SAMPLES,
    TIME,
    INTERRUPT
}
