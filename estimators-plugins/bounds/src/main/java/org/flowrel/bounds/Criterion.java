package org.flowrel.bounds;

import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Goal;

/** The paper's three kinds of error, (1) to (3), and the samples that each takes at worst, (8) to (10). */
enum Criterion {
    ABSOLUTE("absolute", "absolute"),
    RELIABILITY("relativeReliability", "relative to reliability"),
    UNRELIABILITY("relativeUnreliability", "relative to unreliability");

    private final String field;
    private final String words;

    Criterion(String field, String words) {
        this.field = field;
        this.words = words;
    }

    String field() {
        return field;
    }

    String words() {
        return words;
    }

    /** The error that the user allows of this kind, or else of the other. */
    double errorIn(Goal goal) {
        double own = this == ABSOLUTE ? goal.absoluteError() : goal.relativeError();
        double any = Math.max(goal.absoluteError(), goal.relativeError());
        return own > 0 ? own : any > 0 ? any : Goal.DEFAULT.relativeError();
    }

    /**
     * The samples that suffice wherever between the bounds the answer lies. They are infinite for an error relative to
     * a figure that may be 0.
     *
     * @param deviations the paper's β: how many standard errors the error may be
     */
    double samples(Bounds bounds, double error, double deviations) {
        if (bounds.width() == 0) {
            return 0;
        }
        double size = switch (this) {
            case ABSOLUTE -> 1;
            case RELIABILITY -> Math.sqrt((1 - bounds.lower()) * (1 - bounds.upper()));
            case UNRELIABILITY -> Math.sqrt(bounds.lower()) * Math.sqrt(bounds.upper());
        };
        return Math.max(1, Math.ceil(Math.pow(deviations * bounds.width() / size / (2 * error), 2)));
    }
}
