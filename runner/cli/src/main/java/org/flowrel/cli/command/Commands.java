package org.flowrel.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.flowrel.api.spi.Analysis;
import org.flowrel.engine.Flowrel;

/** The commands of an installation. */
public final class Commands {
    private Commands() {}

    /** Those built in, any others given, and one for each installed analysis whose name is free. */
    public static List<Command> of(Flowrel flowrel, Command... others) {
        List<Command> commands = new ArrayList<>(List.of(
                new EstimateCommand(flowrel),
                new CompareCommand(flowrel),
                new InspectCommand(flowrel),
                new ConvertCommand(flowrel),
                new PluginsCommand(flowrel.plugins())));
        commands.addAll(List.of(others));
        for (Analysis analysis : flowrel.plugins().all(Analysis.class)) {
            if (commands.stream().noneMatch(command -> command.name().equals(analysis.name()))) {
                commands.add(new AnalysisCommand(flowrel, analysis));
            }
        }
        return List.copyOf(commands);
    }
}
