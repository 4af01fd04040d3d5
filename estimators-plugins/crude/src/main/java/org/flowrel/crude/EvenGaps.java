package org.flowrel.crude;

import java.util.Arrays;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.RandomStream;

/** {@link Gaps} for two-state components of one failure probability, where a gap is a count and needs no look-up. */
final class EvenGaps {
    private final int[] components;
    private final long[] lowest;
    private final double componentsPerGap;

    EvenGaps(Problem problem, int[] components, double failureProbability) {
        this.components = components;
        lowest = Arrays.stream(components)
                .mapToLong(component -> problem.distribution(component).lowest())
                .toArray();
        componentsPerGap = -1 / Math.log1p(-failureProbability);
    }

    /** Adds the components that failed to a state. */
    void draw(RandomStream random, State state) {
        for (int next = 0; ; next++) {
            double passed = random.nextExponential() * componentsPerGap;
            if (!(passed < components.length - next)) {
                return;
            }
            next += (int) passed;
            state.add(components[next], lowest[next]);
        }
    }
}
