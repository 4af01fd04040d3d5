package org.flowrel.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Java in the manual against the unpacked archive. */
class ManualTest {
    private static final Pattern SNIPPET = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws IOException {
        home = Installation.unpackAs(folder.resolve("flowrel")).home();
    }

    @Test
    void theLibraryPageRunsFromTopToBottom() throws Exception {
        String printed = run("library.md", "class Page { public static void main(String[] unused) {%n%s}}");
        assertThat(printed).contains("0.33").doesNotContain("Exception");
    }

    @Test
    void thePluginPageCompiles() throws Exception {
        assertThat(run("plugins.md", "class Page { public static void main(String[] unused) {}}%n%s"))
                .isEmpty();
    }

    /** Gathers a page's imports at the top, and puts the rest of its Java in a frame. */
    private static String run(String page, String frame) throws IOException, InterruptedException {
        List<String> lines = SNIPPET.matcher(
                        Files.readString(home.resolve("docs").resolve(page)))
                .results()
                .flatMap(snippet -> snippet.group(1).lines())
                .toList();
        assertThat(lines).isNotEmpty();
        Map<Boolean, String> parts = lines.stream()
                .collect(Collectors.partitioningBy(
                        line -> line.startsWith("import "), Collectors.joining("\n", "", "\n")));
        Path source =
                Files.writeString(folder.resolve("Page.java"), parts.get(true) + frame.formatted(parts.get(false)));
        String classpath = page.equals("plugins.md")
                ? System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"))
                : "lib/*" + File.pathSeparator + "plugins/*";
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder process =
                new ProcessBuilder(java, "-XX:TieredStopAtLevel=1", "-cp", classpath, source.toString());
        return Installation.finish(process.directory(home.toFile())).succeeded().out();
    }
}
