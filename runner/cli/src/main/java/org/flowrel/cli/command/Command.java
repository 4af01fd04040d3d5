package org.flowrel.cli.command;

import java.util.List;
import org.flowrel.cli.outcome.Outcome;

/** Something that flowrel does. */
public interface Command {
    String name();

    /** One line on what it answers. */
    String description();

    /** The files that it takes, in order. Each is found in the {@link Arguments} under its name. */
    List<Flag> operands();

    List<Flag.Group> flags();

    /** Command lines for its help, without the leading {@code flowrel}. */
    List<String> examples();

    /** Runs it, or throws an {@link org.flowrel.api.InputException}. */
    Outcome run(Arguments arguments);
}
