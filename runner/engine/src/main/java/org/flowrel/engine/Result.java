package org.flowrel.engine;

import java.util.List;
import java.util.Optional;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;

/**
 * An answer, and how it came about.
 *
 * @param <A> an {@link Estimate}, or an analysis's {@link org.flowrel.api.result.Findings}
 */
public final class Result<A> {
    private final Job job;
    private final A answer;
    private final Methods methods;
    private final Course course;
    private final List<String> notes;
    private final List<String> warnings;

    Result(Job job, A answer, Methods methods, Course course, List<String> notes, List<String> warnings) {
        this.job = job;
        this.answer = answer;
        this.methods = methods;
        this.course = course;
        this.notes = List.copyOf(notes);
        this.warnings = List.copyOf(warnings);
    }

    public Job job() {
        return job;
    }

    public A answer() {
        return answer;
    }

    /** The name of the estimator or analysis that was asked for, or of the default. */
    public String method() {
        return methods.asked();
    }

    /** The estimator that did the work, where {@link #method} is one that chooses, such as {@code auto}. */
    public Optional<String> chosen() {
        return methods.chosen();
    }

    public String solver() {
        return methods.solver();
    }

    public long samples() {
        return course.samples();
    }

    /** The wall time, preparation included. */
    public double seconds() {
        return course.seconds();
    }

    public StoppedBy stoppedBy() {
        return course.stoppedBy();
    }

    /** The watched figure as the samples grew, by a quarter or more from each checkpoint to the next but the last. */
    public List<Checkpoint> history() {
        return course.history();
    }

    /** For an estimator that counts failures, the count at each doubling of the sample, and at its end. */
    public List<Count> counts() {
        return course.counts();
    }

    /** Sentences on the method. */
    public List<String> notes() {
        return notes;
    }

    /** All that the user should be told, the answer's own warnings included. */
    public List<String> warnings() {
        return warnings;
    }

    /** The watched figure after so many samples. */
    public record Checkpoint(long samples, Estimate estimate) {}

    /**
     * The failures among so many trials.
     *
     * @param stakes the unreliabilities that a success and a failure stand for
     */
    public record Count(long samples, long failures, Bounds stakes) {}

    record Methods(String asked, Optional<String> chosen, String solver) {}

    record Course(long samples, double seconds, StoppedBy stoppedBy, List<Checkpoint> history, List<Count> counts) {}
}
