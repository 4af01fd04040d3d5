package org.flowrel.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Loads the classes that short runs use, for the start script to put in its class-data archive. */
final class Rehearsal {
    private static final List<String> VARIATIONS = List.of(
            "--demand 50",
            "--demand 50 --format json --estimator crude --samples 20000",
            "--format csv --estimator stratified-recursive --samples 2000");

    private Rehearsal() {}

    /** Takes the path of a network with the nodes 1 and 10. */
    public static void main(String[] arguments) {
        Terminal silent = new Terminal(Writer.nullWriter(), new PrintWriter(Writer.nullWriter()), false);
        for (String variation : VARIATIONS) {
            List<String> words = new ArrayList<>(List.of("estimate", arguments[0], "--source", "1", "--sink", "10"));
            words.addAll(List.of(variation.split(" ", -1)));
            new Invocation(silent).run(words);
        }
    }
}
