package org.flowrel.tilting.learning;

import org.flowrel.cutsets.Shortage;
import org.flowrel.tilting.shortages.ShortageLaw;
import org.jspecify.annotations.Nullable;

/**
 * A cut that is on the list, or may come on it.
 *
 * @param law null until it is listed
 * @param own the probability that it is short while no likelier listed cut is, as far as is known; 0 if it is unproven
 */
record Candidate(Shortage shortage, @Nullable ShortageLaw law, double own) {
    double probability() {
        return shortage.probability();
    }

    /** Between its two probabilities lies the weight that gives the least variance. */
    double weight() {
        return Math.sqrt(own) * Math.sqrt(probability());
    }
}
