package org.flowrel.engine;

import org.flowrel.api.spi.Mergeable;
import org.flowrel.api.spi.Plugin;

/** Runs blocks somewhere: on this machine's threads, or on a cluster. It is found like any other plugin. */
public interface BlockExecutor extends Plugin {
    /**
     * Gets ready to run blocks, before the run's clock starts. The engine calls this on a thread of its own.
     *
     * @throws org.flowrel.api.InputException if the cluster that the settings name cannot be used
     */
    default void connect(Settings settings) {}

    /**
     * Runs the blocks and adds their tallies to the ledger, one at a time and in the order of their numbers, until none
     * is left or the ledger closes. The engine calls this on a thread of its own, and does not wait for it once the
     * clock or the user has ended the run.
     *
     * @param recipe what another machine needs to make the same blocks
     */
    <T extends Mergeable<T>> void run(Blocks<T> blocks, Recipe recipe, Ledger<T> ledger);

    /** Takes the tallies, and applies the stopping rules. */
    interface Ledger<T> {
        /** Merges the next block's tally, unless the ledger is closed. */
        void add(T tally);

        /** Whether more tallies are wanted. Any thread may ask, and it is cheap. */
        boolean isOpen();

        /** Closes the ledger because the cluster is lost. The run keeps what it has, and tells the user the reason. */
        void giveUp(String reason);
    }
}
