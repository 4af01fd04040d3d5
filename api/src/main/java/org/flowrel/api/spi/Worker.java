package org.flowrel.api.spi;

/** Runs blocks on one thread, and keeps that thread's workspaces between them. */
@FunctionalInterface
public interface Worker<T> {
    /** Draws a block of samples into a new tally, which must depend on the two arguments alone. */
    T run(long samples, RandomStream random);
}
