package org.flowrel.api.spi;

import org.flowrel.api.problem.Problem;

/** Shrinks a problem without changing its unreliability. */
public interface Reducer extends Plugin {
    Reduction reduce(Problem problem, Context context);

    /**
     * The original unreliability is {@code failure + (1 - failure) * u}, where u is that of the rest.
     *
     * @param failure the probability that the parts solved and removed fail
     */
    record Reduction(Problem rest, double failure) {}
}
