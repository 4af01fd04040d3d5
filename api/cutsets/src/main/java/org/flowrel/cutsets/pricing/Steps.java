package org.flowrel.cutsets.pricing;

import java.util.stream.IntStream;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * How a cut's losses are counted in whole <em>steps</em>, so that they can be convolved.
 *
 * <p>Mostly a few outages make a cut short, and steps are counted down from the best. But a pocket of wind farms is short only
 * when nearly all are near their worst, and a step that is small beside the slack is still large beside what is left. There
 * the steps are counted <em>from below</em>: they measure what each member keeps, against the little that all may keep.
 */
final class Steps {
    /** Up to so many components, rounding every loss up widens the event but little. */
    private static final int FEW = 32;

    /** Each so many components of a cut with a continuum get the steps of a resolution. */
    private static final int FEW_CONTINUOUS = 3;

    /** What the convolution of a cut of many components is held to. */
    private static final int MOST_CELLS = 1 << 16;

    private static final int LEAST_STEPS = 256;

    /** The multiples of this spread evenly over a unit, so that like members are not all rounded the same way. */
    private static final double GOLDEN = 0.6180339887498949;

    private final CutLosses cut;
    private final long step;
    private final Rounding rounding;
    private final boolean isExact;
    private final int fatalSteps;

    /** Counting from below, each term's steps at its greatest loss; otherwise null. */
    private final int @Nullable [] greatest;

    /** Counting from below, the fewest steps that can still be wanted before each term, and after the last. */
    private final int @Nullable [] bases;

    private final int width;
    private final int margin;

    /** Takes a cut that can be short. */
    Steps(CutLosses cut, long greatestLoss, Resolution resolution, Rounding asked) {
        this.cut = cut;
        boolean continuous =
                IntStream.range(0, cut.size()).anyMatch(i -> cut.distribution(i).isContinuous());
        boolean areFew = cut.size() <= (continuous ? 2 * FEW_CONTINUOUS : FEW);
        rounding = asked != Rounding.WIDER ? asked : areFew ? Rounding.WIDEST : Rounding.NEAREST;
        long common = commonDivisor();
        long fromAbove = stepFor(cut.fatal(), common, continuous, resolution);
        long mayKeep = greatestLoss - cut.fatal();
        long fromBelow = stepFor(Math.min(mayKeep + 1, cut.fatal()), common, continuous, resolution);
        boolean isFromBelow = (continuous || common % fromAbove != 0)
                && cut.terms().surcharges() == 0
                && mayKeep < cut.fatal() / 2
                && greatestLoss < Problem.UNLIMITED
                && (fromBelow <= cut.fatal() / 2 / cut.size() || (!continuous && common % fromBelow == 0))
                && IntStream.range(0, cut.size()).allMatch(i -> cut.greatestLoss(i) < cut.fatal());
        step = isFromBelow ? fromBelow : fromAbove;
        isExact = !continuous && cut.terms().surcharges() == 0 && common % step == 0;
        if (!isFromBelow) {
            fatalSteps = (int) ((cut.fatal() + step - 1) / step);
            greatest = null;
            bases = null;
            width = fatalSteps + 1;
            margin = fatalSteps;
            return;
        }
        int kept = (int) (mayKeep / step);
        int reach = kept / 2 + 1;
        greatest = new int[cut.size()];
        bases = new int[cut.size() + 1];
        int sum = 0;
        for (int i = 0; i < greatest.length; i++) {
            // A member that keeps more than this puts the state beyond the margin by itself.
            greatest[i] = (int) Math.min(kept + reach + 1, (cut.greatestLoss(i) + carryFromBelow(i)) / step);
            sum += greatest[i];
        }
        fatalSteps = sum - kept;
        margin = Math.min(fatalSteps, reach);
        bases[0] = fatalSteps - margin;
        for (int i = 0; i < greatest.length; i++) {
            bases[i + 1] = Math.max(0, bases[i] - greatest[i]);
        }
        width = Math.min(fatalSteps, kept + 2 * margin) + 1;
    }

    /** How many steps of loss make the event. */
    int fatal() {
        return fatalSteps;
    }

    /** How far short of the event a state may fall, and still be told from those that fall further. */
    int margin() {
        return margin;
    }

    /** The steps still wanted at the first cell of the rows before a term. */
    int base(int term) {
        return bases == null ? 0 : bases[term];
    }

    /** The cells of a row. */
    int width() {
        return width;
    }

    /** Whether the steps measure every loss, so that no rounding would change the event. */
    boolean isExact() {
        return isExact;
    }

    int of(int term, long loss) {
        if (isIgnored(term)) {
            return 0;
        }
        if (greatest == null) {
            return loss >= cut.fatal() ? fatalSteps : (int) ((loss + carry(term)) / step);
        }
        return (int) Math.max(0, greatest[term] - (cut.greatestLoss(term) - loss + carryFromBelow(term)) / step);
    }

    /** The greatest loss of a member that is no more than so many steps; {@link Long#MAX_VALUE} if any is. */
    long greatestLoss(int term, int steps) {
        if (isIgnored(term)) {
            return Long.MAX_VALUE;
        }
        if (greatest == null) {
            return steps == fatalSteps
                    ? Long.MAX_VALUE
                    : Math.min((steps + 1) * step - 1 - carry(term), cut.fatal() - 1);
        }
        return steps == greatest[term]
                ? Long.MAX_VALUE
                : cut.greatestLoss(term) - ((greatest[term] - steps) * step - carryFromBelow(term));
    }

    /** A surcharge widens the event, so one that must not be too wide goes without. */
    private boolean isIgnored(int term) {
        return rounding == Rounding.NARROWER && term < cut.terms().surcharges();
    }

    /** What is added to a loss before it is rounded down. */
    private long carry(int term) {
        return switch (rounding) {
            case WIDEST, WIDER -> step - 1;
            case NEAREST -> Math.min(step - 1, (long) ((double) step * ((0.5 + GOLDEN * term) % 1)));
            case NARROWER -> 0;
        };
    }

    private long carryFromBelow(int term) {
        return step - 1 - carry(term);
    }

    /**
     * The greatest divisor of every loss that is not fatal alone, or 0 if all are. It also divides the ends of each continuous
     * range, or else a sum of those ends that just meets the demand, which is likely, would be rounded into the event.
     */
    private long commonDivisor() {
        long common = 0;
        for (int i = 0; i < cut.size() && common != 1; i++) {
            Distribution law = cut.distribution(i);
            long ends = law.isContinuous() ? 1 : law.states();
            for (long state = 0; state < ends; state++) {
                common = divisorOfBoth(common, cut.loss(i, law.capacity(state)));
            }
            if (law.isContinuous() && law.capacity(1) > law.lowest() + 1) {
                common = divisorOfBoth(common, cut.loss(i, law.capacity(1)));
            }
            common = divisorOfBoth(common, cut.greatestLoss(i));
        }
        return common;
    }

    /** The step in which to count up to an amount: the common divisor, if it can be. */
    private long stepFor(long amount, long common, boolean continuous, Resolution resolution) {
        int size = cut.size();
        int asked = continuous ? resolution.continuous() * Math.max(1, size / FEW_CONTINUOUS) : resolution.discrete();
        // With fewer steps than components, even equal losses would be rounded.
        int most = Math.min(Math.max(size, asked), Math.max(LEAST_STEPS, MOST_CELLS / size));
        // Exact steps are worth several times the work, since the errors of rounding add up along a cut.
        if (!continuous
                && (common == 0 || amount / common < Math.max(most, Math.min(Math.max(size, LEAST_STEPS), 4 * most)))) {
            return common == 0 ? amount : common;
        }
        long finest = Math.max(1, (amount + most - 1) / most);
        long aligned = Math.max(finest, common);
        for (long parts = continuous ? Math.min(aligned / finest, 4L * most) : 1; parts > 1; parts--) {
            if (aligned % parts == 0 && aligned / parts <= 4 * finest) {
                return aligned / parts;
            }
        }
        return continuous && aligned > 4 * finest ? finest : aligned;
    }

    private long divisorOfBoth(long divisor, long loss) {
        return loss < cut.fatal() ? greatestCommonDivisor(divisor, loss) : divisor;
    }

    private static long greatestCommonDivisor(long first, long second) {
        return second == 0 ? first : greatestCommonDivisor(second, first % second);
    }
}
