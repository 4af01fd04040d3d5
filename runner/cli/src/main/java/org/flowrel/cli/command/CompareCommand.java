package org.flowrel.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.flowrel.api.spi.Estimator;
import org.flowrel.cli.outcome.Asked;
import org.flowrel.cli.outcome.ComparisonOutcome;
import org.flowrel.cli.outcome.Outcome;
import org.flowrel.engine.Flowrel;
import org.flowrel.engine.Settings;

final class CompareCommand extends QuestionCommand {
    private static final Flag ESTIMATORS =
            Flag.of("estimators", "A,B,C", "Default: all that apply. The stopping rules hold for each in turn.");

    CompareCommand(Flowrel flowrel) {
        super(flowrel);
    }

    @Override
    public String name() {
        return "compare";
    }

    @Override
    public String description() {
        return "Race estimators against crude sampling, and check that they agree.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "compare links.csv --source 1 --sink 10 --demand 50 --time-limit 2s",
                "compare links.csv --terminals all --estimators crude,kti --samples 1e6");
    }

    @Override
    List<Flag> ownFlags() {
        return List.of(MethodFlags.offering(ESTIMATORS, flowrel.plugins().all(Estimator.class)));
    }

    @Override
    Outcome answer(Asked asked, Settings settings, Arguments arguments) {
        List<String> names = new ArrayList<>(arguments.all(MethodFlags.ESTIMATOR));
        for (String list : arguments.all(ESTIMATORS)) {
            for (String name : list.split(",", -1)) {
                names.add(name.strip());
            }
        }
        return new ComparisonOutcome(asked, flowrel.compare(names, asked.network(), asked.question(), settings));
    }
}
