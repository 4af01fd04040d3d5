package org.flowrel.cli.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.flowrel.api.io.NetworkReader;
import org.flowrel.api.spi.Analysis;
import org.flowrel.api.spi.Decomposer;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.api.spi.Plugin;
import org.flowrel.api.spi.Reducer;
import org.flowrel.api.spi.Sampler;
import org.flowrel.cli.command.Arguments;
import org.flowrel.cli.command.Command;
import org.flowrel.cli.command.Flag;
import org.flowrel.cli.command.SharedFlags;
import org.flowrel.engine.Flowrel;

/** All that goes into a run: the release and its plugins, the command, its arguments and the content of its files. */
final class Inputs {
    private static final List<Class<? extends Plugin>> KINDS = List.of(
            Estimator.class,
            Analysis.class,
            MaxFlowSolver.class,
            Decomposer.class,
            Sampler.class,
            Reducer.class,
            NetworkReader.class);

    private final SharedFlags shared;
    private final String software;
    private final Map<List<Object>, List<Path>> networkFiles = new HashMap<>();

    Inputs(Flowrel flowrel) {
        shared = new SharedFlags(flowrel);
        List<String> plugins = new ArrayList<>(List.of(Flowrel.version()));
        Map<String, String> jars = new HashMap<>();
        for (Class<? extends Plugin> kind : KINDS) {
            for (Plugin plugin : flowrel.plugins().all(kind)) {
                String origin = flowrel.plugins().origin(plugin);
                plugins.add(plugin.name() + " " + jars.computeIfAbsent(origin, jar -> content(new File(jar).toPath())));
            }
        }
        software = hash(plugins);
    }

    /** Every file that a run reads. To find those of the network, it reads the network, but only once. */
    List<Path> files(Command command, Arguments arguments) {
        Stream<Flag> flags = Stream.concat(Stream.of(SharedFlags.NETWORK), shared.network().stream());
        List<Object> network = List.of(flags.map(arguments::all).toList(), arguments.inline());
        List<Path> files = new ArrayList<>(networkFiles.computeIfAbsent(
                network, unused -> shared.ask(arguments).reading().files()));
        for (Flag flag : command.flags().stream()
                .flatMap(group -> group.flags().stream())
                .toList()) {
            for (String value : arguments.all(flag)) {
                if (flag.label().equals(Flag.FILE)) {
                    files.add(arguments.path(value));
                } else if (flag.name().equals("set") && Flag.isReadFromFile(value.split("=", 2)[0])) {
                    files.add(arguments.path(value.split("=", 2)[1]));
                }
            }
        }
        return files;
    }

    /** A hash that changes with anything that may change the run's result, as the files are now. */
    String key(Command command, Arguments arguments) {
        List<String> words = new ArrayList<>(List.of(software, command.name()));
        new TreeMap<>(arguments.values()).forEach((flag, values) -> {
            if (!RunCommand.PLACES.contains(flag)) {
                words.add(flag + " " + hash(values));
            }
        });
        // The blank lines only tell where in the study the table stands.
        new TreeMap<>(arguments.inline())
                .forEach((flag, text) -> words.add(flag + " "
                        + hash(text.lines().filter(line -> !line.isEmpty()).toList())));
        files(command, arguments).forEach(file -> words.add(content(file)));
        return hash(words);
    }

    private static String hash(List<String> words) {
        MessageDigest digest = sha256();
        words.forEach(word -> digest.update((word.length() + ":" + word).getBytes(UTF_8)));
        return HexFormat.of().formatHex(digest.digest());
    }

    private static String content(Path file) {
        MessageDigest digest = sha256();
        try (InputStream bytes = new DigestInputStream(Files.newInputStream(file), digest)) {
            bytes.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            // Whoever needs the file says what is wrong with it. A plugin's origin may also be a folder of classes.
            return "unreadable";
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
