package org.flowrel.spark;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.flowrel.api.InputException;
import org.flowrel.engine.Settings;
import org.jspecify.annotations.Nullable;

/** The connection to Spark, of which a JVM can have one. It never waits without end for what will not come. */
final class Cluster {
    static final String SEE_THE_LOG = "JAVA_OPTS=-Dflowrel.spark.log=info shows Spark's log.";

    private static final String PATIENCE = "spark.flowrel.executorWait";
    private static final long POLL_MILLIS = 20;

    private static @Nullable Cluster current;

    private final JavaSparkContext spark;
    private final long patienceSeconds;

    /** The cluster can do no more work. The message tells the user why. */
    static final class Lost extends Exception {
        Lost(String message) {
            super(message);
        }
    }

    private Cluster(SparkContext context) {
        this.spark = JavaSparkContext.fromSparkContext(context);
        try {
            this.patienceSeconds = context.getConf().getTimeAsSeconds(PATIENCE, "60s");
        } catch (NumberFormatException e) {
            throw new InputException(PATIENCE + " is not a time. Write it like 90s or 10min.", e);
        }
        Startup.shipClasspath(context);
    }

    /** The JVM's connection, which is made now if there is none. */
    static synchronized Cluster at(Settings settings) {
        Startup.configureLog();
        Optional<Master> asked = settings.master().map(Master::new);
        scala.Option<SparkContext> active = SparkContext$.MODULE$.getActive();
        SparkContext context =
                active.isDefined() ? active.get() : Startup.context(asked.orElseGet(() -> defaultMaster(settings)));
        if (asked.isPresent() && !asked.get().url().equals(context.master())) {
            throw new InputException("Spark is already running with the master " + context.master()
                    + ", and a process can have only one. Use that one, or run "
                    + asked.get().url() + " apart.");
        }
        if (current == null || !current.spark.sc().equals(context)) {
            current = new Cluster(context);
        }
        return current;
    }

    private static Master defaultMaster(Settings settings) {
        return new Master(System.getProperty("spark.master", "local[" + settings.threads() + "]"));
    }

    /** A cluster that grants executors on demand starts none until there is a job, so this runs an empty one. */
    void awaitFirstExecutor() {
        try {
            if (!hasExecutors()) {
                await(submit(List.of(0L), nothing -> new byte[0]), () -> true);
            }
        } catch (Lost e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
    }

    /** How many tasks can run at once just now. */
    int slots() throws Lost {
        return whileRunning(spark::defaultParallelism);
    }

    Broadcast<byte[]> broadcast(byte[] bytes) throws Lost {
        return whileRunning(() -> spark.broadcast(bytes));
    }

    /** Starts a job with a task for each number. */
    Future<List<byte[]>> submit(List<Long> numbers, Function<Long, byte[]> task) throws Lost {
        return whileRunning(
                () -> spark.parallelize(numbers, numbers.size()).map(task).collectAsync());
    }

    /** The results of a job's tasks in their order, or none if they cease to be wanted, which cancels the job. */
    List<byte[]> await(Future<List<byte[]>> job, BooleanSupplier wanted) throws Lost {
        long lastStaffed = System.nanoTime();
        try {
            while (wanted.getAsBoolean()) {
                try {
                    return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    if (hasExecutors()) {
                        lastStaffed = System.nanoTime();
                    } else if (TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - lastStaffed) >= patienceSeconds) {
                        throw unstaffed();
                    }
                }
            }
            return List.of();
        } catch (ExecutionException e) {
            throw new Lost("Spark gave up (" + firstLine(e) + "). If its executors ran out of memory, raise"
                    + " spark.executor.memory. " + SEE_THE_LOG);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Lost("The wait for Spark was interrupted.");
        } finally {
            cancel(job);
        }
    }

    void cancel(Future<?> job) {
        if (!job.isDone() && isRunning()) {
            job.cancel(true);
        }
    }

    boolean isRunning() {
        return !spark.sc().isStopped();
    }

    /** The first line of the deepest cause's message: the rest is a stack trace. */
    static String firstLine(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    }

    /** The driver is listed among the executors, but works as one only in local mode. */
    private boolean hasExecutors() throws Lost {
        return spark.isLocal() || whileRunning(() -> spark.sc().statusTracker().getExecutorInfos().length) > 1;
    }

    private Lost unstaffed() {
        return new Lost("The Spark master " + spark.master() + " has offered no executor for " + patienceSeconds
                + " s. Check that it has workers with free cores and memory, which run Spark " + spark.version()
                + " and can reach this machine (spark.driver.host). To wait longer, raise " + PATIENCE + ".");
    }

    private <V> V whileRunning(Supplier<V> call) throws Lost {
        try {
            V value = call.get();
            if (isRunning()) {
                return value;
            }
        } catch (RuntimeException e) {
            if (isRunning()) {
                throw e;
            }
        }
        throw new Lost(
                "Spark has stopped: the master ended the application, or its executors cannot start. " + SEE_THE_LOG);
    }
}
