package org.flowrel.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.flowrel.api.InputException;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.Plugin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiscoveryTest {
    @TempDir
    Path folder;

    @Test
    void findsPluginsOnTheClasspathAndInFoldersOnceEach() throws IOException {
        jar("extra.jar", Sound.class.getName());
        Plugins plugins = Plugins.discover(List.of(folder, folder.resolve(".")));
        assertThat(names(plugins)).contains("crude", "sound").isSorted().doesNotHaveDuplicates();
        assertThat(plugins.origin(plugins.named(Estimator.class, "sound"))).endsWith("extra.jar");
        assertThat(plugins.warnings()).isEmpty();
    }

    @Test
    void whatIsBrokenIsNamedAndTakesNothingElseDown() throws IOException {
        Files.writeString(folder.resolve("a-text.jar"), "not a jar");
        jar("b-missing.jar", "no.such.Estimator");
        jar("c-mixed.jar", Throwing.class.getName(), Fixtures.class.getName(), Sound.class.getName());
        jar("d-garbled.jar", "not a class name");
        Plugins plugins = Plugins.discover(List.of(folder));
        assertThat(names(plugins)).contains("crude", "sound");
        assertThat(plugins.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("a-text.jar is not a readable jar"),
                        warning -> assertThat(warning).contains("b-missing.jar", "no.such.Estimator"),
                        warning -> assertThat(warning).contains("c-mixed.jar", "no licence"),
                        warning -> assertThat(warning).contains("c-mixed.jar", "Fixtures"),
                        warning -> assertThat(warning).contains("d-garbled.jar"));
    }

    @Test
    void twoPluginsOfOneNameAreReportedWithBothJars() throws IOException {
        jar("one.jar", Sound.class.getName());
        jar("two.jar", Sound.class.getName());
        Plugins plugins = Plugins.discover(List.of(folder));
        assertThat(names(plugins)).containsOnlyOnce("sound");
        assertThat(plugins.warnings()).singleElement().asString().contains("'sound'", "one.jar", "two.jar");
    }

    @Test
    void aFolderMustExist() {
        assertThatThrownBy(() -> Flowrel.load(folder.resolve("absent")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("absent");
    }

    private static List<String> names(Plugins plugins) {
        return plugins.all(Estimator.class).stream().map(Plugin::name).toList();
    }

    private void jar(String name, String... providers) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            zip.putNextEntry(new ZipEntry("META-INF/services/" + Estimator.class.getName()));
            zip.write(String.join("\n", providers).getBytes(StandardCharsets.UTF_8));
        }
    }

    public static final class Sound extends Fixtures.Scripted {
        public Sound() {
            super("sound", (problem, context) -> Plan.exact(0.5));
        }
    }

    public static final class Throwing extends Fixtures.Scripted {
        public Throwing() {
            super("throwing", (problem, context) -> Plan.exact(0.5));
            throw new IllegalStateException("no licence");
        }
    }
}
