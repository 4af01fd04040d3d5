package org.flowrel.tilting.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.pricing.CutLosses;
import org.flowrel.cutsets.pricing.Laws;
import org.flowrel.preparation.MassLine;
import org.jspecify.annotations.Nullable;

/**
 * The law by which one row's states are drawn: each cut that matters there is made short, or nearly so, by its probability.
 * The row's own law takes the rest. That <em>defensive</em> share keeps the estimate unbiased whatever the cuts miss.
 */
public final class RowMixture {
    public static final double LEAST_DEFENSIVE_SHARE = 0.1;

    private final List<Part> parts = new ArrayList<>();
    private final double[] shares;
    private final MassLine line;
    private final double defensive;

    /** A cut in this row, and the law that draws it. */
    record Part(CutLosses cut, RowLaws.Shared shared) {
        Shortage drawn() {
            return shared.law().shortage();
        }
    }

    /**
     * Weighs the cuts in one row.
     *
     * @param leftOut the share of the row's risk that the slightest cuts may hold, and not be drawn
     * @param lackWorth what a unit of lack adds to a failure, in a cut's weight
     */
    RowMixture(ScenarioSpace space, List<CutCatalogue.Entry> entries, int row, double leftOut, double lackWorth) {
        ToDoubleFunction<CutCatalogue.Entry> atMost =
                entry -> entry.own() * entry.prices().in(row);
        List<CutCatalogue.Entry> descending = entries.stream()
                .filter(entry -> atMost.applyAsDouble(entry) > 0)
                .sorted(Comparator.comparingDouble(atMost).reversed())
                .toList();
        double[] rest = new double[descending.size() + 1];
        for (int i = descending.size() - 1; i >= 0; i--) {
            rest[i] = rest[i + 1] + atMost.applyAsDouble(descending.get(i));
        }
        Laws all = space.lawsIn(row);
        double[] weights = new double[descending.size()];
        double risk = 0;
        for (int i = 0; rest[i] > leftOut * risk && defensiveShare(risk) < 1; i++) {
            CutCatalogue.Entry entry = descending.get(i);
            SharedCut cut = entry.prices().cut();
            long slack = cut.slack(row, all);
            if (slack < 0) {
                risk = 1;
                break;
            }
            Part part = new Part(
                    new CutLosses(cut.lawsIn(row), cut.terms(), slack),
                    entry.laws().in(row, slack));
            double probability = part.drawn().probability();
            // Between a cut's own probability and its whole one lies the weight that gives the least variance.
            weights[parts.size()] = Math.sqrt(entry.own()) * probability * (1 + lackWorth * entry.lack());
            if (probability > 0) {
                parts.add(part);
            }
            risk += entry.own() * probability;
        }
        shares = Arrays.copyOf(weights, parts.size());
        line = new MassLine(shares);
        defensive = parts.isEmpty() ? 1 : defensiveShare(risk);
    }

    /** Where failure is common, nothing does better than the row's own law. */
    private static double defensiveShare(double risk) {
        return Math.min(1, LEAST_DEFENSIVE_SHARE + 2 * risk);
    }

    /** The part at a fraction in [0, 1) of the mixture, or null for the row's own law. */
    @Nullable
    Part at(double fraction) {
        return fraction < defensive ? null : parts.get(line.at((fraction - defensive) / (1 - defensive)));
    }

    /** How many times likelier than its own law the mixture makes a state, given as for {@link Shortage#isShortIn}. */
    public double density(long[] capacities) {
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            Part part = parts.get(i);
            sum += shares[i] * part.shared().law().density(part.drawn().stepsLostIn(capacities));
        }
        return sum == 0 ? defensive : defensive + (1 - defensive) * sum / line.total();
    }

    /** The terms that a density takes to sum. */
    long work() {
        return parts.stream().mapToLong(part -> part.cut().size()).sum();
    }

    /** About the bytes that it keeps. */
    long memory() {
        return 100
                + parts.stream()
                        .mapToLong(part -> 300
                                + 16L * part.drawn().margin()
                                + 24L * part.cut().size())
                        .sum();
    }
}
