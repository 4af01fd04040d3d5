package org.flowrel.spark;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.flowrel.api.InputException;

/**
 * The code of a task: from the number of its first block to its {@link Reply}.
 *
 * @param run the number of the run, among the driver's
 * @param liveRuns the runs that had not ended when the task was made
 * @param size the blocks in a task
 */
record Errand(long run, Set<Long> liveRuns, Broadcast<byte[]> shipment, long size) implements Function<Long, byte[]> {

    @Override
    public byte[] call(Long firstBlock) {
        TaskContext task = TaskContext.get();
        // Fetching may fail in passing, which is for Spark to retry.
        byte[] shipped = shipment.value();
        try {
            return Wire.write(Replica.of(run, liveRuns).run(shipped, firstBlock, size, task::isInterrupted));
        } catch (InputException e) {
            return Wire.write(new Reply.Refusal(String.valueOf(e.getMessage())));
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            if (e instanceof CancellationException && task.isInterrupted()) {
                throw new TaskKilledException("the run has ended");
            }
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            return Wire.write(new Reply.Fault(trace.toString()));
        }
    }
}
