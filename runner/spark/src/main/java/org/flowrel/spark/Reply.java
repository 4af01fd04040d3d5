package org.flowrel.spark;

import java.io.Serializable;
import java.util.List;

/** What a task sends back. What would fail again is a reply too, since Spark retries a task that throws. */
sealed interface Reply extends Serializable {
    /** A tally for each block, and the time that they took without the preparation. */
    record Tallies(List<?> inOrder, long nanos) implements Reply {}

    /** The executor cannot make the driver's blocks, for a reason that the user can mend. */
    record Refusal(String reason) implements Reply {}

    /** A plugin threw. Its exception's class may be unknown to Spark, so only the text travels. */
    record Fault(String trace) implements Reply {}
}
