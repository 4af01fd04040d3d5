package org.flowrel.spark;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.DefaultConfiguration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.flowrel.api.InputException;

/** Starts a Spark context. Whatever the user has set, as {@code spark.*} properties or for Log4j, stands. */
final class Startup {
    private static final String LOOPBACK = "127.0.0.1";

    private Startup() {}

    /** Keeps Spark quiet, and off standard output. */
    static void configureLog() {
        // Left to do this itself, Spark would announce its default configuration, and put it in the place of ours.
        SparkContext$.MODULE$.initializeLogIfNecessary(/* isInterpreter= */ false, /* silent= */ true);
        if (LogManager.getContext(false) instanceof LoggerContext log && isUnchosen(log.getConfiguration())) {
            log.setConfigLocation(URI.create("classpath:org/flowrel/spark/log4j2.properties"));
        }
    }

    /** Log4j's default, or Spark's. */
    private static boolean isUnchosen(Configuration log) {
        return log instanceof DefaultConfiguration
                || String.valueOf(log.getConfigurationSource().getLocation())
                        .endsWith("org/apache/spark/log4j2-defaults.properties");
    }

    static SparkContext context(Master master) {
        master.requireReachable();
        SparkConf conf = new SparkConf().setMaster(master.url()).setIfMissing("spark.app.name", "flowrel");
        conf.setIfMissing("spark.ui.showConsoleProgress", "false");
        if (!isSubmitted(conf)) {
            conf.setIfMissing("spark.ui.enabled", "false");
        }
        if (master.isOnThisMachine()) {
            conf.setIfMissing("spark.driver.host", LOOPBACK);
        }
        SparkContext context;
        try {
            context = SparkContext.getOrCreate(conf);
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            throw new InputException(failedStart(master, Cluster.firstLine(e)), e);
        }
        // A master that never answers leaves a context that is stopping, with Spark's stand-in for an id.
        if (context.isStopped()
                || (master.isStandalone() && context.applicationId().startsWith("spark-application-"))) {
            throw new InputException(failedStart(master, "it does not answer as a Spark master"));
        }
        return context;
    }

    private static String failedStart(Master master, String reason) {
        return "Spark could not start with the master " + master.url() + " (" + reason + "). Check Spark's settings,"
                + " that the port is the master's own and not its web page's, and that it runs Spark "
                + org.apache.spark.package$.MODULE$.SPARK_VERSION() + ". " + Cluster.SEE_THE_LOG;
    }

    /** Gives the executors the jars that this JVM was started with, but for Spark's, which they have. */
    static void shipClasspath(SparkContext context) {
        if (context.isLocal() || isSubmitted(context.getConf())) {
            return;
        }
        Path sparks = jarOf(SparkContext.class).getParent();
        boolean allInOneFolder = Objects.equals(jarOf(Startup.class).getParent(), sparks);
        for (Path jar : classpathJars()) {
            if (allInOneFolder || !Objects.equals(jar.getParent(), sparks)) {
                context.addJar(jar.toUri().toString());
            }
        }
    }

    /** spark-submit has been told the jars, and ships them itself. */
    private static boolean isSubmitted(SparkConf conf) {
        return conf.contains("spark.submit.deployMode");
    }

    private static List<Path> classpathJars() {
        List<Path> jars = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
            if (Files.isRegularFile(Path.of(entry))) {
                jars.add(real(Path.of(entry)));
            }
        }
        return jars;
    }

    private static Path jarOf(Class<?> type) {
        try {
            return real(Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI()));
        } catch (URISyntaxException e) {
            throw new IllegalStateException("The jar of " + type + " has no path", e);
        }
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
