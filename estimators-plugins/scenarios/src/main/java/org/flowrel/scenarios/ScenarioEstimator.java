package org.flowrel.scenarios;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Plan;
import org.flowrel.tilting.rows.ScenarioSpace;

/**
 * Takes over any problem that has scenarios, and gives single rows to the estimator that the user chose. Named itself,
 * it always samples with cuts that all rows share.
 */
@AutoService(Estimator.class)
public final class ScenarioEstimator implements Estimator {
    static final String NAME = "scenarios";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "One experiment for all scenarios: a row is drawn by its risk, and its states by cuts that all rows share.";
    }

    @Override
    public Optional<String> objection(Problem problem) {
        return problem.scenarios().isPresent() ? Optional.empty() : Optional.of("needs --scenarios");
    }

    @Override
    public boolean takesScenarios() {
        return true;
    }

    @Override
    public boolean delegates() {
        return true;
    }

    @Override
    public Plan prepare(Problem problem, Context context) {
        return new ScenarioPlanner(new ScenarioSpace(problem), context).plan();
    }
}
