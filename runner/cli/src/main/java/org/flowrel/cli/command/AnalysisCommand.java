package org.flowrel.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flowrel.api.InputException;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.Network;
import org.flowrel.api.result.Findings;
import org.flowrel.api.spi.Analysis;
import org.flowrel.cli.outcome.AnalysisOutcome;
import org.flowrel.cli.outcome.Asked;
import org.flowrel.cli.outcome.Outcome;
import org.flowrel.engine.Flowrel;
import org.flowrel.engine.Result;
import org.flowrel.engine.Settings;
import org.flowrel.formats.NetworkWriters;

/** The command of an installed analysis. Each of its options is a flag, or is left to --set if the name is taken. */
final class AnalysisCommand extends QuestionCommand {
    private static final String SCENARIOS = "scenarios";

    private final Analysis analysis;

    AnalysisCommand(Flowrel flowrel, Analysis analysis) {
        super(flowrel);
        this.analysis = analysis;
    }

    @Override
    public String name() {
        return analysis.name();
    }

    @Override
    public String description() {
        return analysis.description();
    }

    @Override
    public List<String> examples() {
        return List.of(name() + " links.csv --source 1 --sink 10 --demand 50"
                + (ownFlags().isEmpty() ? "" : " ..."));
    }

    @Override
    List<Flag> ownFlags() {
        Set<String> taken = takenNames();
        return analysis.options().stream()
                .filter(option -> !taken.contains(option.name()))
                .map(Flag::of)
                .toList();
    }

    /** An analysis says so by having an option of that name, which then gets the sources, a line each. */
    @Override
    boolean takesSourceAlone() {
        return analysis.options().stream().anyMatch(option -> option.name().equals(QuestionFlags.SOURCE.name()));
    }

    @Override
    Outcome answer(Asked asked, Settings settings, Arguments arguments) {
        Settings all = settings;
        List<String> sources = new QuestionFlags(arguments, asked.reading()).sourcesAlone();
        if (takesSourceAlone() && !sources.isEmpty()) {
            all = all.withOption(name() + "." + QuestionFlags.SOURCE.name(), String.join("\n", sources));
        }
        for (Flag flag : ownFlags()) {
            List<String> given = arguments.all(flag);
            if (!given.isEmpty()) {
                all = all.withOption(name() + "." + flag.name(), value(flag, given, arguments));
            }
        }
        Optional<Path> output = ownFlags().stream()
                .filter(flag ->
                        flag.name().equals(Findings.OUTPUT) && flag.label().equals(Flag.FILE) && arguments.has(flag))
                .map(arguments::path)
                .findFirst();
        output.ifPresent(file -> NetworkWriters.requireWritable(asked.reading(), file));
        Result<Findings> result = flowrel.analyse(
                name(), asked.network(), asked.question(), all, NetworkFlags.settings(flowrel, arguments));
        if (output.isPresent() && result.answer().fields().get(Findings.OUTPUT) instanceof Network made) {
            return new AnalysisOutcome(written(asked, made, output.get(), arguments), result);
        }
        return new AnalysisOutcome(asked, result);
    }

    /** Writes the network that the analysis made. A failure is only a warning, so that the findings are not lost. */
    private Asked written(Asked asked, Network made, Path file, Arguments arguments) {
        Reading.Builder account = asked.reading().toBuilder();
        try {
            Reading.Builder inputs = asked.reading().toBuilder();
            analysis.options().stream()
                    .filter(option -> option.form().isPresent())
                    .flatMap(option -> arguments.all(Flag.of(option)).stream())
                    .forEach(table -> inputs.file(arguments.path(table)));
            NetworkWriters.write(inputs.build(made), file);
            boolean haveOwnTable = NetworkFlags.settings(flowrel, arguments).containsKey(SCENARIOS)
                    || arguments.inline().containsKey(SCENARIOS);
            if (made.scenarios() != null && !haveOwnTable) {
                account.warning(
                        "The network was written without its scenarios, so its risk differs from the plan's. Give them to the next command with --scenarios FILE.");
            }
        } catch (InputException e) {
            account.warning("The network was not written. " + e.getMessage());
        }
        return new Asked(asked.file(), account.build(asked.network()), asked.question());
    }

    private String value(Flag flag, List<String> given, Arguments arguments) {
        if (!flag.takesValue()) {
            return Boolean.toString(arguments.has(flag));
        }
        String last = given.get(given.size() - 1);
        if (standsForFile(flag, last)) {
            return last;
        }
        if (Flag.isReadFromFile(flag.name())) {
            return String.join("\n", given.stream().map(arguments::textOf).toList());
        }
        return flag.label().equals(Flag.FILE) ? arguments.path(flag).toString() : String.join(";", given);
    }

    /** Whether a table's flag has one of its words, or the table's text, in place of a file's name. */
    private boolean standsForFile(Flag flag, String value) {
        return analysis.options().stream()
                .filter(option -> option.name().equals(flag.name()))
                .flatMap(option -> option.form().stream())
                .anyMatch(form -> form.words().contains(value) || value.contains("\n"));
    }
}
