package org.flowrel.cutsets.bounds;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.pricing.Resolution;
import org.flowrel.cutsets.pricing.Rounding;

/** A certain lower bound: cuts that share no random component are short independently. */
public final class DisjointShortages {
    /** A cut that would add less than this share to the bound is not worth pricing closely. */
    private static final double NEGLIGIBLE = 1e-6;

    private DisjointShortages() {}

    /** The probability that one of some cuts is short, among the first that are disjoint. */
    public static double lowerBound(List<Shortage> shortages) {
        BitSet used = new BitSet();
        double bound = 0;
        for (Shortage shortage : shortages) {
            if (shortage.probability() > NEGLIGIBLE * bound && random(shortage).noneMatch(used::get)) {
                double certain =
                        shortage.inSteps(Resolution.FINE, Rounding.NARROWER).probability();
                random(shortage).filter(component -> certain > 0).forEach(used::set);
                bound += (1 - bound) * certain;
            }
        }
        // The sums above are rounded, and a bound must not pass the truth by that.
        return bound * (1 - 1e-12);
    }

    private static IntStream random(Shortage shortage) {
        return IntStream.range(0, shortage.size())
                .filter(term -> !shortage.distribution(term).isFixed())
                .map(shortage::component);
    }
}
