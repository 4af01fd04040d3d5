package org.flowrel.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.Plugin;
import org.flowrel.api.spi.Reducer;
import org.flowrel.api.spi.Tally;
import org.flowrel.engine.Plugins.Installed;
import org.flowrel.testkit.PaperNetworks;

/** A network with a published answer, and installations with plugins added or taken away. */
final class Fixtures {
    static final Network FISHMAN = PaperNetworks.fishman(0.1);
    static final Question DEMAND_50 = Question.flow("1", "10", 50);
    static final double TRUTH = 1 - 0.667960;
    static final Flowrel FLOWREL = Flowrel.load();
    static final Settings CRUDE = Settings.DEFAULT.withEstimator("crude");

    private Fixtures() {}

    static Result<Estimate> estimate(Settings settings) {
        return FLOWREL.estimate(FISHMAN, DEMAND_50, settings);
    }

    /** Runs an estimator that prepares as told, on the problem as it is. */
    static Result<Estimate> estimate(BiFunction<Problem, Context, Plan> prepare, Settings settings, Monitor monitor) {
        return with(new Scripted("scripted", prepare))
                .monitoredBy(monitor)
                .estimate(FISHMAN, DEMAND_50, settings.withEstimator("scripted"));
    }

    /** The installation with these plugins too, and with no reducers but those among them. */
    static Flowrel with(Plugin... more) {
        List<Installed> installed = installed();
        installed.removeIf(entry -> entry.kind() == Reducer.class);
        for (Plugin plugin : more) {
            Plugins.KINDS.stream()
                    .filter(kind -> kind.isInstance(plugin))
                    .forEach(kind -> installed.add(new Installed(kind, plugin.name(), plugin, "a test")));
        }
        return of(installed);
    }

    static Flowrel without(String... names) {
        List<Installed> installed = installed();
        installed.removeIf(entry -> Arrays.asList(names).contains(entry.name()));
        return of(installed);
    }

    /** Trials that fail with a given probability, whatever the problem. */
    static Plan coin(double failure) {
        return Plan.counting(Bounds.NONE, () -> (samples, random) -> {
            long failures = 0;
            for (long i = 0; i < samples; i++) {
                failures += random.nextDouble() < failure ? 1 : 0;
            }
            return Tally.ofFailures(failures, samples);
        });
    }

    private static Flowrel of(List<Installed> installed) {
        return new Flowrel(new Plugins(installed, List.of(), List.of()), Monitor.NONE);
    }

    private static List<Installed> installed() {
        List<Installed> installed = new ArrayList<>();
        for (Class<? extends Plugin> kind : Plugins.KINDS) {
            FLOWREL.plugins()
                    .all(kind)
                    .forEach(plugin -> installed.add(new Installed(kind, plugin.name(), plugin, "")));
        }
        return installed;
    }

    static class Scripted implements Estimator {
        private final String name;
        private final BiFunction<Problem, Context, Plan> prepare;

        Scripted(String name, BiFunction<Problem, Context, Plan> prepare) {
            this.name = name;
            this.prepare = prepare;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public String description() {
            return "Prepares as a test tells it to.";
        }

        @Override
        public Plan prepare(Problem problem, Context context) {
            return prepare.apply(problem, context);
        }
    }
}
