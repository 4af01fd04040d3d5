package org.flowrel.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.flowrel.benchmarks.Pocket.Cause;
import org.flowrel.benchmarks.Pocket.Feeder;
import org.flowrel.benchmarks.Pocket.Row;

/**
 * The exact figures of a {@link PlantedNetwork}. Given the row and the state of the shared causes, the pockets are independent.
 *
 * <p>The ample links are taken never to part. That neglects under 1e-24 of any probability, and under 1e-17 of their own importances.
 */
record PlantedRisks(List<Pocket> pockets, List<Cause> shared, List<Row> rows) {
    double unreliability() {
        return mean((row, down) -> pockets.stream()
                .mapToDouble(pocket -> pocket.probabilityShort(row, down))
                .reduce(0, Outcomes::either));
    }

    /** Of each of the pocket's buses, since they share any lack evenly. */
    double probabilityShort(Pocket pocket) {
        return mean(pocket::probabilityShort);
    }

    double probabilityCutOff(Pocket pocket) {
        return mean(pocket::probabilityCutOff);
    }

    /** The demand not met at each of the pocket's buses, times hours. */
    double unserved(Pocket pocket) {
        return hours() * mean(pocket::meanLack) / Pocket.BUSES;
    }

    /** The unreliability in one row, from 0. */
    double unreliabilityIn(int row) {
        return new PlantedRisks(pockets, shared, List.of(rows.get(row))).unreliability();
    }

    /** The Birnbaum importance of every feeder and cause, by its id. */
    Map<String, Double> importances() {
        Map<String, Double> importances = new HashMap<>();
        for (Pocket pocket : pockets) {
            for (Feeder feeder : pocket.feeders()) {
                importances.put(
                        feeder.id(),
                        holding(feeder, 0) - holding(feeder, feeder.law().highest()));
            }
        }
        causes().forEach(cause -> importances.put(cause.id(), given(cause, 1) - given(cause, 0)));
        return importances;
    }

    List<Cause> causes() {
        return Stream.concat(shared.stream(), pockets.stream().flatMap(pocket -> pocket.own().stream()))
                .toList();
    }

    private double holding(Feeder feeder, int amount) {
        List<Pocket> held =
                pockets.stream().map(pocket -> pocket.holding(feeder, amount)).toList();
        return new PlantedRisks(held, shared, rows).unreliability();
    }

    private double given(Cause cause, double probability) {
        List<Row> held = rows.stream()
                .map(row -> {
                    Map<Cause, Double> changed = new HashMap<>(row.changed());
                    changed.put(cause, probability);
                    return new Row(row.hours(), row.percent(), row.backup(), changed);
                })
                .toList();
        return new PlantedRisks(pockets, shared, held).unreliability();
    }

    private double mean(ToDoubleBiFunction<Row, Integer> figure) {
        double sum = 0;
        for (Row row : rows) {
            sum += row.hours() * Outcomes.mean(row.probabilities(shared), down -> figure.applyAsDouble(row, down));
        }
        return sum / hours();
    }

    private double hours() {
        return rows.stream().mapToDouble(Row::hours).sum();
    }
}
