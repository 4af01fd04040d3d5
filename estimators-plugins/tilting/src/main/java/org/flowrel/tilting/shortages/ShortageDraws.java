package org.flowrel.tilting.shortages;

import java.util.BitSet;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.pricing.WeightedCut;
import org.flowrel.tilting.draws.Batch;

/** Draws from a {@link ShortageLaw}, term by term, each given those before it. Immutable. */
public final class ShortageDraws {
    private static final BitSet NOTHING = new BitSet();

    private final Shortage shortage;
    private final WeightedCut terms;

    /** For each term, state of the open slots and number of steps wanted: the chance of being kept, given the terms before. */
    private final double[][][] ahead;

    /** For each member, the probability that it loses no step; or 0, if several of its states lose none. */
    private final double[] unharmed;

    /** For each member outside the reach of any guard, as most are, the one row after it; for the others, null. */
    private final double[][] plain;

    ShortageDraws(Shortage shortage, double[] kept) {
        this.shortage = shortage;
        terms = shortage.terms();
        ahead = shortage.expectations(kept);
        plain = new double[terms.size()][];
        unharmed = new double[terms.size()];
        for (int i = 0; i < unharmed.length; i++) {
            Distribution law = shortage.distribution(i);
            if (terms.open(i) == 0 && terms.hasOwnLoss(i)) {
                plain[i] = ahead[i + 1][0];
            }
            long highest = law.highest();
            boolean alone = law.ceiling(shortage.lowestLosingAsMuch(i, highest)) == highest;
            unharmed[i] = alone && shortage.loss(i, highest) == 0 ? law.mass(highest, highest) : 0;
        }
    }

    /** Sets the cut's components in the batch's next state, and returns whether the cut is short in it. */
    public boolean draw(RandomStream random, Batch batch) {
        long spare = shortage.fatal();
        BitSet counted = terms.surcharges() == 0 ? NOTHING : new BitSet();
        int wanted = shortage.steps();
        int down = 0;
        double point = random.nextDouble() * ahead(0, 0, wanted);
        for (int i = 0; i < terms.size(); i++) {
            if (plain[i] != null && point < unharmed[i] * shortage.cell(plain[i], i + 1, wanted)) {
                // One random number serves a whole run of members that lose nothing.
                point /= unharmed[i];
                batch.keep(terms.component(i));
                continue;
            }
            Distribution law = shortage.distribution(i);
            if (terms.isGuard(i)) {
                boolean isDown = point < law.mass(0, 0) * ahead(i + 1, down | terms.slots(i), wanted);
                batch.set(terms.component(i), isDown ? 0 : law.quantile(1, law.highest(), random.nextDouble()));
                down |= isDown ? terms.slots(i) : 0;
                point = random.nextDouble() * ahead(i + 1, down, wanted);
                continue;
            }
            boolean isOut = (down & terms.slots(i)) != 0;
            down &= terms.open(i + 1);
            if (isOut) {
                // Its own capacity makes no difference, and is left to its own law.
                wanted = Math.max(0, wanted - shortage.stepsOf(i, shortage.wholeLoss(i)));
                spare -= counted.get(i) ? 0 : Math.min(spare, shortage.wholeLoss(i));
            } else if (terms.hasOwnLoss(i) && point < unharmed[i] * ahead(i + 1, down, wanted)) {
                point /= unharmed[i];
                batch.keep(terms.component(i));
            } else if (terms.hasOwnLoss(i)) {
                long capacity = capacityAt(point, i, down, wanted, random);
                batch.set(terms.component(i), capacity);
                wanted = Math.max(0, wanted - shortage.stepsLost(i, capacity));
                if (i >= terms.surcharges()) {
                    spare -= counted.get(i) ? 0 : Math.min(spare, shortage.loss(i, capacity));
                } else if (capacity == 0) {
                    spare -= Math.min(spare, countMembers(i, counted));
                }
                point = random.nextDouble() * ahead(i + 1, down, wanted);
            }
        }
        return spare == 0;
    }

    /** What the cut truly loses by a surcharge: all of each member that has not been counted yet. */
    private long countMembers(int surcharge, BitSet counted) {
        long loss = 0;
        for (int member : terms.surcharged(surcharge)) {
            loss = Problem.plus(loss, counted.get(member) ? 0 : shortage.wholeLoss(member));
            counted.set(member);
        }
        return loss;
    }

    private double ahead(int term, int down, int wanted) {
        return shortage.cell(ahead[term][down], term, wanted);
    }

    /** The last band of capacities takes what rounding leaves; it can always complete the event, if any band can. */
    private long capacityAt(double point, int term, int down, int wanted, RandomStream random) {
        Distribution law = shortage.distribution(term);
        long upper = law.highest();
        long lower = shortage.lowestLosingAsMuch(term, upper);
        for (double rest = point; lower > law.lowest(); ) {
            rest -= law.mass(lower, upper) * ahead(term + 1, down, wanted - shortage.stepsLost(term, upper));
            if (rest < 0) {
                break;
            }
            upper = law.floor(lower - 1);
            lower = shortage.lowestLosingAsMuch(term, upper);
        }
        return law.quantile(lower, upper, random.nextDouble());
    }
}
