package org.flowrel.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import org.flowrel.api.result.Estimate;

/** Watches a run, and may end it. It is called on the thread that started the run. */
public interface Monitor {
    /** Shows nothing, and never interrupts. */
    Monitor NONE = new Monitor() {};

    /** Whether to stop and return the result so far. Interrupting the thread that started the run does the same. */
    default boolean interrupts() {
        return false;
    }

    /** Called about five times a second. */
    default void show(Progress progress) {}

    /**
     * How far a run has come.
     *
     * @param method the name of the estimator or analysis
     * @param estimate the figure so far; during preparation its certain bounds, if there are any yet
     * @param secondsLeft a forecast, from whichever stopping rule is nearest
     */
    record Progress(
            String method, long samples, Optional<Estimate> estimate, double seconds, OptionalDouble secondsLeft) {}
}
