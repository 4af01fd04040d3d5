package org.flowrel.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A few well-joined buses of a {@link PlantedNetwork}, which are short when their feeders together bring less than their demand.
 *
 * @param own the causes that touch no other pocket
 * @param totals the law of what the feeders bring, for each outcome of the shared causes and then its own
 * @param hasBackup whether it also has the firm supply that each {@link Row} sets
 */
record Pocket(
        String id,
        List<Feeder> feeders,
        List<Cause> shared,
        List<Cause> own,
        List<CapacityLaw> totals,
        boolean hasBackup,
        int demand) {
    static final int BUSES = 4;

    /** What takes several feeders down at once: a shared-risk group, or a substation that they pass through. */
    record Cause(String id, boolean isSubstation, double probability) {}

    /** A link from the backbone or, if it has no causes, perhaps a unit in the pocket. */
    record Feeder(String id, CapacityLaw law, List<Cause> causes) {}

    /**
     * A scenario.
     *
     * @param percent of every demand
     * @param changed the causes whose probability is not their usual one
     */
    record Row(double hours, int percent, int backup, Map<Cause, Double> changed) {
        static final Row ALL_YEAR = new Row(8760, 100, 0, Map.of());

        double[] probabilities(List<Cause> causes) {
            return causes.stream()
                    .mapToDouble(cause -> changed.getOrDefault(cause, cause.probability()))
                    .toArray();
        }
    }

    static Pocket of(
            String id, List<Feeder> feeders, List<Cause> shared, List<Cause> own, boolean hasBackup, int demand) {
        List<Cause> causes = Stream.concat(shared.stream(), own.stream()).toList();
        CapacityLaw untied = feeders.stream()
                .filter(feeder -> feeder.causes().isEmpty())
                .map(Feeder::law)
                .reduce(CapacityLaw.NOTHING, CapacityLaw::plus);
        List<CapacityLaw> totals = IntStream.range(0, 1 << causes.size())
                .mapToObj(down -> feeders.stream()
                        .filter(feeder -> !feeder.causes().isEmpty())
                        .filter(feeder -> feeder.causes().stream()
                                .noneMatch(cause -> Outcomes.happens(causes.indexOf(cause), down)))
                        .map(Feeder::law)
                        .reduce(untied, CapacityLaw::plus))
                .toList();
        return new Pocket(id, feeders, shared, own, totals, hasBackup, demand);
    }

    Pocket withDemand(int newDemand) {
        return new Pocket(id, feeders, shared, own, totals, hasBackup, newDemand);
    }

    /** This pocket with a feeder held at one amount, if it is one of its own. */
    Pocket holding(Feeder held, int amount) {
        if (!feeders.contains(held)) {
            return this;
        }
        Feeder fixed = new Feeder(held.id(), CapacityLaw.certainly(amount), held.causes());
        return of(
                id,
                feeders.stream().map(each -> each.equals(held) ? fixed : each).toList(),
                shared,
                own,
                hasBackup,
                demand);
    }

    List<String> buses() {
        return IntStream.range(0, BUSES).mapToObj(bus -> id + "-bus" + bus).toList();
    }

    double probabilityShort(Row row, int sharedDown) {
        int need = (int) Math.ceil(need(row));
        return mean(row, sharedDown, total -> total.below(need));
    }

    double probabilityCutOff(Row row, int sharedDown) {
        return hasBackup && row.backup() > 0 ? 0 : mean(row, sharedDown, total -> total.at(0));
    }

    double meanLack(Row row, int sharedDown) {
        return mean(row, sharedDown, total -> total.lack(need(row)));
    }

    private double need(Row row) {
        return demand * row.percent() / 100.0 - (hasBackup ? row.backup() : 0);
    }

    private double mean(Row row, int sharedDown, ToDoubleFunction<CapacityLaw> figure) {
        return Outcomes.mean(
                row.probabilities(own), down -> figure.applyAsDouble(totals.get(sharedDown | (down << shared.size()))));
    }
}
