package org.flowrel.benchmarks;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Interval;
import org.flowrel.engine.Result;
import org.flowrel.engine.Settings;

/** A network and a question from cases.csv, with what is independently known of the answer. */
record Case(String name, Network network, Question question, Bounds truth) {
    /** The cases on which sampling speed is compared. */
    static final List<String> FOR_SPEED = List.of(
            "dodecahedron-q0.1", "fishman-d36-q0.1", "fishman-d20-q0.01", "grid-sized", "crossing-busy", "rts-gmlc");

    /** The known answers are given to about ten digits. */
    private static final double ROUNDING = 1e-9;

    /** The cases of these names, in this order. Those whose public network file is absent are passed over. */
    static List<Case> named(List<String> names) {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        try (Reader text = Files.newBufferedReader(Path.of("runner/benchmarks/cases.csv"))) {
            return format.parse(text).stream()
                    .filter(row -> names.contains(row.get("name")) && Files.exists(Path.of(row.get("network"))))
                    .sorted(Comparator.comparingInt(row -> names.indexOf(row.get("name"))))
                    .map(Case::of)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Case named(String name) {
        return named(List.of(name)).get(0);
    }

    Problem problem() {
        return Problem.of(network, question);
    }

    Result<Estimate> run(Settings settings) {
        return Benchmarks.FLOWREL.estimate(network, question, settings);
    }

    /** Whether an interval holds the known answer; where that is a range, its middle, unless the interval is certain. */
    boolean isHeldBy(Estimate estimate) {
        Interval interval = estimate.interval();
        double slack = truth.middle() * ROUNDING + (estimate.standardError() == 0 ? truth.width() / 2 : 0);
        return interval.lower() - slack <= truth.middle() && truth.middle() <= interval.upper() + slack;
    }

    private static Case of(CSVRecord row) {
        String failure = row.get("failure_probability");
        Network network = Benchmarks.FLOWREL
                .read(
                        Path.of(row.get("network")),
                        failure.isEmpty() ? Map.of() : Map.of("failure-probability", failure))
                .network();
        Bounds truth = new Bounds(Double.parseDouble(row.get("lower")), Double.parseDouble(row.get("upper")));
        return new Case(row.get("name"), network, question(row), truth);
    }

    private static Question question(CSVRecord row) {
        String terminals = row.get("terminals");
        if (!terminals.isEmpty()) {
            return terminals.equals("all") ? Question.allTerminals() : Question.terminals(terminals.split(",", -1));
        }
        return row.get("demand").isEmpty()
                ? Question.reach(row.get("source"), row.get("sink"))
                : Question.flow(row.get("source"), row.get("sink"), Double.parseDouble(row.get("demand")));
    }
}
