package org.flowrel.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowrel.spark.Machine.Program;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The command line, as installed, against real Spark processes. */
@DisabledOnOs(OS.WINDOWS)
class ClusterTest {
    private static final String QUESTION =
            " examples/networks/fishman.csv --source 1 --sink 10 --demand 50 --format json";
    private static final String EXECUTORS = "-Dspark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1";
    private static final String DAEMON = "-Xmx256m -Dspark.ui.enabled=false -Dspark.master.rest.enabled=false";
    private static final String LOOPBACK = "--host 127.0.0.1 --port 0 --webui-port 0";

    @TempDir
    Path folder;

    private Machine machine;
    private Witnessed witnessed;
    private String estimate;

    @BeforeEach
    void install() throws IOException {
        machine = new Machine(folder);
        witnessed = new Witnessed(Files.createDirectory(folder.resolve("witnessed")));
        // Two third parties, whose jars have the same name.
        Witnessed.packInto(machine.home.resolve("ours"));
        Files.copy(
                Path.of("../../examples/target/flowrel-examples-" + Machine.VERSION + ".jar"),
                Files.createDirectory(machine.home.resolve("theirs")).resolve("mine.jar"));
        estimate = "estimate" + QUESTION + " --plugins ours --plugins theirs --estimator witness --set folder="
                + witnessed.folder() + " --rel-error 0.002 --time-limit 10m";
    }

    @AfterEach
    void endProcesses() {
        machine.close();
    }

    @Test
    void twoWorkersGiveTheLocalDigitsThoughOneIsKilled() throws Exception {
        String master = startMaster();
        List<Program> workers = List.of(startWorker(master), startWorker(master));
        Program driver = machine.flowrel(EXECUTORS, estimate + " --executor spark --master " + master);

        witnessed.awaitHalts(2);
        List<Long> victims =
                workers.get(0).process().descendants().map(ProcessHandle::pid).toList();
        List<Long> executors = witnessed.processesThat("halted");
        assertThat(executors).doesNotHaveDuplicates().containsAnyElementsOf(victims);
        workers.get(0).kill();
        witnessed.release();

        JsonNode there = driver.result(0);
        List<Long> everyProcess = new ArrayList<>(executors);
        everyProcess.add(driver.process().pid());
        assertThat(witnessed.processesThat("prepared")).containsExactlyInAnyOrderElementsOf(everyProcess);
        assertThat(driver.err()).isEmpty();
        assertThat(there.get("stoppedBy").asText()).isEqualTo("precision");
        assertThat(there).isEqualTo(machine.flowrel("", estimate).result(0));
    }

    @Test
    void sparkSubmitRunsTheManualsCommand() throws Exception {
        Matcher manual = Pattern.compile("(?s)\nspark-submit (.*?[^\\\\])\n")
                .matcher(Files.readString(machine.home.resolve("docs/spark.md")));
        assertThat(manual.find()).isTrue();
        String master = startMaster();
        startWorker(master);
        String arguments = manual.group(1).replace("\\\n", "").replace("'", "").replace("spark://HOST:7077", master);
        Program driver = machine.spark(
                EXECUTORS + " -Dspark.ui.enabled=false",
                "org.apache.spark.deploy.SparkSubmit",
                arguments + " --format json");

        String locally = arguments.replaceAll(".*flowrel-spark.jar|--executor spark|--plugins plugins", "");
        JsonNode there = driver.result(0);
        assertThat(driver.err()).doesNotContain("INFO");
        assertThat(there.get("samples").asLong()).isPositive();
        assertThat(there)
                .isEqualTo(machine.flowrel("", locally + " --format json").result(0));
    }

    @Test
    void ctrlCPrintsTheResultSoFar() throws Exception {
        Program driver = machine.flowrel("", estimate + " --executor=spark --threads 1");
        witnessed.awaitHalts(1);
        // A build may run with SIGINT ignored. The JVM takes SIGTERM in the same way, but for the status.
        driver.process().destroy();

        JsonNode result = driver.result(143);
        assertThat(result.get("stoppedBy").asText()).isEqualTo("interrupt");
        assertThat(result.get("samples").asLong()).isPositive();
        assertThat(driver.err())
                .contains("Interrupted: this is the result so far.")
                .doesNotContain("Spark");
    }

    @Test
    void aMasterThatIsNotListeningIsNamed() throws Exception {
        // Bound, so that the port is ours, but not listening.
        try (Socket reserved = new Socket()) {
            reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String master = "spark://127.0.0.1:" + reserved.getLocalPort();
            Program driver = machine.flowrel("", estimate + " --executor spark --master " + master);
            assertThat(driver.status()).isEqualTo(2);
            assertThat(driver.err())
                    .startsWith("Error: The Spark master " + master + " cannot be reached")
                    .hasLineCount(1);
        }
    }

    @Test
    void aMasterWithoutWorkersIsGivenUp() throws Exception {
        Program driver = machine.flowrel(
                "-Dspark.flowrel.executorWait=1s", estimate + " --executor spark --master " + startMaster());
        assertThat(driver.status()).isEqualTo(2);
        assertThat(driver.err()).contains("has offered no executor for 1 s").hasLineCount(1);
    }

    private String startMaster() throws Exception {
        Program master = machine.spark(DAEMON, "org.apache.spark.deploy.master.Master", LOOPBACK);
        Witnessed.await(
                "the master",
                () -> master.err().contains("ALIVE") || !master.process().isAlive());
        Matcher url = Pattern.compile("spark://127.0.0.1:\\d+").matcher(master.err());
        assertThat(url.find()).as(master.err()).isTrue();
        return url.group();
    }

    private Program startWorker(String master) throws IOException {
        Path work = Files.createTempDirectory(folder, "work");
        return machine.spark(
                DAEMON,
                "org.apache.spark.deploy.worker.Worker",
                LOOPBACK + " --cores 1 --memory 1g --work-dir " + work + " " + master);
    }
}
