package org.flowrel.spark;

/**
 * How many blocks a task gets: enough to dwarf Spark's few milliseconds a task, yet so few that little is lost when a
 * run stops or an executor dies. It follows the clock, which is harmless, since the digits do not depend on it.
 */
final class Pace {
    private static final double TASK_NANOS = 5e8;
    /** Spark schedules on one thread, so a large cluster gets longer tasks: at most 500 a second in all. */
    private static final double NANOS_BETWEEN_TASKS = 2e6;
    /** Well within spark.driver.maxResultSize, and the driver's memory. */
    private static final double BYTES_A_JOB = 32 << 20;
    /** A few quick blocks say little about the rest, and a short run should not wait for a long task. */
    private static final int GROWTH = 8;

    private double wanted = 1;
    private double nanosPerBlock;
    private double bytesPerBlock;

    /** Takes note of a task that has ended. */
    void observe(long blocks, long nanos, long bytes) {
        wanted = Math.max(wanted, (double) blocks * GROWTH);
        nanosPerBlock = blend(nanosPerBlock, (double) nanos / (double) blocks);
        bytesPerBlock = blend(bytesPerBlock, (double) bytes / (double) blocks);
    }

    /** The size of the next job's tasks. The last blocks are shared among all the slots. */
    long blocksPerTask(int slots, long blocksLeft) {
        double byTime = Math.max(TASK_NANOS, slots * NANOS_BETWEEN_TASKS) / nanosPerBlock;
        double byBytes = BYTES_A_JOB / slots / bytesPerBlock;
        long evenShare = (blocksLeft - 1) / slots + 1;
        return Math.max(1, Math.min(evenShare, (long) Math.min(wanted, Math.min(byTime, byBytes))));
    }

    private static double blend(double earlier, double latest) {
        return earlier == 0 ? latest : (earlier + latest) / 2;
    }
}
