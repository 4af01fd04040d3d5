package org.flowrel.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Goal;
import org.flowrel.statistics.Figures;

/** Why a run ended, and what the user should be told about that. A loss is why the executor gave up. */
record Ending(
        Goal goal,
        Estimate watched,
        long samples,
        Clock clock,
        boolean preparationWasCutShort,
        Optional<String> loss,
        boolean isEstimate) {

    StoppedBy stoppedBy() {
        // An analysis has more to find than the figure that is watched, so one that was cut short is not done.
        boolean isUnfinished = !isEstimate && preparationWasCutShort && samples == 0;
        if (watched.exact() && samples == 0 && !isUnfinished) {
            return StoppedBy.EXACT;
        }
        if (isPrecise() && !isUnfinished) {
            return StoppedBy.PRECISION;
        }
        if (samples == goal.samples()) {
            return StoppedBy.SAMPLES;
        }
        if (clock.wasInterrupted() || loss.isPresent()) {
            return StoppedBy.INTERRUPT;
        }
        return clock.ranOut() ? StoppedBy.TIME : StoppedBy.SAMPLES;
    }

    /** An analysis that draws no samples, such as one that plans them, is not held to the precision. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        String shortfall = goal.halfWidthAt(1) > 0 && !isPrecise() ? shortfall() : "";
        switch (stoppedBy()) {
            case INTERRUPT ->
                warnings.add(loss.map(reason -> reason + " This is the result so far.")
                        .orElse("Interrupted: this is the result so far."));
            case TIME ->
                warnings.add("Time ran out after " + Figures.significant(clock.limit(), 6) + " s." + shortfall
                        + " Raise --time-limit for a more precise answer.");
            case SAMPLES -> {
                if (!shortfall.isEmpty() && samples > 0) {
                    warnings.add("All the samples are drawn." + shortfall + " Raise --samples to reach it.");
                } else if (!shortfall.isEmpty() && isEstimate) {
                    warnings.add("This estimator went as far as it can." + shortfall + " Try one that samples.");
                }
            }
            case EXACT, PRECISION -> {}
        }
        if (preparationWasCutShort && samples > 0) {
            warnings.add("The time limit cut the preparation short, so another run may give other digits.");
        }
        return warnings;
    }

    private boolean isPrecise() {
        return goal.isMetBy(watched) && (goal.halfWidthAt(1) > 0 || samples == 0);
    }

    private String shortfall() {
        boolean relative = goal.relativeError() > 0;
        String asked = relative
                ? Figures.significant(100 * goal.relativeError(), 6) + "%"
                : Figures.significant(goal.absoluteError(), 6);
        double error = relative ? watched.relativeError() : watched.interval().halfWidth();
        String start = " The precision of " + asked + " was not reached";
        if (!watched.trusted() || !Double.isFinite(error)) {
            return start + ": too little was seen.";
        }
        if (watched.isVague()) {
            return start
                    + (isEstimate
                            ? ": all that is known is that the figure is " + Figures.range(watched) + "."
                            : ": too little was measured.");
        }
        return start + ": the error is "
                + (relative ? Figures.significant(100 * error, 3) + "%." : Figures.significant(error, 3) + ".");
    }
}
