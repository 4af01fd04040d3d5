package org.flowrel.cli.study;

import java.nio.file.Path;
import java.util.List;
import org.flowrel.cli.command.Arguments;
import org.flowrel.cli.command.Command;
import org.flowrel.cli.command.Flag;
import org.flowrel.cli.command.SharedFlags;
import org.flowrel.cli.outcome.Outcome;
import org.flowrel.engine.Flowrel;

/** The command {@code run}. Every command line constructs it, so it loads nothing of a study until it is run. */
public record RunCommand(Flowrel flowrel, Host host) implements Command {
    static final Flag STUDY = Flag.of("study", "STUDY", "A study in YAML: see docs/studies.md.");
    static final Flag CHECK = Flag.of("check", "", "Check the study, but run nothing.");
    static final Flag FRESH = Flag.of("fresh", "", "Redo the runs that were finished before.");
    /** The flags that change where the work is done, and no digit of it. */
    static final List<String> PLACES = List.of("threads", "executor", "master");

    /** What a study needs of the process that runs it. */
    public interface Host {
        /** The installation, with the plugins in some more folders. */
        Flowrel load(List<Path> pluginFolders);

        /** Shows a line of progress. */
        void say(String line);

        boolean interrupts();
    }

    @Override
    public String name() {
        return "run";
    }

    @Override
    public String description() {
        return "Several analyses and sweeps from a study file. If stopped, it resumes.";
    }

    @Override
    public List<Flag> operands() {
        return List.of(STUDY);
    }

    @Override
    public List<Flag.Group> flags() {
        List<Flag> places = new SharedFlags(flowrel)
                .method().stream().filter(flag -> PLACES.contains(flag.name())).toList();
        return List.of(
                new Flag.Group("For run", List.of(CHECK, FRESH)), new Flag.Group("In place of the study's", places));
    }

    @Override
    public List<String> examples() {
        return List.of("run examples/studies/planner.yaml", "run study.yaml --threads 4 --report study.html");
    }

    @Override
    public Outcome run(Arguments arguments) {
        return Session.run(host, flowrel, arguments);
    }
}
