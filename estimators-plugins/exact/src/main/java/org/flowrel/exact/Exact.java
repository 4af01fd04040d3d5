package org.flowrel.exact;

import com.google.auto.service.AutoService;
import org.flowrel.api.problem.Box;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Plan;
import org.flowrel.support.boxes.Partition;

/**
 * The decomposition of Doulliez and Jamoulle (1972), run to its end.
 */
@AutoService(Estimator.class)
public final class Exact implements Estimator {
    @Override
    public String name() {
        return "exact";
    }

    @Override
    public String description() {
        return "The exact unreliability, or certain bounds where time or memory run out.";
    }

    @Override
    public Plan prepare(Problem problem, Context context) {
        Partition partition = new Partition(context.openDecomposer(problem), Box.WHOLE);
        Partition.Outcome outcome = partition.refine(Long.MAX_VALUE, context);
        Plan plan = Plan.certain(partition.bounds());
        return outcome == Partition.Outcome.COMPLETE
                ? plan
                : plan.withWarning("The exact answer was out of reach, so these are certain bounds.");
    }
}
