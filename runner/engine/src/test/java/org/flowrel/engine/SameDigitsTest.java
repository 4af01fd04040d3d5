package org.flowrel.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.flowrel.engine.Fixtures.DEMAND_50;
import static org.flowrel.engine.Fixtures.FISHMAN;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Mergeable;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Tally;
import org.flowrel.engine.Fixtures.Scripted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SameDigitsTest {
    @ParameterizedTest
    @ValueSource(strings = {"crude", "stratified", "stratified-recursive"})
    void oneSeedGivesTheSameDigitsOnAnyNumberOfThreads(String estimator) {
        Settings method = Settings.DEFAULT.withEstimator(estimator).withSeed(7);
        method = estimator.equals("crude") ? method : method.withOption("decompositions", "3");
        for (Settings settings : List.of(method.withSamples(50_001), method.withRelativeError(0.004))) {
            Result<Estimate> one = Fixtures.estimate(settings.withThreads(1));
            assertThat(one.samples()).isPositive();
            assertThat(one.answer().value())
                    .isCloseTo(Fixtures.TRUTH, within(4.5 * one.answer().standardError() + 1e-6));
            for (int threads : new int[] {2, 7}) {
                Result<Estimate> many = Fixtures.estimate(settings.withThreads(threads));
                assertThat(many.answer()).isEqualTo(one.answer());
                assertThat(many.history()).isEqualTo(one.history());
            }
            assertThat(Fixtures.estimate(settings.withSeed(8)).answer()).isNotEqualTo(one.answer());
        }
    }

    @Test
    void blocksThatFinishOutOfOrderAreMergedInOrder() {
        Plan uneven = Plan.averaging(0, 1, () -> (samples, random) -> {
                    double value = random.nextDouble();
                    LockSupport.parkNanos(value < 0.05 ? 3_000_000 : 0);
                    Tally tally = new Tally();
                    tally.add(value, samples);
                    return tally;
                })
                .withBlockSize(1);
        Tally inOrder = new Tally();
        LongStream.range(0, 500).forEach(k -> inOrder.add(RandomStream.of(3, k).nextDouble()));

        Settings settings = Settings.DEFAULT.withSeed(3).withSamples(500).withThreads(7);
        Estimate merged = Fixtures.estimate((problem, context) -> uneven, settings, Monitor.NONE)
                .answer();
        assertThat(merged.standardError()).isEqualTo(Math.sqrt(inOrder.variance()));
    }

    @Test
    void whileOneBlockHangsTheOthersRunOnlyABoundedWayAhead() {
        long firstOfBlockZero = RandomStream.of(1, 0).nextLong();
        AtomicLong blocksRun = new AtomicLong();
        AtomicLong runMeanwhile = new AtomicLong();
        Plan plan = Plan.averaging(0, 1, () -> (samples, random) -> {
                    if (random.nextLong() == firstOfBlockZero) {
                        LockSupport.parkNanos(300_000_000);
                        runMeanwhile.set(blocksRun.get());
                    }
                    blocksRun.incrementAndGet();
                    return Tally.ofFailures(0, samples);
                })
                .withBlockSize(1);
        Settings settings = Settings.DEFAULT.withSamples(200_000).withThreads(2);
        assertThat(Fixtures.estimate((problem, context) -> plan, settings, Monitor.NONE)
                        .samples())
                .isEqualTo(200_000);
        assertThat(runMeanwhile.get()).isLessThanOrEqualTo(32 * 1024);
    }

    @Test
    void pilotStreamsCountDownFromMinusOne() {
        List<Long> firsts = new ArrayList<>();
        Fixtures.estimate(
                (problem, context) -> {
                    firsts.add(context.newPilotStream().nextLong());
                    firsts.add(context.newPilotStream().nextLong());
                    return Plan.exact(0.5);
                },
                Settings.DEFAULT.withSeed(9),
                Monitor.NONE);
        assertThat(firsts)
                .containsExactly(
                        RandomStream.of(9, -1).nextLong(),
                        RandomStream.of(9, -2).nextLong());
    }

    @Test
    void aSerializedRecipeGivesTheSameBlocksElsewhere() {
        Remote remote = new Remote();
        remote.flowrel = Fixtures.with(remote);
        Settings settings = Settings.DEFAULT
                .withEstimator("stratified")
                .withOption("decompositions", "5")
                .withRelativeError(0.005);
        assertThat(remote.flowrel
                        .estimate(FISHMAN, DEMAND_50, settings.withExecutor("remote"))
                        .answer())
                .isEqualTo(remote.flowrel.estimate(FISHMAN, DEMAND_50, settings).answer());
    }

    @Test
    void aRecipeRepeatsAPreparationThatTheClockCutShort() {
        List<Long> pollsSeen = new ArrayList<>();
        Scripted endless = new Scripted("endless", (problem, context) -> {
            long polls = 0;
            while (!context.shouldStop()) {
                polls++;
            }
            pollsSeen.add(polls);
            return Fixtures.coin(0.3);
        });
        Remote remote = new Remote();
        List<Recipe> recipes = remote.recipes;
        remote.flowrel = Fixtures.with(remote, endless);
        remote.runs = false;
        Settings settings = Settings.DEFAULT.withEstimator("endless").withExecutor("remote");
        remote.flowrel.estimate(FISHMAN, DEMAND_50, settings.withTimeLimit(Duration.ofMillis(300)));

        remote.started.join();
        recipes.get(0).prepare(remote.flowrel.plugins(), () -> false);
        assertThat(pollsSeen).hasSize(2).containsOnly(recipes.get(0).polls());
    }

    /** Stands for a cluster: it knows only the recipe, after a trip through bytes. */
    private static final class Remote implements BlockExecutor {
        final List<Recipe> recipes = new ArrayList<>();
        final CompletableFuture<Boolean> started = new CompletableFuture<>();
        Flowrel flowrel;
        boolean runs = true;

        @Override
        public String name() {
            return "remote";
        }

        @Override
        public String description() {
            return "Prepares again.";
        }

        @Override
        @SuppressWarnings("unchecked")
        public <T extends Mergeable<T>> void run(Blocks<T> blocks, Recipe recipe, Ledger<T> ledger) {
            recipes.add((Recipe) shipped(recipe));
            started.complete(true);
            if (runs) {
                LongFunction<?> worker =
                        recipes.get(0).prepare(flowrel.plugins(), () -> false).openWorker();
                for (long block = 0; ledger.isOpen(); block++) {
                    ledger.add((T) shipped(worker.apply(block)));
                }
            }
            while (ledger.isOpen()) {
                Thread.onSpinWait();
            }
        }

        private static Object shipped(Object value) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(value);
                out.flush();
                return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
            } catch (IOException | ClassNotFoundException e) {
                throw new AssertionError(e);
            }
        }
    }
}
