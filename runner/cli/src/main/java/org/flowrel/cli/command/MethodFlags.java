package org.flowrel.cli.command;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import org.flowrel.api.InputException;
import org.flowrel.api.spi.Decomposer;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.api.spi.Plugin;
import org.flowrel.api.spi.Sampler;
import org.flowrel.engine.Plugins;
import org.flowrel.engine.Settings;

/** The flags that become {@link Settings}: how to compute, and when to stop. */
final class MethodFlags {
    static final Flag ESTIMATOR = Flag.of("estimator", "ESTIMATOR", "Default: auto. See 'flowrel plugins'.");
    static final Flag SOLVER = Flag.of("solver", "SOLVER", "The maximum-flow solver. Default: incremental.");
    private static final Flag DECOMPOSER = Flag.of("decomposer", "DECOMPOSER", "Default: doulliez-jamoulle.");
    private static final Flag SAMPLER = Flag.of("sampler", "SAMPLER", "Default: skip.");
    private static final Flag SET =
            Flag.of("set", "KEY=VALUE", "A plugin's option, as KEY or PLUGIN.KEY. May be repeated.");
    private static final Flag NO_REDUCTIONS = Flag.of("no-reductions", "", "Do not shrink the network first.");
    private static final Flag SEED = Flag.of("seed", "N", "Default: 1. It fixes the digits, on any number of threads.");
    private static final Flag THREADS = Flag.of("threads", "N", "Default: one for each processor.");
    private static final Flag EXECUTOR =
            new Flag("executor", "local|spark", "Where the samples are drawn.", List.of("local", "spark"));
    private static final Flag MASTER = Flag.of("master", "URL", "The Spark master.");
    private static final Flag CONFIDENCE = Flag.of("confidence", "LEVEL", "The interval's level. Default: 0.95.");
    private static final Flag INTERVAL = new Flag(
            "interval",
            "METHOD",
            "For estimators that count failures: clopper-pearson (default), shortest, chebyshev or normal.",
            List.of("clopper-pearson", "shortest", "chebyshev", "normal"));
    private static final Flag REL_ERROR = Flag.of(
            "rel-error",
            "E",
            "The interval's half-width over the figure. Default: 0.01, if neither of the next two is given.");
    private static final Flag ABS_ERROR = Flag.of("abs-error", "E", "The interval's half-width.");
    private static final Flag SAMPLES = Flag.of("samples", "N", "Exactly this many, such as 65536 or 1e9.");
    private static final Flag TIME_LIMIT =
            Flag.of("time-limit", "TIME", "Such as 500ms, 30s, 5m or 2h. Default: 60s, unless --samples is given.");

    static final Flag.Group STOPPING =
            new Flag.Group("When to stop (the first to be met)", List.of(REL_ERROR, ABS_ERROR, SAMPLES, TIME_LIMIT));

    private static final List<Unit> TIME_UNITS = List.of(
            new Unit("ms", 1e-3),
            new Unit("s", 1),
            new Unit("min", 60),
            new Unit("m", 60),
            new Unit("h", 3600),
            new Unit("d", 86_400),
            new Unit("", 1));

    private record Unit(String suffix, double seconds) {}

    private final Arguments arguments;
    private Settings settings = Settings.DEFAULT;

    private MethodFlags(Arguments arguments) {
        this.arguments = arguments;
    }

    static Flag.Group group(Plugins plugins) {
        return new Flag.Group(
                "Method",
                List.of(
                        offering(ESTIMATOR, plugins.all(Estimator.class)),
                        offering(SOLVER, plugins.all(MaxFlowSolver.class)),
                        offering(DECOMPOSER, plugins.all(Decomposer.class)),
                        offering(SAMPLER, plugins.all(Sampler.class)),
                        SET,
                        NO_REDUCTIONS,
                        CONFIDENCE,
                        INTERVAL,
                        SEED,
                        THREADS,
                        EXECUTOR,
                        MASTER));
    }

    static Flag offering(Flag flag, List<? extends Plugin> plugins) {
        return new Flag(
                flag.name(),
                flag.label(),
                flag.description(),
                plugins.stream().map(Plugin::name).toList());
    }

    static Settings settings(Arguments arguments) {
        return new MethodFlags(arguments).read();
    }

    private Settings read() {
        apply(ESTIMATOR, Settings::withEstimator);
        apply(SOLVER, Settings::withSolver);
        apply(DECOMPOSER, Settings::withDecomposer);
        apply(SAMPLER, Settings::withSampler);
        apply(INTERVAL, Settings::withInterval);
        apply(EXECUTOR, Settings::withExecutor);
        apply(MASTER, Settings::withMaster);
        apply(SEED, (before, text) -> before.withSeed(whole(text)));
        apply(
                THREADS,
                (before, text) -> before.withThreads((int) Math.max(0, Math.min(whole(text), Integer.MAX_VALUE))));
        apply(CONFIDENCE, (before, text) -> before.withConfidence(fraction(text)));
        apply(REL_ERROR, (before, text) -> before.withRelativeError(fraction(text)));
        apply(ABS_ERROR, (before, text) -> before.withAbsoluteError(fraction(text)));
        apply(SAMPLES, (before, text) -> before.withSamples(whole(text)));
        apply(TIME_LIMIT, (before, text) -> before.withTimeLimit(time(text)));
        arguments.all(SET).forEach(this::set);
        return settings.withReductions(!arguments.has(NO_REDUCTIONS));
    }

    private void apply(Flag flag, BiFunction<Settings, String, Settings> change) {
        settings = arguments.read(flag, text -> change.apply(settings, text)).orElse(settings);
    }

    private void set(String assignment) {
        int equals = assignment.indexOf('=');
        if (equals <= 0) {
            throw new InputException(
                    "--set takes KEY=VALUE, not '" + assignment + "'. 'flowrel plugins' lists the keys.");
        }
        String key = assignment.substring(0, equals).strip();
        String value = assignment.substring(equals + 1);
        settings = settings.withOption(key, Flag.isReadFromFile(key) ? arguments.textOf(value) : value);
    }

    private static long whole(String text) {
        try {
            return Arguments.decimal(text).longValueExact();
        } catch (ArithmeticException e) {
            throw new InputException("'" + text + "' is not a whole number below 9e18.", e);
        }
    }

    /** A number, or a percentage such as 5%. */
    private static double fraction(String text) {
        boolean percent = text.endsWith("%");
        BigDecimal number = Arguments.decimal(percent ? text.substring(0, text.length() - 1) : text);
        return (percent ? number.scaleByPowerOfTen(-2) : number).doubleValue();
    }

    private static Duration time(String text) {
        Unit unit = TIME_UNITS.stream()
                .filter(candidate -> text.endsWith(candidate.suffix()))
                .findFirst()
                .orElseThrow();
        try {
            String number = text.substring(0, text.length() - unit.suffix().length());
            return Duration.ofNanos(Math.round(Arguments.decimal(number).doubleValue() * unit.seconds() * 1e9));
        } catch (InputException e) {
            throw new InputException("'" + text + "' is not a time. Write it like 500ms, 30s, 5m or 2h.", e);
        }
    }
}
