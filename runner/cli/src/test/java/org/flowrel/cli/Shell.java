package org.flowrel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;

/** What a command line, run in this JVM, left behind. */
record Shell(int status, String out, String err) {
    static final String FISHMAN = "../../examples/networks/fishman.csv";
    static final String ASKED = FISHMAN + " --source 1 --sink 10 --demand 50";

    /** Runs the words of a line, and then some more, which may hold spaces. */
    static Shell run(String line, Object... more) {
        List<String> words = new ArrayList<>(line.isEmpty() ? List.of() : List.of(line.split(" ", -1)));
        List.of(more).forEach(word -> words.add(word.toString()));
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = new Invocation(new Terminal(out, new PrintWriter(err), false)).run(words);
        return new Shell(status, out.toString(), err.toString());
    }

    String answer() {
        assertThat(status).as(err).isZero();
        return out;
    }

    JsonNode json() throws JsonProcessingException {
        return new ObjectMapper().readTree(answer());
    }
}
