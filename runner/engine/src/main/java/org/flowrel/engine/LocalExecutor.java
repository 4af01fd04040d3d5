package org.flowrel.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongFunction;
import org.flowrel.api.spi.Mergeable;
import org.jspecify.annotations.Nullable;

/**
 * Runs blocks on this machine's threads. Each claims about a millisecond of consecutive blocks at a time, and whichever
 * finishes the oldest claim merges all that is ready. So no thread waits for another to be scheduled, and the tallies
 * held at any time are bounded.
 */
final class LocalExecutor implements BlockExecutor {
    static final String NAME = "local";

    private static final long CLAIM_NANOS = 1_000_000;
    private static final int MOST_BLOCKS_A_CLAIM = 1024;
    private static final int OPEN_CLAIMS_A_THREAD = 16;
    private static final long RECHECK_MILLIS = 100;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "This machine's threads.";
    }

    @Override
    public <T extends Mergeable<T>> void run(Blocks<T> blocks, Recipe recipe, Ledger<T> ledger) {
        int threads = (int) Math.min(recipe.job().settings().threads(), blocks.count());
        Crew<T> crew = new Crew<>(blocks, ledger, threads * OPEN_CLAIMS_A_THREAD);
        for (int i = 0; i < threads; i++) {
            Background.start("worker-" + i, crew::work, crew.ended);
        }
        Background.join(crew.ended);
    }

    /** Consecutive blocks, and the tallies of those that have run. */
    private static final class Claim<T> {
        final long first;
        final long end;
        final List<T> tallies = new ArrayList<>();
        boolean done;

        Claim(long first, long end) {
            this.first = first;
            this.end = end;
        }
    }

    private static final class Crew<T extends Mergeable<T>> {
        final CompletableFuture<Boolean> ended = new CompletableFuture<>();
        private final Blocks<T> blocks;
        private final Ledger<T> ledger;
        private final int window;
        private final Deque<Claim<T>> open = new ArrayDeque<>();
        private long nextBlock;
        private boolean someoneMerges;

        Crew(Blocks<T> blocks, Ledger<T> ledger, int window) {
            this.blocks = blocks;
            this.ledger = ledger;
            this.window = window;
        }

        void work() throws InterruptedException {
            LongFunction<T> worker = blocks.openWorker();
            int size = 1;
            for (Claim<T> claim = claim(size); claim != null; claim = claim(size)) {
                long start = System.nanoTime();
                for (long block = claim.first; block < claim.end && ledger.isOpen(); block++) {
                    claim.tallies.add(worker.apply(block));
                }
                boolean quick = System.nanoTime() - start < CLAIM_NANOS;
                size = quick ? Math.min(2 * size, MOST_BLOCKS_A_CLAIM) : Math.max(size / 2, 1);
                if (finish(claim)) {
                    for (Claim<T> ready = takeReady(); ready != null; ready = takeReady()) {
                        ready.tallies.forEach(ledger::add);
                    }
                }
            }
            if (!ledger.isOpen()) {
                ended.complete(true);
            }
        }

        private synchronized @Nullable Claim<T> claim(int size) throws InterruptedException {
            while (open.size() >= window && ledger.isOpen()) {
                wait(RECHECK_MILLIS);
            }
            if (!ledger.isOpen() || nextBlock == blocks.count()) {
                return null;
            }
            Claim<T> claim = new Claim<>(nextBlock, nextBlock + Math.min(size, blocks.count() - nextBlock));
            nextBlock = claim.end;
            open.add(claim);
            return claim;
        }

        /** Returns whether it falls to the caller to merge. */
        private synchronized boolean finish(Claim<T> claim) {
            claim.done = true;
            boolean wasFree = !someoneMerges;
            someoneMerges = true;
            return wasFree;
        }

        private synchronized @Nullable Claim<T> takeReady() {
            if (open.isEmpty() || !open.getFirst().done) {
                someoneMerges = false;
                return null;
            }
            notifyAll();
            return open.removeFirst();
        }
    }
}
