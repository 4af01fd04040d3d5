package org.flowrel.api.io;

import java.io.IOException;
import org.flowrel.api.spi.Options;
import org.flowrel.api.spi.Plugin;

/**
 * Reads one file format. Its {@link #options() options} become flags of every command; one whose default value is a
 * {@link java.nio.file.Path} names a file.
 *
 * <p>A reader reports only what the file says: where that is silent, capacities stay unknown and probabilities null.
 * Side tables and flags such as {@code --failure-probability} are applied afterwards, for all readers alike.
 */
public interface NetworkReader extends Plugin {
    /** How well a file fits a format. The best fit reads it. */
    enum Match {
        NO,
        /** Nothing rules it out, as with any text for a table reader. */
        POSSIBLE,
        /** It carries the format's own marks. */
        CERTAIN
    }

    /** Judges a file by its {@link NetworkFile#head() head}. Every reader is asked about every file, so be quick. */
    Match match(NetworkFile file);

    /** Reads the file, or throws an {@link org.flowrel.api.InputException} that gives the file, line and remedy. */
    Reading read(NetworkFile file, Options options) throws IOException;
}
