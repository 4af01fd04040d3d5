package org.flowrel.engine;

import java.io.Serializable;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.jspecify.annotations.Nullable;

/**
 * All that was asked.
 *
 * @param analysis the name of the analysis, or null for an estimate of the unreliability
 */
public record Job(
        Network network, Question question, @Nullable String analysis, Settings settings) implements Serializable {

    /** The SHA-256 of the network and the question as they were understood, whichever file they came from. */
    public String inputHash() {
        return Fingerprint.of(network, question);
    }
}
