package org.flowrel.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.witness.Witness;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.flowrel.api.spi.Estimator;

/** The folder in which a {@link Witness} leaves its files. */
record Witnessed(Path folder) {

    /** Packs the witness as a third party would, and returns the folder. */
    static Path packInto(Path plugins) throws IOException {
        String classFile = Witness.class.getName().replace('.', '/') + ".class";
        Files.createDirectories(plugins);
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(plugins.resolve("mine.jar")))) {
            jar.putNextEntry(new JarEntry(classFile));
            Files.copy(Path.of("target/test-classes", classFile), jar);
            jar.putNextEntry(new JarEntry("META-INF/services/" + Estimator.class.getName()));
            jar.write(Witness.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        return plugins;
    }

    /** Waits for what is bound to happen. The limit only keeps a fault from hanging the build. */
    static void await(String what, Callable<Boolean> hasHappened) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
        while (!hasHappened.call()) {
            assertThat(deadline - System.nanoTime())
                    .as("time left for %s", what)
                    .isPositive();
            Thread.sleep(20);
        }
    }

    /** The id of the process, for each time that the event happened. */
    List<Long> processesThat(String event) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString().split("-", -1))
                    .filter(parts -> parts[0].equals(event))
                    .map(parts -> Long.valueOf(parts[1]))
                    .toList();
        }
    }

    void awaitHalts(int count) throws Exception {
        await(count + " halts", () -> processesThat("halted").size() >= count);
    }

    void release() throws IOException {
        Files.writeString(folder.resolve("go"), "");
    }
}
