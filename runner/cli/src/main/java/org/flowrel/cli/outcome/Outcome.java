package org.flowrel.cli.outcome;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowrel.api.result.Findings.Table;

/** What a command found. {@link Format} writes it out. */
public interface Outcome {
    /** Lines for people. */
    List<String> text();

    /** A tree of maps, lists, strings, numbers, booleans and nulls, for JSON. */
    Map<String, Object> tree();

    /** The table for CSV. */
    Table table();

    /** For standard error. The tree holds them too. */
    List<String> warnings();

    /** The network and the question that it is about, if there is one of each. */
    default Optional<Asked> subject() {
        return Optional.empty();
    }
}
