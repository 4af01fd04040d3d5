package org.flowrel.spark;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.broadcast.Broadcast;
import org.flowrel.api.InputException;
import org.flowrel.api.spi.Mergeable;
import org.flowrel.engine.BlockExecutor.Ledger;
import org.flowrel.engine.Blocks;
import org.flowrel.engine.Recipe;

/**
 * One run, on the driver. It submits a Spark job after another, each with a range of consecutive blocks for every core
 * of the cluster, and merges the oldest job's tallies while the later ones run.
 *
 * <p>Every block's tally comes back on its own. Merging them on the executors would save traffic, but would round
 * differently, and would step over the block at which a local run stops.
 */
final class Dispatch<T extends Mergeable<T>> {
    /** Enough that the cores have work while a job waits for its slowest task, or is being merged. */
    private static final int JOBS_IN_FLIGHT = 3;

    private static final AtomicLong RUNS = new AtomicLong();
    private static final NavigableSet<Long> LIVE_RUNS = new ConcurrentSkipListSet<>();

    private final long number = RUNS.incrementAndGet();
    private final Cluster cluster;
    private final Blocks<T> blocks;
    private final Recipe recipe;
    private final Ledger<T> ledger;
    private final Pace pace = new Pace();
    private final Deque<Future<List<byte[]>>> jobs = new ArrayDeque<>();
    private long nextBlock;

    Dispatch(Cluster cluster, Blocks<T> blocks, Recipe recipe, Ledger<T> ledger) {
        this.cluster = cluster;
        this.blocks = blocks;
        this.recipe = recipe;
        this.ledger = ledger;
    }

    void run() {
        LIVE_RUNS.add(number);
        try {
            // Spark removes the broadcast once nothing refers to it.
            Broadcast<byte[]> shipment = cluster.broadcast(Wire.write(Shipment.of(recipe, blocks)));
            while (ledger.isOpen()) {
                while (jobs.size() < JOBS_IN_FLIGHT && nextBlock < blocks.count()) {
                    jobs.add(submit(shipment));
                }
                cluster.await(jobs.remove(), ledger::isOpen).forEach(this::merge);
            }
        } catch (Cluster.Lost e) {
            ledger.giveUp(String.valueOf(e.getMessage()));
        } finally {
            LIVE_RUNS.remove(number);
            jobs.forEach(cluster::cancel);
        }
    }

    private Future<List<byte[]>> submit(Broadcast<byte[]> shipment) throws Cluster.Lost {
        int slots = cluster.slots();
        long size = pace.blocksPerTask(slots, blocks.count() - nextBlock);
        List<Long> firstBlocks = new ArrayList<>();
        while (firstBlocks.size() < slots && nextBlock < blocks.count()) {
            firstBlocks.add(nextBlock);
            nextBlock += Math.min(size, blocks.count() - nextBlock);
        }
        return cluster.submit(firstBlocks, new Errand(number, Set.copyOf(LIVE_RUNS), shipment, size));
    }

    @SuppressWarnings("unchecked") // The replica ran the same experiment.
    private void merge(byte[] bytes) {
        if (!ledger.isOpen()) {
            return;
        }
        Reply reply = (Reply) Wire.read(bytes, blocks.tallyLoader());
        if (reply instanceof Reply.Tallies done) {
            pace.observe(done.inOrder().size(), done.nanos(), bytes.length);
            done.inOrder().forEach(tally -> ledger.add((T) tally));
        } else if (reply instanceof Reply.Refusal refusal) {
            throw new InputException(refusal.reason());
        } else if (reply instanceof Reply.Fault fault) {
            throw new IllegalStateException("On a Spark executor: " + fault.trace());
        }
    }
}
