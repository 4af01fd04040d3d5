package org.flowrel.tilting.rows;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongToDoubleFunction;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.pricing.Laws;

/**
 * How likely one cut is to be short in each row, closely enough to steer by. A row that is not priced by itself gets a figure
 * that is too high, which wastes draws, and never one that is too low, which would hide failures.
 *
 * <p>All rows are first priced under the laws that lose most. Only the slack differs then, so rows share prices, and those
 * with much slack need none. Where the cut's own laws vary, the rows that may matter most are then priced under theirs.
 */
final class RowPrices {
    /** The work, in looks at an arc, for pricing rows under their own laws, if the cut may hold the whole risk. */
    private static final double MOST_WORK = 4e7;

    /** The same for the slightest cut: a millisecond or so. */
    private static final double LEAST_WORK = 3e5;

    /** A price below this share of the risk is taken as 0. */
    private static final double NEGLIGIBLE = 1e-7;

    // Once so many rows, one after another, are within this factor of the worst laws, the rest are left at those.
    private static final int CLOSE_IN_A_ROW = 50;
    private static final double FAR = 2;

    private static final long NEVER_SHORT = Long.MAX_VALUE;

    private final ScenarioSpace space;
    private final SharedCut cut;

    // By row. A slack is kept only while the prices are found.
    private final double[] prices;
    private long[] slacks;
    private double mean;

    RowPrices(ScenarioSpace space, SharedCut cut) {
        this.space = space;
        this.cut = cut;
        prices = new double[space.laws().count()];
        slacks = new long[prices.length];
    }

    /** The first step, for each row that counts, on any thread. */
    void note(int row, Laws laws) {
        long slack = cut.slack(row, laws);
        slacks[row] = slack < 0 || cut.canLose(slack + 1, laws) ? slack : NEVER_SHORT;
    }

    /** The second step, given the mean risk that is known so far. */
    void settle(double risk) {
        Map<Long, Double> bySlack = new HashMap<>();
        LongToDoubleFunction atMost = slack -> bySlack.computeIfAbsent(
                slack, absent -> cut.shortageAtWorst(slack).probability());
        double last = 1;
        for (int row : ascending(row -> slacks[row] != NEVER_SHORT, row -> (double) slacks[row])) {
            // The mean so far is too high where the laws vary, and then says nothing of what is negligible.
            if (slacks[row] >= 0 && last <= NEGLIGIBLE * Math.max(risk, cut.hasVaryingTerms() ? 0 : mean)) {
                break;
            }
            last = slacks[row] < 0 ? 1 : atMost.applyAsDouble(SharedCut.sharedSlack(slacks[row], atMost));
            prices[row] = last;
            mean += space.laws().probability(row) * last;
        }
        if (cut.hasVaryingTerms()) {
            refine(LEAST_WORK + MOST_WORK * Math.sqrt(mean / Math.max(mean, risk)));
        }
        slacks = new long[0];
    }

    SharedCut cut() {
        return cut;
    }

    double in(int row) {
        return prices[row];
    }

    double mean() {
        return mean;
    }

    /** The row that adds most to the mean. */
    int riskiestRow() {
        int riskiest = space.rows()[0];
        for (int row : space.rows()) {
            riskiest = share(row) > share(riskiest) ? row : riskiest;
        }
        return riskiest;
    }

    private void refine(double effort) {
        long work = 0;
        int close = 0;
        for (int row : ascending(row -> prices[row] > 0 && slacks[row] >= 0, row -> -Math.log(share(row)))) {
            Shortage shortage = cut.shortage(row, slacks[row]);
            close = FAR * shortage.probability() > prices[row] ? close + 1 : 0;
            prices[row] = shortage.probability();
            work += shortage.work();
            if ((double) work > effort || close == CLOSE_IN_A_ROW) {
                break;
            }
        }
        mean = space.mean(prices);
    }

    private double share(int row) {
        return space.laws().probability(row) * prices[row];
    }

    /** Some rows, sorted by seven digits of a key, without boxing. */
    int[] ascending(IntPredicate isTaken, IntToDoubleFunction key) {
        return Arrays.stream(space.rows())
                .filter(isTaken)
                .mapToLong(row -> {
                    // A float's bits are in its order, once those of the negative ones are turned round.
                    int bits = Float.floatToIntBits((float) key.applyAsDouble(row));
                    return (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | row;
                })
                .sorted()
                .mapToInt(packed -> (int) packed)
                .toArray();
    }
}
