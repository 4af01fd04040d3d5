package org.flowrel.cutsets.pricing;

import java.util.Arrays;
import java.util.Objects;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The probability that a {@link WeightedCut} is short, by a convolution of its losses in whole {@link Steps}. Where a few
 * steps measure every loss, the event is exact; otherwise it is slightly wider or narrower. Immutable.
 *
 * <p>The convolution runs from the last term to the first. Before each term it has <em>rows</em>: one for each set of the
 * open slots whose guards may be down, with a cell for each number of steps that may still be wanted.
 */
public class LossTable extends CutLosses {
    /** Null if the cut cannot be short. */
    private final @Nullable Steps steps;

    /** The row before the first term: the probability of losing at least so many steps. */
    private final double[] tail;

    private long work;

    /** Takes a slack that is not negative. */
    public LossTable(Laws laws, WeightedCut terms, long slack, Resolution resolution, Rounding rounding) {
        super(laws, terms, slack);
        work = 60L + (terms.hasGuards() ? 120L : 16L) * terms.size();
        long greatest = 0;
        for (int i = 0; i < size(); i++) {
            greatest = Problem.plus(greatest, greatestLoss(i));
        }
        // A sum that nears the ceiling is not known exactly; so large a cut is left to the defensive draws.
        boolean possible = slack < Problem.UNLIMITED / 2 && greatest >= fatal();
        steps = possible ? new Steps(this, greatest, resolution, rounding) : null;
        tail = possible ? convolve() : new double[0];
    }

    public final double probability() {
        return steps == null ? 0 : tail(steps.fatal());
    }

    /** Whether its steps measure every loss, so that no rounding would change it. */
    public final boolean isExact() {
        return steps == null || steps.isExact();
    }

    /** The work that it took to find the probability, in looks at an arc. */
    public final long work() {
        return work;
    }

    /** How many steps of loss make the event. This and all that follows take a cut that can be short. */
    public final int steps() {
        return scale().fatal();
    }

    /** How many steps fewer than that the {@link #tail} reaches. */
    public final int margin() {
        return scale().margin();
    }

    /** The probability of losing at least so many steps. */
    public final double tail(int lost) {
        return cell(tail, 0, lost);
    }

    public final int stepsOf(int term, long loss) {
        return scale().of(term, loss);
    }

    public final int stepsLost(int term, long capacity) {
        return stepsOf(term, loss(term, capacity));
    }

    /** The steps lost in a state, given as for {@link #isShortIn}, up to those that make the event. */
    public final int stepsLostIn(long[] capacities) {
        return (int) Math.min(steps(), sumIn(capacities, this::stepsOf));
    }

    /** The lowest capacity of a member, a state or not, that loses no more steps than this one. */
    public final long lowestLosingAsMuch(int term, long capacity) {
        if (!terms().hasOwnLoss(term)) {
            return 0;
        }
        long greatest = scale().greatestLoss(term, stepsLost(term, capacity));
        return greatest == Long.MAX_VALUE
                ? 0
                : Math.max(0, Math.min(capacity, best(term) - greatest / terms().weight(term)));
    }

    /**
     * For each term, and after the last, the rows of the expected value of a function of the steps that will be wanted in the
     * end. The function is 1 at 0, and reaches no further than the {@link #margin}.
     */
    public final double[][][] expectations(double[] function) {
        double[][][] rows = new double[size() + 1][][];
        rows[size()] = new double[][] {lastRow(function)};
        for (int i = size() - 1; i >= 0; i--) {
            rows[i] = new double[terms().open(i) + 1][];
            prepend(i, rows[i + 1], rows[i]);
        }
        return rows;
    }

    /** The bytes that the {@link #expectations} take. */
    public final long memory() {
        long rows = 0;
        for (int i = 0; i <= size(); i++) {
            rows += 1L << Integer.bitCount(terms().open(i));
        }
        return 8L * rows * (scale().width() + 6);
    }

    /** A cell of a row before a term, by the steps still wanted. */
    public final double cell(double[] row, int term, int wanted) {
        int index = Math.max(0, wanted) - scale().base(term);
        return index < row.length ? row[index] : 0;
    }

    private Steps scale() {
        return Objects.requireNonNull(steps);
    }

    private double[] lastRow(double[] function) {
        int base = Math.min(function.length, scale().base(size()));
        return Arrays.copyOfRange(function, base, base + scale().width());
    }

    private double[] convolve() {
        int slots = 0;
        for (int i = 0; i < size(); i++) {
            slots |= terms().open(i);
        }
        double[][] later = new double[slots + 1][];
        double[][] earlier = new double[slots + 1][];
        later[0] = lastRow(new double[] {1});
        for (int i = size() - 1; i >= 0; i--) {
            work += prepend(i, later, earlier);
            double[][] spare = later;
            later = earlier;
            earlier = spare;
        }
        return later[0];
    }

    /** Writes the rows before a term, from those after it, and returns the work. */
    private long prepend(int term, double[][] later, double[][] earlier) {
        Distribution law = distribution(term);
        int open = terms().open(term);
        int kept = terms().open(term + 1);
        int slots = terms().slots(term);
        int shift = scale().base(term + 1) - scale().base(term);
        long looks = 0;
        // This visits each subset of the open slots, as those whose guards are down.
        for (int down = open, left = 1 << Integer.bitCount(open); left > 0; left--, down = (down - 1) & open) {
            double[] row = earlier[down] == null ? new double[scale().width()] : earlier[down];
            earlier[down] = row;
            Arrays.fill(row, 0);
            if (terms().isGuard(term)) {
                looks += add(law.mass(1, law.highest()), shift, later[down], row);
                looks += add(law.mass(0, 0), shift, later[down | slots], row);
            } else if ((down & slots) != 0) {
                looks += add(1, shift + stepsOf(term, wholeLoss(term)), later[down & kept], row);
            } else {
                for (long upper = law.highest(); upper >= 0; ) {
                    long lower = lowestLosingAsMuch(term, upper);
                    looks += add(law.mass(lower, upper), shift + stepsLost(term, upper), later[down & kept], row);
                    upper = lower > law.lowest() ? law.floor(lower - 1) : -1;
                }
            }
        }
        return looks;
    }

    /** Before the first cell of the later row nothing is wanted any more, and beyond its last nothing can be had. */
    private static long add(double mass, int shift, double[] later, double[] earlier) {
        for (int cell = 0; cell < Math.min(shift, earlier.length); cell++) {
            earlier[cell] += mass;
        }
        int end = Math.min(earlier.length, later.length + shift);
        for (int cell = Math.max(0, shift); cell < end; cell++) {
            earlier[cell] += mass * later[cell - shift];
        }
        return 12L + earlier.length / 4;
    }
}
