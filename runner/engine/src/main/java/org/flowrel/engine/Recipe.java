package org.flowrel.engine;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * All that another machine needs to repeat a preparation, and so to run the very same blocks.
 *
 * @param pluginJars the paths, on the machine that asked, of the jars in its plugin folders
 * @param memory what {@link org.flowrel.api.spi.Context#memory} answered
 * @param polls how often {@link org.flowrel.api.spi.Context#shouldStop} said no before it said yes; {@link
 *     Long#MAX_VALUE} if it never did
 */
public record Recipe(Job job, List<String> pluginJars, long memory, long polls) implements Serializable {
    public Recipe {
        pluginJars = List.copyOf(pluginJars);
    }

    /**
     * Repeats the preparation, which may take as long as it first did: keep the blocks.
     *
     * @param cancelled whether the blocks are no longer wanted; once true, it stays so
     * @throws CancellationException soon after they are not
     */
    public Blocks<?> prepare(Plugins plugins, BooleanSupplier cancelled) {
        Preparation preparation = Preparation.repeating(memory, polls, cancelled);
        Prepared<?, ?> prepared = Task.of(job, plugins, preparation).prepare();
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
        return new Blocks<>(prepared.experiment(), job.settings());
    }
}
