package org.flowrel.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowrel.benchmarks.Pocket.Cause;
import org.flowrel.benchmarks.Pocket.Feeder;
import org.flowrel.benchmarks.Pocket.Row;

/**
 * Draws a {@link PlantedNetwork}. One pocket fails in an obvious way, when both of its two feeders do. A few fail more often, but only
 * when many feeders are low together. The rest look like those, and hardly ever fail.
 *
 * <p>Any 12 seeds in a row have every pair of {@link Law} and {@link Groups}, and any 24 have each with and without substations.
 */
final class PlantedGenerator {
    /** Of the feeders of the hidden pockets. */
    private enum Law {
        TWO_STATE,
        DERATED,
        WIND
    }

    private enum Groups {
        NONE(0, 0, 0),
        FEW(2, 0, 1),
        MANY(0, 3, 1),
        OVERLAPPING(2, 2, 2);

        final int shared;
        final int ofEachPocket;
        final int ofEachTiedFeeder;

        Groups(int shared, int ofEachPocket, int ofEachTiedFeeder) {
            this.shared = shared;
            this.ofEachPocket = ofEachPocket;
            this.ofEachTiedFeeder = ofEachTiedFeeder;
        }
    }

    private static final double TIED_SHARE = 0.4;

    private final Random random;
    private final Law law;
    private final Groups groups;
    private final boolean hasSubstations;
    private final double rarity;
    private final List<Cause> shared;

    /**
     * @param rarity the power to which the risks of pockets and causes are raised: 1 for an unreliability from about 1e-10 to 1e-5,
     *     and less for one that crude sampling can check
     */
    PlantedGenerator(long seed, double rarity) {
        // Random's first draws are alike for neighbouring seeds.
        random = new Random(new SplittableRandom(seed).nextLong());
        law = Law.values()[Math.floorMod(seed, 3)];
        groups = Groups.values()[Math.floorMod(seed, 4)];
        hasSubstations = Math.floorMod(seed, 8) >= 4;
        this.rarity = rarity;
        shared = causes("shared", groups.shared);
    }

    PlantedNetwork withoutScenarios() {
        return draw(List.of(Row.ALL_YEAR));
    }

    /** The first hidden pocket has a backup, and so matters only in the few rows that lack it. Storms make shared groups fail more. */
    PlantedNetwork withScenarios() {
        int count = (int) logUniform(30, 300);
        int withoutBackup = random.nextInt(1, 4);
        List<Row> rows = new ArrayList<>();
        for (int row = 0; row < count; row++) {
            double storm = random.nextInt(10) == 0 ? random.nextDouble(2, 20) : 1;
            Map<Cause, Double> changed = shared.stream()
                    .filter(cause -> !cause.isSubstation())
                    .collect(Collectors.toMap(cause -> cause, cause -> Math.min(0.5, storm * cause.probability())));
            int backup = row < withoutBackup ? 0 : random.nextInt(30, 60);
            rows.add(new Row(random.nextInt(1, 100), random.nextInt(70, 101), backup, changed));
        }
        Collections.shuffle(rows, random);
        return draw(rows);
    }

    private PlantedNetwork draw(List<Row> rows) {
        double obvious = logUniform(1e-10, 1e-7);
        CapacityLaw line = CapacityLaw.twoState(Pocket.BUSES, Math.pow(obvious, rarity / 2));
        List<Feeder> lines = List.of(new Feeder("town-0", line, List.of()), new Feeder("town-1", line, List.of()));
        List<Pocket> pockets =
                new ArrayList<>(List.of(Pocket.of("town", lines, shared, List.of(), false, Pocket.BUSES)));
        int hidden = random.nextInt(2, 4);
        for (int i = 0; i < hidden; i++) {
            pockets.add(pocket("hidden" + i, law, i == 0 && rows.size() > 1, rows, obvious * logUniform(3, 30)));
        }
        int decoys = random.nextInt(5, 13);
        for (int i = 0; i < decoys; i++) {
            pockets.add(
                    pocket("decoy" + i, pick(List.of(Law.values())), false, rows, obvious * logUniform(1e-5, 1e-2)));
        }
        Collections.shuffle(pockets, random);
        String kind = law + ", groups " + groups + (hasSubstations ? ", substations" : "");
        return PlantedNetwork.of(kind.toLowerCase(Locale.ROOT), new PlantedRisks(pockets, shared, rows), random);
    }

    /** With the largest demand at which it is short no more often than the aim. */
    private Pocket pocket(String id, Law kind, boolean hasBackup, List<Row> rows, double aim) {
        List<Cause> own = causes(id, groups.ofEachPocket);
        List<Cause> all = Stream.concat(shared.stream(), own.stream()).toList();
        int count = kind == Law.WIND ? random.nextInt(26, 36) : random.nextInt(14, 26);
        List<Feeder> feeders = IntStream.range(0, count)
                .mapToObj(i -> new Feeder(id + "-" + i, law(kind), i < TIED_SHARE * count ? ties(all) : List.of()))
                .toList();
        Pocket pocket = Pocket.of(id, feeders, shared, own, hasBackup, 1);
        PlantedRisks risks = new PlantedRisks(List.of(), shared, rows);
        return pocket.withDemand(Bisection.largest(
                pocket.totals().get(0).highest(),
                demand -> risks.probabilityShort(pocket.withDemand(demand)) <= Math.pow(aim, rarity)));
    }

    private CapacityLaw law(Law kind) {
        int size = random.nextInt(4, 13);
        return switch (kind) {
            case TWO_STATE -> CapacityLaw.twoState(size, logUniform(0.003, 0.06));
            case DERATED ->
                CapacityLaw.of(new int[] {0, size / 2, size - 1, size}, 5e-4, logUniform(0.005, 0.04), 0.12);
            case WIND ->
                CapacityLaw.of(new int[] {0, 1, 2, 4, size + 4}, 0.08, 0.3, 0.42, random.nextDouble(0.13, 0.19));
        };
    }

    private List<Cause> ties(List<Cause> all) {
        List<Cause> ducts = new ArrayList<>(all);
        ducts.removeIf(Cause::isSubstation);
        Collections.shuffle(ducts, random);
        List<Cause> ties = new ArrayList<>(ducts.subList(0, groups.ofEachTiedFeeder));
        if (hasSubstations && (ties.isEmpty() || random.nextBoolean())) {
            ties.add(pick(all.stream().filter(Cause::isSubstation).toList()));
        }
        return ties;
    }

    private List<Cause> causes(String owner, int ducts) {
        return IntStream.range(0, ducts + (hasSubstations ? 1 : 0))
                .mapToObj(i -> new Cause(
                        owner + (i == ducts ? "-substation" : "-duct" + i),
                        i == ducts,
                        Math.pow(logUniform(1e-5, 1e-2), rarity)))
                .toList();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private double logUniform(double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }
}
