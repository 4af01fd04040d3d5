package org.flowrel.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkFiles;
import org.flowrel.api.InputException;
import org.flowrel.engine.Plugins;
import org.jspecify.annotations.Nullable;

/**
 * The contents of the driver's plugin folders. Spark's own way of shipping would put them all in one class loader, and
 * refuse two jars of one name; this way an executor finds them just as the driver did.
 */
final class PluginJars implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Kept so that a series of runs loads and compiles its plugins once. */
    private static @Nullable Installed latest;

    private final String[] names;
    private final byte[][] contents;

    private record Installed(PluginJars jars, Path root, Plugins plugins) {}

    private PluginJars(String[] names, byte[][] contents) {
        this.names = names;
        this.contents = contents;
    }

    static PluginJars read(List<String> paths) {
        PluginJars jars = new PluginJars(new String[paths.size()], new byte[paths.size()][]);
        for (int i = 0; i < paths.size(); i++) {
            Path path = Path.of(paths.get(i));
            try {
                jars.names[i] = String.valueOf(path.getFileName());
                jars.contents[i] = Files.readAllBytes(path);
            } catch (IOException e) {
                throw new InputException(
                        "The plugin " + path + " can no longer be read. Put it back, and run again.", e);
            }
        }
        return jars;
    }

    /** The plugins in these jars and on the executor's classpath. The files go where Spark cleans up. */
    Plugins install() {
        Path root = Path.of(SparkFiles.getRootDirectory());
        synchronized (PluginJars.class) {
            if (latest == null || !latest.root().equals(root) || !Arrays.deepEquals(latest.jars().contents, contents)) {
                latest = new Installed(this, root, Plugins.discover(unpack(root)));
            }
            return latest.plugins();
        }
    }

    /** A folder for each jar keeps their order, which decides between plugins of one name. */
    private List<Path> unpack(Path root) {
        try {
            List<Path> folders = new ArrayList<>();
            for (int i = 0; i < names.length; i++) {
                Path folder = Files.createTempDirectory(root, "plugin");
                // The executor's locale may be unable to spell the name.
                Files.write(folder.resolve(names[i].replaceAll("[^\\w.-]", "_")), contents[i]);
                folders.add(folder);
            }
            return folders;
        } catch (IOException e) {
            throw new UncheckedIOException("The plugins cannot be written to " + root, e);
        }
    }
}
