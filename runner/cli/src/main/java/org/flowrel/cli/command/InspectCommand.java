package org.flowrel.cli.command;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.flowrel.api.InputException;
import org.flowrel.api.io.Reading;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Findings;
import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.cli.outcome.Asked;
import org.flowrel.cli.outcome.FindingsOutcome;
import org.flowrel.cli.outcome.Outcome;
import org.flowrel.engine.Flowrel;
import org.flowrel.engine.Settings;
import org.flowrel.formats.Inspection;

/** Shows a network as it was understood. Data that a question lacks is a warning here, and not an error. */
record InspectCommand(Flowrel flowrel) implements Command {
    @Override
    public String name() {
        return "inspect";
    }

    @Override
    public String description() {
        return "What was read from a file, and how it was understood.";
    }

    @Override
    public List<Flag> operands() {
        return List.of(NetworkFlags.NETWORK);
    }

    @Override
    public List<Flag.Group> flags() {
        return List.of(
                QuestionFlags.GROUP,
                new Flag.Group("For the maximum flow", List.of(MethodFlags.SOLVER)),
                NetworkFlags.group(flowrel));
    }

    @Override
    public List<String> examples() {
        return List.of("inspect backbone.graphml", "inspect links.csv --source 1 --sink 10");
    }

    @Override
    public Outcome run(Arguments arguments) {
        Reading reading = NetworkFlags.read(flowrel, arguments);
        Findings read = Inspection.of(reading);
        Findings findings = new Findings(
                new ArrayList<>(read.summary()),
                read.tables(),
                new LinkedHashMap<>(read.fields()),
                new ArrayList<>(read.warnings()));
        QuestionFlags flags = new QuestionFlags(arguments, reading);
        Asked asked = new Asked(
                String.valueOf(arguments.path(NetworkFlags.NETWORK).getFileName()), reading, flags.question());
        if (flags.areGiven()) {
            addQuestion(asked, findings);
        }
        if (!flags.sources().isEmpty() && !flags.sinks().isEmpty()) {
            addMaxFlow(reading, flags, MethodFlags.settings(arguments), findings);
        }
        return new FindingsOutcome(findings, Optional.of(asked));
    }

    private static void addQuestion(Asked asked, Findings findings) {
        findings.summary().add("The network works if it can " + asked.duty() + ".");
        try {
            findings.warnings()
                    .addAll(Problem.of(asked.network(), asked.question()).notes());
        } catch (InputException lack) {
            findings.warnings().add("It cannot be estimated yet. " + lack.getMessage());
        }
    }

    private void requireSolver(String name) {
        List<String> installed = flowrel.plugins().all(MaxFlowSolver.class).stream()
                .map(MaxFlowSolver::name)
                .toList();
        if (!installed.contains(name)) {
            throw InputException.unknown("solver", name, installed);
        }
    }

    private void addMaxFlow(Reading reading, QuestionFlags flags, Settings settings, Findings findings) {
        settings.solver().ifPresent(this::requireSolver);
        try {
            Optional<BigDecimal> flow = flowrel.maxFlow(reading.network(), flags.sources(), flags.sinks(), settings);
            findings.fields().put("maxFlow", flow.<Object>map(amount -> amount).orElse("unlimited"));
            findings.summary()
                    .add("With everything working, the maximum flow is "
                            + flow.map(BigDecimal::toPlainString).orElse("unlimited") + ".");
        } catch (InputException lack) {
            findings.warnings().add("There is no maximum flow to show. " + lack.getMessage());
        }
    }
}
