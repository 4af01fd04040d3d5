package org.flowrel.engine;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Work on daemon threads, which nobody need wait for, and whose failures reach whoever does. */
final class Background {
    interface Work {
        void run() throws InterruptedException;
    }

    private Background() {}

    /** Starts a thread. If the work fails, so does the outcome. */
    static void start(String name, Work work, CompletableFuture<?> outcome) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (Throwable failure) {
                        outcome.completeExceptionally(failure);
                    }
                },
                "flowrel-" + name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits for an outcome, and throws its failure as it was thrown. */
    static <V> V join(CompletableFuture<V> outcome) {
        try {
            return outcome.join();
        } catch (CompletionException wrapper) {
            if (wrapper.getCause() instanceof RuntimeException exception) {
                throw exception;
            }
            if (wrapper.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapper;
        }
    }
}
