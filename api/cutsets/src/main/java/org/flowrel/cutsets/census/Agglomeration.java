package org.flowrel.cutsets.census;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.Exponents;
import org.flowrel.cutsets.SearchBudget;

/**
 * Lists the regions that hold together better than they hold to the rest, at every scale. Clusters merge in the order of
 * their <em>ties</em>: the sums of the Chernoff exponents, -ln E[exp(-θ × capacity)], of the arcs between them. Each cluster
 * that forms gives a cut; and once the {@link Bonds} between the clusters are few, so do all of those.
 *
 * <p>It compares no cut with another, so a likely way of failing cannot hide a second one from it.
 */
final class Agglomeration {
    /** Each pass merges the ties that are within this factor of the strongest that is left. */
    private static final double STEP = 1.25;

    /** The bonds are tried whenever the clusters have halved, and after every pass once they are so few. */
    private static final int FEW_CLUSTERS = 24;

    private static final int MOST_BONDS = 200;

    private final CutSpace space;
    private final Clusters clusters;
    private final double[] ties;

    /** By root: its tie to the cluster at hand. */
    private final double[] sums;

    /**
     * Prepares to merge under one θ.
     *
     * @param sharesRisks whether a group's exponent is shared among its links, as it is in a cut that has them all; and
     *     otherwise each has the whole of it
     */
    Agglomeration(CutSpace space, double theta, boolean sharesRisks) {
        this.space = space;
        clusters = new Clusters(space);
        Exponents exponents = new Exponents(space, theta);
        ties = new double[space.problem().arcCount()];
        for (int arc = 0; arc < ties.length; arc++) {
            int sharers = 1;
            for (int risk : space.skeleton().risks(arc)) {
                sharers = Math.max(sharers, sharesRisks ? space.skeleton().exposedTo(risk).length : 1);
            }
            double best = (double) space.laws().best(space.problem().componentOf(arc));
            ties[arc] = Math.max(Double.MIN_NORMAL, theta * best - exponents.logMomentOfArc(arc, 1.0 / sharers));
        }
        sums = new double[space.problem().nodeCount()];
    }

    /** The cuts, of which some may come twice. */
    List<Cut> cuts(boolean withBonds, SearchBudget budget) {
        List<Cut> cuts = new ArrayList<>();
        int lastTried = clusters.roots().length;
        double least = Double.POSITIVE_INFINITY;
        while (!budget.isSpent()) {
            least = Math.min(least, strongestTie()) / STEP;
            if (least == 0) {
                break;
            }
            List<Integer> merged = merge(least);
            budget.spend(2 * clusters.refresh());
            merged.stream()
                    .map(clusters::root)
                    .distinct()
                    .filter(root -> space.hasOutlets() || clusters.isTerminal(root))
                    .forEach(root -> cuts.add(clusters.around(root)));
            int count = clusters.roots().length;
            if (withBonds && (2 * count <= lastTried || count <= FEW_CLUSTERS)) {
                lastTried = count;
                Optional<List<Cut>> bonds = Bonds.of(space, clusters, MOST_BONDS, budget);
                if (bonds.isPresent()) {
                    cuts.addAll(bonds.get());
                    break;
                }
            }
        }
        return cuts;
    }

    private double strongestTie() {
        double[] strongest = {0};
        forEachTie((root, other, tie) -> strongest[0] = Math.max(strongest[0], tie));
        return strongest[0];
    }

    private List<Integer> merge(double least) {
        List<Integer> merged = new ArrayList<>();
        forEachTie((root, other, tie) -> {
            if (tie >= least && clusters.join(root, other)) {
                merged.add(root);
            }
        });
        return merged;
    }

    private interface Ties {
        void accept(int root, int other, double tie);
    }

    /** Where there are outlets, the source joins nothing: a pocket's own supplies do not tie it to other pockets. */
    private void forEachTie(Ties receiver) {
        for (int root : clusters.roots()) {
            for (int i = 0; i < clusters.degree(root) && !clusters.isTerminal(root); i++) {
                sums[clusters.rootAt(clusters.end(root, i) ^ 1)] += ties[clusters.end(root, i) >> 1];
            }
            for (int i = 0; i < clusters.degree(root) && !clusters.isTerminal(root); i++) {
                int other = clusters.rootAt(clusters.end(root, i) ^ 1);
                if (sums[other] > 0 && (clusters.isTerminal(other) ? !space.hasOutlets() : other > root)) {
                    receiver.accept(root, other, sums[other]);
                }
                sums[other] = 0;
            }
        }
    }
}
