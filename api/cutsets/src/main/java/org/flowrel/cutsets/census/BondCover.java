package org.flowrel.cutsets.census;

import java.util.List;
import java.util.Optional;
import org.flowrel.api.problem.Problem;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.SearchBudget;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.pricing.Resolution;
import org.flowrel.cutsets.pricing.Rounding;

/**
 * {@link Bonds} of which one is short in every failure, but for a known risk: that of the {@link Contraction} which left them
 * few enough to list. That risk and their probabilities add up to a certain upper bound on the unreliability.
 *
 * @param space the one whose cuts they are
 */
public record BondCover(CutSpace space, List<Cut> bonds, double risk) {
    /** Each stage allows mergers that are this many times riskier. */
    private static final double BOLDER = 10;

    private static final int MOST_BONDS = 3000;

    /** A network with more nodes cannot afford stages that come to nothing. */
    private static final int MANY_NODES = 5000;

    /** In a mesh, the length of the detours makes a first merger about this many times riskier than its node's own arcs. */
    private static final double DETOURS = 100;

    /** A bound that is this many times the lower one is not worth finishing. */
    private static final double USELESS = 1e4;

    /** A shortage with less than this share of the bound is priced in coarse steps. */
    private static final double SLIGHT = 1e-4;

    /** The sums are rounded, and a bound must not fall below the truth by that. */
    private static final double ROUNDING = 1e-9;

    /** Contracts ever more boldly until the bonds can be listed, given a lower bound. Empty if they never can. */
    static Optional<BondCover> of(CutSpace given, double lower, SearchBudget budget) {
        CutSpace space = given.on(given.skeleton().withFedNodesAsRisks());
        Contraction contraction = new Contraction(space, budget);
        Optional<List<Cut>> bonds = Bonds.of(space, contraction.clusters(), MOST_BONDS, budget);
        double useless = lower == 0 ? 1 : Math.min(1, USELESS * lower);
        // If all mergers risk this, the bound is twice the lower one at most. A small network can afford to start
        // lower.
        double most = Math.max(
                Double.MIN_NORMAL, lower / Math.max(MANY_NODES, space.problem().nodeCount()));
        for (; bonds.isEmpty() && !budget.isSpent(); most *= BOLDER) {
            most = Math.max(most, (space.problem().nodeCount() > MANY_NODES ? DETOURS : 1) * contraction.leastRisk());
            if (contraction.risk() + most >= useless) {
                break;
            }
            if (contraction.mergeUpTo(most, useless)) {
                bonds = Bonds.of(space, contraction.clusters(), MOST_BONDS, budget);
            }
        }
        return bonds.map(all -> new BondCover(space, all, contraction.risk()));
    }

    /** At least the probability that a cut is short, and closely so if that is not slight beside a sum. */
    public static double atMost(Shortage shortage, double sum, SearchBudget budget) {
        if (shortage.fatal() > Problem.UNLIMITED / 2) {
            return 1;
        }
        Shortage wide = shortage.inSteps(Resolution.COARSE, Rounding.WIDEST);
        budget.spend(wide.work());
        if (wide.probability() > SLIGHT * sum && !wide.isExact() && !budget.isSpent()) {
            wide = shortage.inSteps(Resolution.FINE, Rounding.WIDEST);
            budget.spend(wide.work());
        }
        return wide.probability() * (1 + ROUNDING);
    }
}
