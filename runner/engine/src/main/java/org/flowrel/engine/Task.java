package org.flowrel.engine;

import java.util.List;
import org.flowrel.api.result.Bounds;

/** A job with its plugins chosen and wired: an estimate, or an analysis. */
sealed interface Task<A> permits EstimateTask, AnalysisTask {

    static Task<?> of(Job job, Plugins plugins, Preparation preparation) {
        String analysis = job.analysis();
        return analysis == null
                ? new EstimateTask(job, plugins, preparation)
                : new AnalysisTask(job, analysis, plugins, preparation);
    }

    Selection selection();

    /** Does all that comes before sampling, the same on any machine. */
    Prepared<?, A> prepare();

    /** The answer where preparation had to be abandoned, having reached these bounds. */
    A unfinished(Bounds reached);

    List<String> warningsIn(A answer);
}
