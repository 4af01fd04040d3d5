package org.flowrel.cli.outcome;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.flowrel.api.InputException;

/** A file that is replaced whole or not at all, whenever the process is killed. */
public record OutputFile(Path path) {

    /** Throws unless the file looks as if it can be written, so that no long run ends in that error. */
    public OutputFile checked() {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new InputException(path + " cannot be written: it is a folder or a device. Name a file.");
        }
        Path folder = path.toAbsolutePath().getParent();
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new InputException(path + " cannot be written: " + folder
                    + " is not a folder that you may write to. Name a file elsewhere.");
        }
        return this;
    }

    /** Whether writing this would replace that file. */
    public boolean is(Path other) {
        try {
            return Files.isSameFile(path, other);
        } catch (IOException missing) {
            return path.toAbsolutePath()
                    .normalize()
                    .equals(other.toAbsolutePath().normalize());
        }
    }

    /** Writes UTF-8, and makes the folders on the way. */
    public void write(String text) {
        try {
            // Moving onto a link would replace the link, and leave what it points to stale.
            Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            Path draft = target.resolveSibling(
                    ".flowrel-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
            Path folder = draft.resolveSibling(".");
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try {
                store(text, draft);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            String reason = e instanceof AccessDeniedException ? "permission is denied" : e.getMessage();
            throw new InputException(path + " cannot be written: " + reason + ". Mend that, or name another file.", e);
        }
    }

    private static void store(String text, Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            ByteBuffer bytes = StandardCharsets.UTF_8.encode(text);
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
            channel.force(false);
        }
    }
}
