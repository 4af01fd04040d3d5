package org.flowrel.api.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;

/** What a reader reads: a file or text in memory, with its encoding worked out and its size already checked. */
public interface NetworkFile {
    /** What to call it in messages: the file's name without its folder. */
    String name();

    /** The first 65,536 characters or so of {@link #text()}. */
    String head();

    /** The content as text, without a byte-order mark. */
    BufferedReader text() throws IOException;

    /** The content as bytes. */
    InputStream bytes() throws IOException;

    /** Where the bytes lie, for a format that needs random access. Empty for text in memory or a pipe. */
    Optional<Path> path();

    /** The file of this name in the same folder, if there is one. It joins {@link Reading#files()}. */
    Optional<NetworkFile> sibling(String name) throws IOException;
}
