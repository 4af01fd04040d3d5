package org.flowrel.cutsets.pricing;

import java.util.Arrays;
import java.util.BitSet;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;

/**
 * What a {@link WeightedCut} loses under some laws, against its <em>slack</em>: the most that it can lose without being
 * <em>short</em>. No loss is counted beyond one that is fatal. Immutable.
 */
public class CutLosses {
    private final Laws laws;
    private final WeightedCut terms;
    private final long fatal;

    // By term, as the laws give them.
    private final Distribution[] distributions;
    private final long[] best;

    /** Takes a slack of at least -1, at which the cut is always short. */
    public CutLosses(Laws laws, WeightedCut terms, long slack) {
        this.laws = laws;
        this.terms = terms;
        fatal = slack + 1;
        distributions = new Distribution[terms.size()];
        best = new long[terms.size()];
        for (int i = 0; i < best.length; i++) {
            distributions[i] = laws.of(terms.component(i));
            best[i] = laws.best(terms.component(i));
        }
        for (int i = 0; i < terms.surcharges(); i++) {
            best[i] = Arrays.stream(terms.surcharged(i))
                    .mapToLong(this::wholeLoss)
                    .reduce(0, Problem::plus);
        }
    }

    public final WeightedCut terms() {
        return terms;
    }

    public final Laws laws() {
        return laws;
    }

    /** The number of terms. */
    public final int size() {
        return terms.size();
    }

    public final int component(int term) {
        return terms.component(term);
    }

    public final Distribution distribution(int term) {
        return distributions[term];
    }

    /** The least loss that makes the cut short. */
    public final long fatal() {
        return fatal;
    }

    /** What the cut loses through a member at a capacity, while its guards are up; or what a surcharge counts for. */
    public final long loss(int term, long capacity) {
        if (term < terms.surcharges()) {
            return isDown(term, capacity) ? wholeLoss(term) : 0;
        }
        return capacity < best[term] && capacity < distributions[term].highest() && terms.hasOwnLoss(term)
                ? weighed(term, best[term] - capacity)
                : 0;
    }

    /** What it loses through a member whose guard is down. */
    public final long wholeLoss(int term) {
        return weighed(term, best[term]);
    }

    /** The capacity that a term's losses are counted from. */
    final long best(int term) {
        return best[term];
    }

    /** What it loses when a guard, or the group of a surcharge, alone is down. */
    public final long exposedLoss(int guard) {
        long sum = guard < terms.surcharges() ? wholeLoss(guard) : 0;
        for (int i = guard + 1; (terms.open(i) & terms.slots(guard)) != 0; i++) {
            sum = (terms.slots(i) & terms.slots(guard)) != 0 ? Math.min(fatal, sum + wholeLoss(i)) : sum;
        }
        return sum;
    }

    /** Whether the cut is short, given each component's capacity. Any above a component's highest stands for that. */
    public final boolean isShortIn(long[] capacities) {
        return lossIn(capacities) >= fatal;
    }

    public final long lossIn(long[] capacities) {
        if (terms.surcharges() == 0) {
            return sumIn(capacities, (term, loss) -> loss);
        }
        BitSet out = new BitSet();
        for (int i = 0; i < terms.surcharges(); i++) {
            if (isDown(i, capacities[component(i)])) {
                Arrays.stream(terms.surcharged(i)).forEach(out::set);
            }
        }
        long others = sumIn(capacities, (term, loss) -> term < terms.surcharges() || out.get(term) ? 0 : loss);
        return out.stream().mapToLong(this::wholeLoss).reduce(others, Problem::plus);
    }

    /** The most that it can lose through a term. */
    final long greatestLoss(int term) {
        return terms.slots(term) != 0
                ? wholeLoss(term)
                : loss(term, distribution(term).lowest());
    }

    /** Something that is measured of a member's loss. */
    interface Measure {
        long of(int term, long loss);
    }

    final long sumIn(long[] capacities, Measure measure) {
        long sum = 0;
        int down = 0;
        for (int i = 0; i < size(); i++) {
            long capacity = capacities[component(i)];
            if (terms.isGuard(i)) {
                down |= isDown(i, capacity) ? terms.slots(i) : 0;
            } else if (capacity < Problem.UNLIMITED || down != 0 || i < terms.surcharges()) {
                sum = Problem.plus(sum, measure.of(i, (down & terms.slots(i)) != 0 ? wholeLoss(i) : loss(i, capacity)));
                down &= terms.open(i + 1);
            }
        }
        return sum;
    }

    private boolean isDown(int term, long capacity) {
        return capacity == 0 || distributions[term].highest() == 0;
    }

    private long weighed(int term, long loss) {
        long weight = terms.weight(term);
        return weight > 1 && loss > fatal / weight ? fatal : Math.min(fatal, loss * weight);
    }
}
