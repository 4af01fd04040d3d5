package org.flowrel.crude;

import com.google.auto.service.AutoService;
import org.flowrel.api.problem.Box;
import org.flowrel.api.problem.BoxCursor;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.Options;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Sampler;

/**
 * Draws each component by inverting its distribution, in O(components) a sample.
 */
@AutoService(Sampler.class)
public final class DirectSampler implements Sampler {
    @Override
    public String name() {
        return "direct";
    }

    @Override
    public String description() {
        return "One random number for every component of every sample.";
    }

    @Override
    public Workspace open(Problem problem, Options options) {
        BoxCursor cursor = new BoxCursor(problem);
        return new Workspace() {
            @Override
            public void draw(RandomStream random, State state) {
                draw(Box.WHOLE, random, state);
            }

            @Override
            public void draw(Box box, RandomStream random, State state) {
                cursor.moveTo(box);
                state.clear();
                for (int component = 0; component < problem.componentCount(); component++) {
                    drawComponent(problem, cursor, component, random, state);
                }
            }
        };
    }

    /** Draws one component within the cursor's box, and lists it if it is below its highest capacity. */
    static void drawComponent(Problem problem, BoxCursor cursor, int component, RandomStream random, State state) {
        Distribution distribution = problem.distribution(component);
        long lower = cursor.lower(component);
        long upper = cursor.upper(component);
        long capacity = lower == upper ? lower : distribution.quantile(lower, upper, random.nextDouble());
        if (capacity < distribution.highest()) {
            state.add(component, capacity);
        }
    }
}
