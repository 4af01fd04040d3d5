package org.flowrel.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Experiment;
import org.flowrel.api.spi.Goal;
import org.flowrel.api.spi.Mergeable;
import org.flowrel.engine.Result.Checkpoint;
import org.flowrel.engine.Result.Count;
import org.jspecify.annotations.Nullable;

/**
 * Merges a run's blocks and applies the rules on precision and samples. When it looks at the precision depends on the
 * number of samples alone, so a run stops at the same block on any number of threads.
 */
final class Sampling<T extends Mergeable<T>, A> implements BlockExecutor.Ledger<T> {
    /** An interval can cost more than a block, so precision is checked only when the samples grew by a 25th. */
    private static final int CHECK_DIVISOR = 25;

    private static final int HISTORY_DIVISOR = 4;

    private final Prepared<T, A> prepared;
    private final Experiment<T, A> experiment;
    private final Blocks<T> blocks;
    private final Goal goal;
    private final T total;
    private final List<Checkpoint> history = new ArrayList<>();
    private final List<Count> counts = new ArrayList<>();
    private long merged;
    private long samples;
    private long lastChecked;
    private long lastRecorded;
    private volatile boolean open;
    private volatile @Nullable String loss;

    Sampling(Prepared<T, A> prepared, Settings settings) {
        this.prepared = prepared;
        this.experiment = prepared.experiment();
        this.blocks = new Blocks<>(experiment, settings);
        this.goal = settings.goal();
        this.total = experiment.emptyTally();
        this.open = blocks.count() > 0;
    }

    Blocks<T> blocks() {
        return blocks;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public synchronized void add(T tally) {
        if (!open) {
            return;
        }
        total.merge(tally);
        samples += blocks.samplesIn(merged++);
        if (Long.bitCount(merged) == 1) {
            prepared.count(total).ifPresent(counts::add);
        }
        boolean checks = goal.halfWidthAt(1) > 0 && samples - lastChecked >= lastChecked / CHECK_DIVISOR;
        boolean records = samples - lastRecorded >= lastRecorded / HISTORY_DIVISOR;
        if (checks || records) {
            Checkpoint checkpoint = now();
            if (records) {
                history.add(checkpoint);
                lastRecorded = samples;
            }
            if (checks) {
                lastChecked = samples;
                if (goal.isMetBy(checkpoint.estimate())) {
                    close();
                }
            }
        }
        if (merged == blocks.count()) {
            close();
        }
    }

    @Override
    public void giveUp(String reason) {
        if (open) {
            loss = reason;
            close();
        }
    }

    /** Why the executor gave up, if it did. */
    Optional<String> loss() {
        return Optional.ofNullable(loss);
    }

    synchronized Checkpoint now() {
        return new Checkpoint(samples, experiment.watched(total));
    }

    /** Takes no more blocks. */
    void close() {
        open = false;
    }

    /** What the closed ledger holds. */
    synchronized Totals<A> totals() {
        Checkpoint last = now();
        if (samples > lastRecorded) {
            history.add(last);
        }
        if (Long.bitCount(merged) > 1) {
            prepared.count(total).ifPresent(counts::add);
        }
        return new Totals<>(
                experiment.conclude(total), last.estimate(), samples, List.copyOf(history), List.copyOf(counts));
    }

    record Totals<A>(A answer, Estimate watched, long samples, List<Checkpoint> history, List<Count> counts) {}
}
