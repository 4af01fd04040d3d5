package org.flowrel.spark;

import com.google.auto.service.AutoService;
import org.flowrel.api.spi.Mergeable;
import org.flowrel.engine.BlockExecutor;
import org.flowrel.engine.Blocks;
import org.flowrel.engine.Recipe;
import org.flowrel.engine.Settings;

/**
 * The executor {@code spark}. It uses the JVM's Spark context, and starts one if there is none, which then serves all
 * later runs and ends with the JVM.
 */
@AutoService(BlockExecutor.class)
public final class SparkExecutor implements BlockExecutor {
    /** For the service loader. It does not start Spark. */
    public SparkExecutor() {}

    @Override
    public String name() {
        return "spark";
    }

    @Override
    public String description() {
        return "The executors of an Apache Spark cluster.";
    }

    @Override
    public void connect(Settings settings) {
        Cluster.at(settings).awaitFirstExecutor();
    }

    @Override
    public <T extends Mergeable<T>> void run(Blocks<T> blocks, Recipe recipe, Ledger<T> ledger) {
        new Dispatch<>(Cluster.at(recipe.job().settings()), blocks, recipe, ledger).run();
    }
}
