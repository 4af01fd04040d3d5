package org.flowrel.engine;

import java.util.List;
import java.util.function.LongFunction;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Experiment;
import org.flowrel.api.spi.Mergeable;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Worker;

/** The blocks of a prepared run, numbered from 0. A block's tally is the same wherever and whenever it runs. */
public final class Blocks<T extends Mergeable<T>> {
    private final Experiment<T, ?> experiment;
    private final long seed;
    private final long size;
    private final long samples;

    Blocks(Experiment<T, ?> experiment, Settings settings) {
        this.experiment = experiment;
        this.seed = settings.seed();
        this.size = experiment.blockSize();
        this.samples = settings.goal().samples();
    }

    /** How many there are: all but endless, unless the samples are limited. */
    public long count() {
        return size == 0 ? 0 : (samples - 1) / size + 1;
    }

    /** Opens a worker for the calling thread, which turns a block's number into its tally. */
    public LongFunction<T> openWorker() {
        Worker<T> worker = experiment.openWorker();
        return block -> worker.run(samplesIn(block), RandomStream.of(seed, block));
    }

    /** What can deserialize the tallies, whose class may lie in a plugin's jar. */
    public ClassLoader tallyLoader() {
        return experiment.emptyTally().getClass().getClassLoader();
    }

    /**
     * A few numbers that tell these blocks from those of another preparation: their size, and the figures that the first
     * leads to. It runs that block.
     */
    public List<Double> signature() {
        T tally = experiment.emptyTally();
        tally.merge(openWorker().apply(0));
        Estimate first = experiment.watched(tally);
        return List.of(
                (double) size,
                first.value(),
                first.standardError(),
                first.bounds().lower(),
                first.bounds().upper());
    }

    long samplesIn(long block) {
        return Math.min(size, samples - block * size);
    }
}
