package org.flowrel.benchmarks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.api.spi.Options;
import org.flowrel.api.spi.Plugin;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Sampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The time to draw a state and decide it, by each of our solvers and by each of JGraphT's algorithms. All get the same
 * stream of states, which never repeats: a solver that remembers would gain from a cycle.
 */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls the setup.
public class SolverRace {
    private static final List<String> OURS = List.of("incremental", "ford-fulkerson", "dinic");

    @Param("")
    public String name;

    @Param("")
    public String solver;

    private final RandomStream random = RandomStream.of(1, 0);
    private Sampler.Workspace sampler;
    private State state;
    private Predicate<State> decider;

    @Setup
    public void open() {
        Problem problem = Case.named(name).problem();
        sampler = plugin(Sampler.class, "skip").open(problem, Options.DEFAULTS);
        state = new State(problem);
        decider = OURS.contains(solver)
                ? plugin(MaxFlowSolver.class, solver).open(problem, Options.DEFAULTS)::meetsDemand
                : new JGraphTPeer(problem, solver);
    }

    @Benchmark
    public boolean decide() {
        sampler.draw(random, state);
        return decider.test(state);
    }

    static void print() {
        Markdown.header(
                "case",
                "incremental, ns",
                "ford-fulkerson",
                "dinic",
                "JGraphT's fastest",
                "which",
                "its time over incremental's");
        List<Double> ratios = new ArrayList<>();
        for (Case each : Case.named(Case.FOR_SPEED)) {
            Map<String, Double> times = race(each.name());
            ToDoubleFunction<String> time = entrant -> Objects.requireNonNull(times.get(entrant));
            String fastest = Collections.min(JGraphTPeer.ALGORITHMS, Comparator.comparingDouble(time));
            double ratio = time.applyAsDouble(fastest) / time.applyAsDouble("incremental");
            Markdown.row(
                    each.name(),
                    time.applyAsDouble("incremental"),
                    time.applyAsDouble("ford-fulkerson"),
                    time.applyAsDouble("dinic"),
                    time.applyAsDouble(fastest),
                    fastest,
                    ratio);
            ratios.add(ratio);
        }
        Markdown.row(
                "geometric mean",
                "",
                "",
                "",
                "",
                "",
                Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()));
    }

    static <P extends Plugin> P plugin(Class<P> kind, String name) {
        return Benchmarks.FLOWREL.plugins().all(kind).stream()
                .filter(plugin -> plugin.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Map<String, Double> race(String name) {
        String[] solvers =
                Stream.concat(OURS.stream(), JGraphTPeer.ALGORITHMS.stream()).toArray(String[]::new);
        try {
            Collection<RunResult> results = new Runner(new OptionsBuilder()
                            .include(SolverRace.class.getName())
                            .param("name", name)
                            .param("solver", solvers)
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .run();
            return results.stream()
                    .collect(Collectors.toMap(
                            result -> result.getParams().getParam("solver"),
                            result -> result.getPrimaryResult().getScore()));
        } catch (RunnerException e) {
            throw new IllegalStateException("JMH failed on " + name, e);
        }
    }
}
