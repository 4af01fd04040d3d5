package org.flowrel.engine;

import java.util.List;
import java.util.OptionalDouble;
import org.flowrel.api.result.Estimate;

/**
 * Several estimators' results on one question, held against crude sampling and against each other.
 *
 * @param interrupted whether the user ended the comparison early
 * @param warnings on the comparison as a whole, such as which estimators disagree
 */
public record Comparison(List<Entry> entries, boolean interrupted, List<String> warnings) {
    public Comparison {
        entries = List.copyOf(entries);
        warnings = List.copyOf(warnings);
    }

    /**
     * One estimator's result. A ratio is empty where it has no meaning, as for a result without sampling error.
     *
     * @param varianceRatio the variance of crude sampling over this estimator's, for as many samples
     * @param timeRatio this estimator's time, preparation included, over that of as many crude samples
     * @param disagreesWith the estimators whose answers cannot both be right with this one's
     */
    public record Entry(
            Result<Estimate> result,
            OptionalDouble varianceRatio,
            OptionalDouble timeRatio,
            List<String> disagreesWith) {

        /** How many times as long crude sampling would take to reach the same standard error. */
        public OptionalDouble speedup() {
            return varianceRatio.isPresent() && timeRatio.isPresent()
                    ? OptionalDouble.of(varianceRatio.getAsDouble() / timeRatio.getAsDouble())
                    : OptionalDouble.empty();
        }
    }
}
