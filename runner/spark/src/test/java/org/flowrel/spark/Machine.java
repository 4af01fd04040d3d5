package org.flowrel.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The archive with the add-on installed, and the processes that were started from it, all on the loopback address. */
final class Machine implements AutoCloseable {
    static final String VERSION = System.getProperty("flowrel.version");
    /** These JVMs are brief, and many share a few cores. */
    static final String BRIEF_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    final Path home;
    private final Path scratch;
    private final List<Program> started = new ArrayList<>();

    /** A process, and the files that take its output. */
    record Program(Process process, Path outFile, Path errFile) {
        int status() throws InterruptedException {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("it ends").isTrue();
            return process.exitValue();
        }

        String err() throws IOException {
            return Files.readString(errFile);
        }

        /** All of standard output, which must be one JSON object, less what differs between two runs. */
        JsonNode result(int expectedStatus) throws IOException, InterruptedException {
            int status = status();
            assertThat(status).as("the status after:%n%s", err()).isEqualTo(expectedStatus);
            String out = Files.readString(outFile);
            assertThat(out.strip()).startsWith("{").endsWith("}");
            JsonNode json = new ObjectMapper().readTree(out);
            for (String field : List.of("seconds", "executor", "master")) {
                json.findParents(field).forEach(parent -> ((ObjectNode) parent).remove(field));
            }
            return json;
        }

        /** As a power cut would: no process gets to say goodbye. */
        void kill() {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly().onExit().join();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }

    Machine(Path folder) throws IOException {
        home = folder.resolve("flowrel");
        scratch = Files.createDirectory(folder.resolve("scratch"));
        try (FileSystem zip = FileSystems.newFileSystem(Path.of("../distribution/target/flowrel-" + VERSION + ".zip"));
                Stream<Path> paths = Files.walk(zip.getPath("/flowrel-" + VERSION))) {
            for (Path path : paths.toList()) {
                Path copy = home.resolve(
                        zip.getPath("/flowrel-" + VERSION).relativize(path).toString());
                assertThat(Files.copy(path, copy).toFile().setExecutable(true)).isTrue();
            }
        }
        Files.createSymbolicLink(home.resolve("spark"), Path.of("target/spark").toAbsolutePath());
    }

    Program flowrel(String javaOptions, String arguments) throws IOException {
        return start(home.resolve("bin/flowrel").toString(), arguments, javaOptions);
    }

    /** Runs one of Spark's own programs, with nothing of flowrel on its classpath. */
    Program spark(String javaOptions, String mainClass, String arguments) throws IOException {
        return start(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                String.join(" ", BRIEF_JVM, "@spark/java.options -cp spark/jars/*", javaOptions, mainClass, arguments),
                "");
    }

    private Program start(String program, String arguments, String javaOptions) throws IOException {
        List<String> command = new ArrayList<>(List.of(program));
        command.addAll(List.of(arguments.strip().split(" +", -1)));
        ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.matches("FLOWREL_.*|SPARK_.*|J.*_OPT(ION)?S"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("JAVA_OPTS", BRIEF_JVM + " " + javaOptions);
        environment.put("SPARK_HOME", home.resolve("spark").toString());
        environment.put("SPARK_SCALA_VERSION", "2.13");
        environment.put("SPARK_LOCAL_DIRS", scratch.toString());
        environment.put("SPARK_LOCAL_IP", "127.0.0.1");
        environment.put("SPARK_LOCAL_HOSTNAME", "127.0.0.1");
        Path out = Files.createTempFile(scratch, "out", "");
        Path err = Files.createTempFile(scratch, "err", "");
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        started.add(new Program(process, out, err));
        return started.get(started.size() - 1);
    }

    @Override
    public void close() {
        started.forEach(Program::kill);
    }
}
