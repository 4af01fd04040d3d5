package org.flowrel.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flowrel.engine.Fixtures.DEMAND_50;
import static org.flowrel.engine.Fixtures.FISHMAN;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.LongFunction;
import org.flowrel.api.InputException;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Mergeable;
import org.junit.jupiter.api.Test;

class LostClusterTest {
    private static final Settings CRUDE =
            Settings.DEFAULT.withEstimator("crude").withSamples(1L << 50);

    @Test
    void aRunKeepsTheBlocksThatCameBack() {
        Result<Estimate> result = runOnClusterLostAfter(2);
        assertThat(result.stoppedBy()).isEqualTo(StoppedBy.INTERRUPT);
        assertThat(result.warnings()).containsExactly("The cluster is gone. This is the result so far.");
        assertThat(result.answer())
                .isEqualTo(Fixtures.with()
                        .estimate(FISHMAN, DEMAND_50, CRUDE.withSamples(result.samples()))
                        .answer());
    }

    @Test
    void aRunWithoutAnyIsAnError() {
        assertThatThrownBy(() -> runOnClusterLostAfter(0))
                .isInstanceOf(InputException.class)
                .hasMessage("The cluster is gone.");
    }

    @Test
    void aCancelledPreparationGivesNoBlocks() {
        Recipe recipe = new Recipe(new Job(FISHMAN, DEMAND_50, null, CRUDE), List.of(), 1 << 20, Long.MAX_VALUE);
        assertThatThrownBy(() -> recipe.prepare(Fixtures.with().plugins(), () -> true))
                .isInstanceOf(CancellationException.class);
    }

    private static Result<Estimate> runOnClusterLostAfter(int blocks) {
        return Fixtures.with(new Doomed(blocks)).estimate(FISHMAN, DEMAND_50, CRUDE.withExecutor("doomed"));
    }

    private record Doomed(int lifetime) implements BlockExecutor {
        @Override
        public String name() {
            return "doomed";
        }

        @Override
        public String description() {
            return "Gives up after a few blocks.";
        }

        @Override
        public <T extends Mergeable<T>> void run(Blocks<T> blocks, Recipe recipe, Ledger<T> ledger) {
            LongFunction<T> worker = blocks.openWorker();
            for (int block = 0; block < lifetime; block++) {
                ledger.add(worker.apply(block));
            }
            ledger.giveUp("The cluster is gone.");
        }
    }
}
