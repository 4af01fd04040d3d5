package org.flowrel.api.model;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import org.flowrel.api.InputException;

/** What the network must do to count as working. A node is named by its id, or by a label that only it has. */
public sealed interface Question extends Serializable {

    static Question flow(String source, String sink, double demand) {
        return new Flow(List.of(source), List.of(sink), BigDecimal.valueOf(demand));
    }

    static Question reach(String source, String sink) {
        return new Reach(List.of(source), List.of(sink));
    }

    static Question terminals(String... terminals) {
        return new Terminals(List.of(terminals));
    }

    static Question allTerminals() {
        return new AllTerminals();
    }

    static Question adequacy() {
        return new Adequacy(BigDecimal.ONE);
    }

    /** The maximum flow from the pooled sources to the pooled sinks is at least the demand. */
    record Flow(List<String> sources, List<String> sinks, BigDecimal demand) implements Question {
        public Flow {
            sources = atLeast(1, "source", sources);
            sinks = atLeast(1, "sink", sinks);
            demand = positive("The demand", demand);
        }
    }

    /** Some source reaches some sink over links whose capacity is not zero. */
    record Reach(List<String> sources, List<String> sinks) implements Question {
        public Reach {
            sources = atLeast(1, "source", sources);
            sinks = atLeast(1, "sink", sinks);
        }
    }

    /** The first terminal reaches all the others. */
    record Terminals(List<String> terminals) implements Question {
        public Terminals {
            terminals = atLeast(2, "terminals", terminals);
        }
    }

    /** The network's first node reaches all the others. */
    record AllTerminals() implements Question {}

    /** The network's supplies meet all its demands, each multiplied by {@code demandScale}. */
    record Adequacy(BigDecimal demandScale) implements Question {
        public Adequacy {
            demandScale = positive("The demand scale", demandScale);
        }
    }

    private static List<String> atLeast(int least, String what, List<String> names) {
        if (names.size() < least) {
            throw new InputException("Name at least " + least + " " + what + ".");
        }
        return List.copyOf(names);
    }

    private static BigDecimal positive(String what, BigDecimal amount) {
        if (amount.signum() <= 0) {
            throw new InputException(what + " must be above 0, but is " + amount + ".");
        }
        return Checks.amount(what, amount);
    }
}
