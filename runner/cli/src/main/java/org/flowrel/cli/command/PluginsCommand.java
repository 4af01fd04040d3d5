package org.flowrel.cli.command;

import java.util.List;
import org.flowrel.cli.outcome.Outcome;
import org.flowrel.cli.outcome.PluginsOutcome;
import org.flowrel.engine.Plugins;

record PluginsCommand(Plugins plugins) implements Command {
    @Override
    public String name() {
        return "plugins";
    }

    @Override
    public String description() {
        return "What is installed, with each plugin's options.";
    }

    @Override
    public List<Flag> operands() {
        return List.of();
    }

    @Override
    public List<Flag.Group> flags() {
        return List.of();
    }

    @Override
    public List<String> examples() {
        return List.of("plugins", "plugins --plugins my-plugin/target --format json");
    }

    @Override
    public Outcome run(Arguments arguments) {
        return new PluginsOutcome(plugins);
    }
}
