package org.flowrel.spark;

import java.io.Serializable;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.flowrel.api.InputException;
import org.flowrel.engine.Blocks;
import org.flowrel.engine.Plugins;
import org.flowrel.engine.Recipe;

/**
 * All that an executor is sent for a run.
 *
 * @param signature that of the driver's blocks. The driver weighs the tallies by its own preparation, so tallies from
 *     any other would give a wrong answer in silence.
 */
record Shipment(Recipe recipe, PluginJars jars, List<Double> signature) implements Serializable {
    /** Processors may differ in the last bit of a logarithm, which does no harm. */
    private static final double ROUNDING = 1e-9;

    static Shipment of(Recipe recipe, Blocks<?> blocks) {
        return new Shipment(recipe, PluginJars.read(recipe.pluginJars()), blocks.signature());
    }

    /** Repeats the driver's preparation, and checks that it came to the same. */
    Blocks<?> prepare(BooleanSupplier killed) {
        Plugins plugins = jars.install();
        Blocks<?> blocks;
        try {
            blocks = recipe.prepare(plugins, killed);
        } catch (InputException e) {
            throw refusal(e.getMessage() + " Give it every plugin as a jar.", plugins);
        }
        if (blocks.count() == 0 || !isSignature(blocks.signature())) {
            throw refusal(
                    "It came to other samples than this machine. A plugin must depend on nothing but its problem and"
                            + " its context: on no clock, file or order of hashing. Mend it, or use --executor local.",
                    plugins);
        }
        return blocks;
    }

    private boolean isSignature(List<Double> other) {
        return IntStream.range(0, signature.size()).allMatch(i -> isClose(signature.get(i), other.get(i)));
    }

    private static boolean isClose(double a, double b) {
        return Double.compare(a, b) == 0 || Math.abs(a - b) <= ROUNDING * Math.min(Math.abs(a), Math.abs(b));
    }

    private static InputException refusal(String reason, Plugins plugins) {
        return new InputException(("A Spark executor cannot repeat the preparation. " + reason + " "
                        + String.join(" ", plugins.warnings()))
                .strip());
    }
}
