package org.flowrel.incremental;

import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;

/**
 * Flows that met the demand in earlier samples. A state that spares all the components of one of them works, which is
 * seen for 64 flows at a time, one to a bit.
 */
final class KnownFlows {
    private static final int CAPACITY = 2 * Long.SIZE;
    /** On larger networks, recording a flow costs more than it ever saves. */
    private static final int MOST_ARCS = 20_000;

    private final Problem problem;
    /** For each component, two words: the flows that need it above its lowest capacity. */
    private final long[] needing;

    private int count;
    private long firstKnown;
    private long secondKnown;

    KnownFlows(Problem problem) {
        this.problem = problem;
        needing = new long[2 * problem.componentCount()];
    }

    boolean anySurvives(State state) {
        long first = firstKnown;
        long second = secondKnown;
        for (int i = 0; i < state.size(); i++) {
            first &= ~needing[2 * state.component(i)];
            second &= ~needing[2 * state.component(i) + 1];
        }
        return (first | second) != 0;
    }

    boolean wantsMore() {
        return count < (problem.arcCount() > MOST_ARCS ? 1 : CAPACITY);
    }

    void remember(ResidualNetwork network) {
        long bit = 1L << count;
        int word = count++ / Long.SIZE;
        for (int arc = 0; arc < problem.arcCount(); arc++) {
            int component = problem.componentOf(arc);
            if (Math.abs(network.flow(arc)) > problem.distribution(component).lowest()) {
                needing[2 * component + word] |= bit;
            }
        }
        firstKnown |= word == 0 ? bit : 0;
        secondKnown |= word == 1 ? bit : 0;
    }
}
