package org.flowrel.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.flowrel.api.InputException;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Goal;
import org.flowrel.api.spi.Guarantee;
import org.flowrel.api.spi.Mergeable;
import org.flowrel.api.spi.Plugin;
import org.flowrel.engine.Monitor.Progress;
import org.flowrel.engine.Sampling.Totals;

/** One job, from preparation through sampling to its result, under the clock. */
final class Run<A> {
    /** How long after the time limit, or after an interrupt, a preparation that was told to stop may take to do so. */
    private static final double GRACE_SECONDS = 0.6;
    /** Samples say more than the bounds of an unfinished preparation, so this share of the time is kept for them. */
    private static final double SAMPLING_SHARE = 0.2;
    /** Where a preparation took that too, they get this long after it, or that share if it is less. */
    private static final double LEAST_SAMPLING_SECONDS = 0.25;

    private final Job job;
    private final Goal goal;
    private final Plugins plugins;
    private final Preparation preparation = Preparation.here();
    private final Task<A> task;
    private final BlockExecutor executor;
    private final Clock clock;

    Run(Job job, Plugins plugins, Monitor monitor, Function<Preparation, Task<A>> tasks) {
        this.job = job;
        this.goal = job.settings().goal();
        this.plugins = plugins;
        this.executor = executor(plugins, job.settings());
        this.task = tasks.apply(preparation);
        if (!(executor instanceof LocalExecutor)) {
            connect(new Clock(Optional.empty(), monitor));
        }
        this.clock = new Clock(job.settings().timeLimit(), monitor);
    }

    /** A cluster may take longer to start than a run is given, so this has a clock of its own, for interrupts only. */
    private void connect(Clock waiting) {
        CompletableFuture<Boolean> connected = new CompletableFuture<>();
        Background.Work work = () -> {
            executor.connect(job.settings());
            connected.complete(true);
        };
        Background.start("connection", work, connected);
        try {
            if (waiting.await(
                    connected,
                    () -> new Progress(
                            executor.name(), 0, Optional.empty(), waiting.seconds(), waiting.secondsLeft()))) {
                Background.join(connected);
            }
        } finally {
            waiting.restoreInterrupt();
        }
    }

    Result<A> result() {
        try {
            CompletableFuture<Prepared<?, A>> prepared = new CompletableFuture<>();
            Background.start("preparation", () -> prepared.complete(task.prepare()), prepared);
            boolean neverSamples = job.analysis() == null
                    && task.selection().lead() instanceof Estimator estimator
                    && estimator.guarantee() == Guarantee.CERTAIN;
            if (!clock.await(prepared, neverSamples ? 0 : SAMPLING_SHARE, this::preparing)) {
                preparation.requestStop();
                if (!clock.pause(
                        prepared,
                        GRACE_SECONDS
                                + (clock.wasInterrupted()
                                        ? GRACE_SECONDS
                                        : clock.secondsLeft().orElse(0)))) {
                    return abandoned();
                }
            }
            return sample(Background.join(prepared));
        } finally {
            preparation.requestStop();
            clock.restoreInterrupt();
        }
    }

    private <T extends Mergeable<T>> Result<A> sample(Prepared<T, A> prepared) {
        Sampling<T, A> sampling = new Sampling<>(prepared, job.settings());
        if (sampling.isOpen() && !clock.wasInterrupted()) {
            clock.leaveAtLeast(Math.min(LEAST_SAMPLING_SECONDS, SAMPLING_SHARE * clock.limit()));
            runBlocks(sampling);
        }
        // Ctrl-C stops a cluster's driver too, which is then no loss to report.
        Optional<String> loss = sampling.loss().filter(reason -> !clock.noticeInterrupt());
        Totals<A> totals = sampling.totals();
        if (loss.isPresent() && totals.samples() == 0) {
            throw new InputException(loss.get());
        }
        return result(totals, prepared.chosen(), prepared.notes(), loss);
    }

    private <T extends Mergeable<T>> void runBlocks(Sampling<T, A> sampling) {
        List<String> jars = plugins.jars().stream().map(Path::toString).toList();
        Recipe recipe = new Recipe(job, jars, preparation.memory(), preparation.allowedPolls());
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        double start = clock.seconds();
        try {
            Background.Work work = () -> {
                executor.run(sampling.blocks(), recipe, sampling);
                if (sampling.isOpen()) {
                    throw new IllegalStateException("The executor " + executor.name() + " left blocks undone");
                }
                ended.complete(true);
            };
            Background.start("executor", work, ended);
            if (clock.await(ended, () -> sampling(sampling.now(), clock.seconds() - start))) {
                Background.join(ended);
            }
        } finally {
            sampling.close();
        }
    }

    private Result<A> abandoned() {
        Bounds reached = preparation.reached().orElse(Bounds.NONE);
        Estimate watched = Estimate.between(job.analysis() == null ? reached : Bounds.NONE, goal.confidence());
        Totals<A> totals = new Totals<>(task.unfinished(reached), watched, 0, List.of(), List.of());
        return result(totals, Optional.empty(), List.of(), Optional.empty());
    }

    private Result<A> result(
            Totals<A> totals, Optional<String> chosen, List<String> methodNotes, Optional<String> loss) {
        Ending ending = new Ending(
                goal,
                totals.watched(),
                totals.samples(),
                clock,
                preparation.wasCutShort(),
                loss,
                job.analysis() == null);
        Selection selection = task.selection();
        List<String> notes = new ArrayList<>(methodNotes);
        notes.addAll(selection.notes());
        List<String> warnings = new ArrayList<>(task.warningsIn(totals.answer()));
        warnings.addAll(ending.warnings());
        String solver = selection.solver.plugin().map(Plugin::name).orElse("none");
        return new Result<>(
                job,
                totals.answer(),
                new Result.Methods(selection.lead().name(), chosen, solver),
                new Result.Course(
                        totals.samples(), clock.seconds(), ending.stoppedBy(), totals.history(), totals.counts()),
                notes,
                warnings);
    }

    private Progress preparing() {
        Optional<Estimate> bounds = preparation.reached().map(reached -> Estimate.between(reached, goal.confidence()));
        return new Progress(task.selection().lead().name(), 0, bounds, clock.seconds(), clock.secondsLeft());
    }

    private Progress sampling(Result.Checkpoint now, double secondsSampling) {
        // An interval narrows with the square root of the samples.
        double excess = now.estimate().interval().halfWidth()
                / goal.halfWidthAt(now.estimate().value());
        double toPrecision = now.estimate().trusted() ? secondsSampling * (excess * excess - 1) : Double.NaN;
        double toSamples = goal.samples() < Long.MAX_VALUE
                ? secondsSampling * ((double) goal.samples() / (double) now.samples() - 1)
                : Double.NaN;
        OptionalDouble left = DoubleStream.concat(DoubleStream.of(toPrecision, toSamples), clock.secondsLeft().stream())
                .filter(Double::isFinite)
                .map(seconds -> Math.max(0, seconds))
                .min();
        return new Progress(
                task.selection().lead().name(), now.samples(), Optional.of(now.estimate()), clock.seconds(), left);
    }

    private static BlockExecutor executor(Plugins plugins, Settings settings) {
        String name = settings.executor();
        if (name.equals(LocalExecutor.NAME) && settings.master().isPresent()) {
            throw new InputException("A master is given, but the blocks run locally. Add --executor spark.");
        }
        if (name.equals("spark") && plugins.find(BlockExecutor.class, name).isEmpty()) {
            throw new InputException("The spark executor is not installed: Spark is too large for the default build."
                    + " Build it in flowrel's sources with 'mvn package -Pspark', and copy the folder"
                    + " runner/spark/target/spark into the installation. See docs/spark.md.");
        }
        return plugins.named(BlockExecutor.class, name);
    }
}
