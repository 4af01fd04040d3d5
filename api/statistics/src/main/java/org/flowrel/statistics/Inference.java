package org.flowrel.statistics;

import java.util.List;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Interval;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.Tally;

/**
 * Turns an estimator's tally into an estimate with an honest interval.
 *
 * <p>Counted failures get an exact interval. Other samples get Student's only once their variance rests on enough of
 * them, and agrees with what is certain. Until then they get Hoeffding's, which needs only their ceiling; and if they
 * have none, a warning.
 */
public final class Inference {
    /** The samples, in effect, that a variance must rest on before Student's interval is believed. */
    private static final double ENOUGH = 20;
    /** The same, where one sample that was never drawn could outweigh all the others. */
    private static final double ENOUGH_IF_EXPOSED = 50;
    /** A sample that is less than this share of the sum hardly moves the mean. */
    private static final double HARMLESS = 0.005;
    /** Where a plan states what it misses, an outlier is no sign of more, and need only widen the interval. */
    private static final double HARMLESS_IF_AUDITED = 0.03;

    private static final double UNSEEN_OUTLIERS = 2;
    /** Below this, a thin variance is worth a warning. */
    private static final double TOO_LITTLE = 8;
    /** An estimate this many standard errors beyond a certain bound has missed something. */
    private static final double CONTRADICTION = 4;
    /** A fallback interval narrower than this share of the estimate needs no comment. */
    private static final double NARROW = 0.05;

    /** Bounds this close, as a share of the figure, differ only by rounding. */
    private static final double ROUNDING = 1e-12;

    /** Bounds this close, as a share of the figure, give their middle if the samples say less. */
    private static final double CLOSE_BOUNDS = 0.1;

    /** A lower limit under this share of the samples' mean says no more than 0 does. */
    private static final double NEGLIGIBLE = 1e-12;

    private static final String OF_FIGURES = "normal-poisson";

    private Inference() {}

    /**
     * One of an analysis's many figures, which may rest on few samples or on none. Its interval is the normal one, with the
     * same room for unseen outliers and for the blind spot as an unreliability's, but on both sides, since it may be a ratio.
     * Where nothing was seen it reaches four steps at 95%, just beyond the exact limit for a Poisson count.
     */
    public static Estimate estimate(Figure figure, Bounds bounds, double level) {
        if (bounds.width() <= ROUNDING * Math.abs(bounds.lower())) {
            return Estimate.exactly(bounds.middle(), level);
        }
        double error = figure.standardError();
        double reach = Quantiles.normal(level) * error + UNSEEN_OUTLIERS * figure.step() + figure.blindSpot();
        boolean boundsKnowBetter = bounds.width() <= Math.min(reach, CLOSE_BOUNDS * bounds.lower());
        double centre = boundsKnowBetter ? bounds.middle() : bounds.clamp(figure.value());
        double lower = bounds.clamp(centre - reach);
        double upper = bounds.clamp(centre + reach);
        boolean certain = lower == bounds.lower() && upper == bounds.upper();
        Interval interval = new Interval(lower, upper, level, certain ? "certain" : OF_FIGURES);
        return new Estimate(centre, Math.min(error, bounds.width() / 2), interval, bounds, reach == 0, true, List.of());
    }

    /** The most that more samples could take off the half-width of an estimate's interval. The rest is its blind spot. */
    public static double shrinkingPart(Estimate estimate) {
        return estimate.interval().method().equals(OF_FIGURES)
                ? (Quantiles.normal(estimate.interval().level()) + UNSEEN_OUTLIERS) * estimate.standardError()
                : Double.POSITIVE_INFINITY;
    }

    public static Estimate estimate(Plan plan, Tally tally, double level) {
        return estimate(plan, tally, level, Binomial.Method.CLOPPER_PEARSON);
    }

    /** As above, with a choice of interval for a plan that counts failures. */
    public static Estimate estimate(Plan plan, Tally tally, double level, Binomial.Method method) {
        if (!plan.samples() || (tally.samples() == 0 && plan.trial().samples() == 0)) {
            return Estimate.between(plan.bounds(), level);
        }
        return tally.samples() == 0 ? sampled(plan, plan.trial(), level, method) : sampled(plan, tally, level, method);
    }

    private static Estimate sampled(Plan plan, Tally tally, double level, Binomial.Method method) {
        if (plan.isCounting()) {
            long failures = Math.round(tally.sum());
            List<String> warnings = failures == 0 && plan.bounds().lower() == 0
                    ? List.of("No failure was seen, so only the interval's upper end says anything."
                            + " An estimator for rare failures, such as auto, would give a figure.")
                    : List.of();
            return scaled(plan, tally, Binomial.interval(failures, tally.samples(), level, method), true, warnings);
        }
        return averaged(plan, tally, level);
    }

    private static Estimate averaged(Plan plan, Tally tally, double level) {
        boolean contradicted = contradictsBounds(plan, tally);
        if (Double.isInfinite(plan.blindSpot())) {
            // The plan's own warning says why.
            return scaled(plan, tally, hoeffding(tally, plan.ceiling(), level), true, List.of());
        }
        if (!contradicted && isSettled(plan, tally)) {
            return scaled(plan, tally, student(plan, tally, level), true, List.of());
        }
        String cause = contradicted
                ? plan.offset() + plan.scale() * tally.mean() > plan.bounds().upper()
                        ? "The samples show more failures than a certain bound allows"
                        : "The samples missed failures that certainly exist"
                : "The spread of the samples rests on very few of them";
        if (Double.isFinite(plan.ceiling())) {
            Interval wide = hoeffding(tally, plan.ceiling(), level);
            Estimate quiet = scaled(plan, tally, wide, true, List.of());
            String warning = cause + ", so the standard error may be far too small. The interval allows for that."
                    + " Draw more samples, or try another estimator.";
            return quiet.relativeError() < NARROW ? quiet : scaled(plan, tally, wide, true, List.of(warning));
        }
        boolean blind = contradicted || tally.variance() == 0;
        Interval interval = blind ? hoeffding(tally, plan.ceiling(), level) : student(plan, tally, level);
        String warning = cause + (blind ? ", so the interval is only what is certain." : ": do not trust the interval.")
                + " Draw more samples, or try another estimator.";
        return scaled(
                plan, tally, interval, false, blind || tally.evidence() < TOO_LITTLE ? List.of(warning) : List.of());
    }

    /** Whether one sample of the greatest possible value would outweigh all that were drawn, as far as is known. */
    public static boolean isExposed(Plan plan, Tally tally) {
        return plan.ceiling() > tally.sum() + plan.offset() / plan.scale() * (double) tally.samples();
    }

    /** A few outliers may carry the variance if they hardly move the mean; they then widen Student's interval. */
    private static boolean isSettled(Plan plan, Tally tally) {
        boolean heavy = Double.isFinite(plan.ceiling()) && isExposed(plan, tally);
        return tally.evidence() >= (heavy ? ENOUGH_IF_EXPOSED : ENOUGH)
                || (tally.variance() > 0
                        && tally.largest() < (plan.blindSpot() > 0 ? HARMLESS_IF_AUDITED : HARMLESS) * tally.sum());
    }

    private static boolean contradictsBounds(Plan plan, Tally tally) {
        double value = plan.offset() + plan.scale() * tally.mean();
        double slack = CONTRADICTION * plan.scale() * Math.sqrt(tally.variance()) + 1e-9 * value;
        return Math.abs(plan.bounds().clamp(value) - value) > slack;
    }

    /** Student's interval, moved towards the long tail by Johnson's (1978) correction, and widened by the blind spot. */
    private static Interval student(Plan plan, Tally tally, double level) {
        double degrees = Math.max(1, Math.min((double) tally.samples() - 1, 3 * tally.evidence()));
        double t = Quantiles.student(level, degrees);
        double z = Quantiles.normal(level);
        double shift = Math.max(-t / 2, Math.min(t / 2, tally.skewness() * (2 * z * z + 1) / 6));
        double error = Math.sqrt(tally.variance());
        // The runs that miss are those that drew too few large samples, so room is left for more like the largest.
        double unseen = UNSEEN_OUTLIERS * Math.max(0, tally.largest() - tally.mean()) / (double) tally.samples();
        double upper = tally.mean() * (1 + plan.blindSpot()) + (shift + t) * error + unseen;
        return new Interval(tally.mean() + (shift - t) * error, upper, level, "student-t");
    }

    /** Hoeffding's (1963) theorem 1 in its sharp form, which holds for any independent values within a range. */
    private static Interval hoeffding(Tally tally, double ceiling, double level) {
        if (Double.isInfinite(ceiling)) {
            return new Interval(0, ceiling, level, "certain");
        }
        double seen = Math.min(1, tally.mean() / ceiling);
        double allowed = Math.log(2 / (1 - level)) / (double) tally.samples();
        double lower = ceiling * farthest(seen, 0, allowed);
        return new Interval(
                lower < NEGLIGIBLE * tally.mean() ? 0 : lower,
                ceiling * farthest(seen, 1, allowed),
                level,
                "hoeffding");
    }

    /** The mean farthest towards 0 or 1 from which the mean seen diverges by no more than is allowed. */
    private static double farthest(double seen, double towards, double allowed) {
        // Halving the bit patterns finds a limit of any magnitude in 64 steps.
        long inside = Double.doubleToLongBits(seen);
        long outside = Double.doubleToLongBits(towards);
        while (Math.abs(outside - inside) > 1) {
            long middle = inside + (outside - inside) / 2;
            double mean = Double.longBitsToDouble(middle);
            double divergence = (seen > 0 ? seen * Math.log(seen / mean) : 0)
                    + (seen < 1 ? (1 - seen) * (Math.log1p(-seen) - Math.log1p(-mean)) : 0);
            if (divergence <= allowed) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return Double.longBitsToDouble(outside);
    }

    /** From the mean of the samples to the unreliability, within its bounds. */
    private static Estimate scaled(Plan plan, Tally tally, Interval ofMean, boolean trusted, List<String> warnings) {
        Bounds bounds = plan.bounds();
        double lower = plan.offset() + plan.scale() * ofMean.lower();
        double upper = plan.offset() + plan.scale() * ofMean.upper();
        // An interval that a bound cuts off keeps its width: cut down to a sliver, it would claim a false precision.
        double value = plan.offset() + plan.scale() * tally.mean();
        double moved = bounds.clamp(value) - value;
        Interval interval = new Interval(
                bounds.clamp(lower + Math.min(0, moved)),
                bounds.clamp(upper + Math.max(0, moved)),
                ofMean.level(),
                ofMean.method());
        double error = plan.scale() * Math.sqrt(tally.variance());
        return new Estimate(bounds.clamp(value), error, interval, bounds, false, trusted, warnings);
    }
}
