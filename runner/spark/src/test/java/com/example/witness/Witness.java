package com.example.witness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Option;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.Tally;
import org.flowrel.api.spi.Worker;

/**
 * A third party's estimator, which draws the example plugin's samples and leaves files that show what each process did.
 * It halts in mid-run until the file {@code go} exists, so that a test need not race it.
 */
public final class Witness implements Estimator {
    private static final int BLOCKS_BEFORE_HALT = 12;
    private static final Option<String> FOLDER = Option.text("folder", "Where the files go");
    private static final Option<String> VICE =
            Option.choice("vice", List.of("none", "fickle", "throwing"), "How to break the contract");

    @Override
    public String name() {
        return "witness";
    }

    @Override
    public String description() {
        return "Shows where it is prepared and run.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FOLDER, VICE);
    }

    @Override
    public Plan prepare(Problem problem, Context context) {
        Path folder = Path.of(context.options().get(FOLDER));
        String vice = context.options().get(VICE);
        leave(folder, "prepared");
        Plan plan = context.estimators().stream()
                .filter(estimator -> estimator.name().equals("antithetic"))
                .findFirst()
                .orElseThrow()
                .prepare(problem, context);
        double scale = vice.equals("fickle") ? 1 + 0.01 * folder.toFile().list().length : 1;
        AtomicInteger blocks = new AtomicInteger();
        return Plan.averaging(0, scale, () -> {
                    Worker<Tally> worker = plan.openWorker();
                    return (samples, random) -> {
                        if (blocks.incrementAndGet() > BLOCKS_BEFORE_HALT) {
                            halt(folder, vice);
                        }
                        return worker.run(samples, random);
                    };
                })
                .withBlockSize(500);
    }

    private static void halt(Path folder, String vice) {
        if (vice.equals("throwing")) {
            throw new ArithmeticException("the witness broke down");
        }
        if (!Files.exists(folder.resolve("go"))) {
            leave(folder, "halted");
            while (Files.exists(folder) && !Files.exists(folder.resolve("go"))) {
                LockSupport.parkNanos(10_000_000);
            }
        }
    }

    private static void leave(Path folder, String event) {
        try {
            Files.createTempFile(folder, event + "-" + ProcessHandle.current().pid() + "-", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
