package org.flowrel.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import org.flowrel.api.InputException;
import org.flowrel.engine.Blocks;
import org.jspecify.annotations.Nullable;

/** One run, on an executor. Its first task there prepares, and all the others share the blocks and their workers. */
final class Replica {
    private static final NavigableMap<Long, Replica> BY_RUN = new TreeMap<>();

    private final Queue<LongFunction<?>> idleWorkers = new ConcurrentLinkedQueue<>();
    private @Nullable Blocks<?> blocks;
    private @Nullable InputException refusal;

    private Replica() {}

    /** A run's replica. Those of runs that are known to have ended are let go, since a preparation may be large. */
    static synchronized Replica of(long run, Set<Long> liveRuns) {
        BY_RUN.headMap(Collections.max(liveRuns)).keySet().retainAll(liveRuns);
        return BY_RUN.computeIfAbsent(run, unused -> new Replica());
    }

    /**
     * Runs consecutive blocks, as far as there are any.
     *
     * @throws CancellationException soon after the task is killed
     */
    Reply.Tallies run(byte[] shipment, long first, long size, BooleanSupplier killed) {
        Blocks<?> prepared = prepared(shipment, killed);
        LongFunction<?> worker = Objects.requireNonNullElseGet(idleWorkers.poll(), prepared::openWorker);
        long end = first + Math.min(size, prepared.count() - first);
        long start = System.nanoTime();
        List<Object> tallies = new ArrayList<>();
        for (long block = first; block < end; block++) {
            requireAlive(killed);
            tallies.add(worker.apply(block));
        }
        idleWorkers.add(worker);
        return new Reply.Tallies(tallies, System.nanoTime() - start);
    }

    private synchronized Blocks<?> prepared(byte[] shipment, BooleanSupplier killed) {
        if (refusal != null) {
            throw refusal;
        }
        if (blocks == null) {
            requireAlive(killed);
            try {
                blocks = ((Shipment) Wire.read(shipment, Shipment.class.getClassLoader())).prepare(killed);
            } catch (InputException e) {
                refusal = e;
                throw e;
            }
        }
        return blocks;
    }

    private static void requireAlive(BooleanSupplier killed) {
        if (killed.getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
