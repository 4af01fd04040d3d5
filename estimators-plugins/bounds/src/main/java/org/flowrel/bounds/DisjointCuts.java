package org.flowrel.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.flowrel.api.spi.Context;

/** Chooses cuts that share no component, the likeliest to fail first, for as long as they raise the lower bound. */
final class DisjointCuts {
    private static final double WEIGHT_PER_NAT = 1e6;
    /** A cut that adds less than this share to the bound is not worth its part of every draw. */
    private static final double NEGLIGIBLE = 1e-7;
    /** A round takes only cuts nearly as likely as its best, lest they block better ones of the next round. */
    private static final double NEARLY = 0.1;

    private final Connectivity network;
    private final Budget budget;
    private final CutFinder finder;
    /** For each target, how likely its next cut can be at most. */
    private final double[] prospects;

    private final List<int[]> chosen = new ArrayList<>();
    private final BitSet taken = new BitSet();
    private double total;

    private DisjointCuts(Connectivity network, Context context) {
        this.network = network;
        budget = new Budget(context);
        finder = new CutFinder(network, this::weight, context, budget);
        prospects = new double[finder.targetCount()];
        Arrays.fill(prospects, 1);
    }

    static List<int[]> of(Connectivity network, Context context) {
        DisjointCuts cuts = new DisjointCuts(network, context);
        double best = 1;
        do {
            cuts.round(NEARLY * best);
            best = Arrays.stream(cuts.prospects).max().orElse(0);
        } while (best > NEGLIGIBLE * cuts.total && !cuts.budget.isSpent());
        return cuts.chosen;
    }

    private long weight(int component) {
        return 1 + (long) (-Math.log(network.failure(component)) * WEIGHT_PER_NAT / network.multiplicity(component));
    }

    private void round(double worthLooking) {
        List<int[]> found = new ArrayList<>();
        for (int i = 0; i < prospects.length && (found.isEmpty() || !budget.isSpent()); i++) {
            if (prospects[i] >= worthLooking) {
                int[] cut = finder.lightest(i).map(CutFinder.Cut::components).orElse(null);
                prospects[i] = cut == null ? 0 : network.allFail(cut);
                if (cut != null) {
                    found.add(cut);
                }
            }
        }
        found.sort(Comparator.comparingDouble(network::allFail).reversed());
        double worthTaking = found.isEmpty() ? 0 : NEARLY * network.allFail(found.get(0));
        for (int[] cut : found) {
            double probability = network.allFail(cut);
            if (probability >= worthTaking
                    && probability > NEGLIGIBLE * total
                    && Arrays.stream(cut).noneMatch(taken::get)) {
                take(cut);
            }
        }
        budget.spend(prospects.length);
    }

    private void take(int[] cut) {
        chosen.add(cut);
        total += network.allFail(cut);
        for (int component : cut) {
            taken.set(component);
            finder.exclude(component);
        }
    }
}
