package org.flowrel.auto;

import com.google.auto.service.AutoService;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Plan;

/**
 * Chooses an estimator by a {@link Tournament} of short trials. The trials' samples are thrown away, so the choice cannot bias the result.
 */
@AutoService(Estimator.class)
public final class Auto implements Estimator {
    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "Tries the installed estimators briefly, and runs the one that will reach the goal soonest.";
    }

    @Override
    public boolean delegates() {
        return true;
    }

    @Override
    public Plan prepare(Problem problem, Context context) {
        return new Tournament(problem, context).play();
    }
}
