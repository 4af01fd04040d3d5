package org.flowrel.statistics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Interval;

/** Numbers as text, with no more digits than are known. */
public final class Figures {
    /** Drops the binary fraction's tail, which would otherwise lift 0.1 to 0.11. */
    private static final MathContext NOISE = new MathContext(15);

    private static final int EXACT_DIGITS = 10;
    private static final int PLAIN_FROM = -3;
    private static final int PLAIN_BELOW = 9;

    private Figures() {}

    /** An estimate's value, rounded to its interval. */
    public static String of(Estimate estimate) {
        return rounded(estimate.value(), estimate.interval().halfWidth());
    }

    /** A value rounded to the second digit of its error, but to between two and ten digits. */
    public static String rounded(double value, double error) {
        return rounded(value, error, RoundingMode.HALF_UP);
    }

    /** As above, in a direction: the ends of a range are rounded outwards, so that the text still holds what it did. */
    public static String rounded(double value, double error, RoundingMode direction) {
        if (value == 0 || !Double.isFinite(value) || !(error > 0) || Double.isInfinite(error)) {
            return significant(value, error == 0 ? EXACT_DIGITS : 2);
        }
        int digits = Math.max(
                2, Math.min(EXACT_DIGITS, exponent(new BigDecimal(value)) - exponent(new BigDecimal(error)) + 2));
        BigDecimal rounded = new BigDecimal(value, NOISE).round(new MathContext(digits, direction));
        return text(rounded.setScale(rounded.scale() + digits - rounded.precision()));
    }

    /** All that may be said of a {@linkplain Estimate#isVague vague} figure. Its ends are rounded outwards. */
    public static String range(Estimate estimate) {
        Interval interval = estimate.interval();
        String lower = outwards(interval.lower(), RoundingMode.FLOOR);
        String upper = outwards(interval.upper(), RoundingMode.CEILING);
        // A year has no 8800 hours: a limit that can be written in full is not rounded past.
        String limit = significant(estimate.bounds().upper(), EXACT_DIGITS);
        if (Double.parseDouble(upper) > estimate.bounds().upper()
                && limit.equals(significant(estimate.bounds().upper(), NOISE.getPrecision() - 1))) {
            upper = limit;
        }
        if (interval.upper() >= Double.MAX_VALUE) {
            return "at least " + lower;
        }
        return interval.lower() == 0 ? "at most " + upper : "between " + lower + " and " + upper;
    }

    /** A value to at most this many significant digits. */
    public static String significant(double value, int digits) {
        return Double.isFinite(value) ? text(decimal(value, digits).stripTrailingZeros()) : Double.toString(value);
    }

    /** A finite value to this many significant digits, for a table that writes it as a number. */
    public static BigDecimal decimal(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits));
    }

    /** A share as a percentage, to two significant digits. */
    public static String percent(double share) {
        return significant(100 * share, 2) + "%";
    }

    /** A count, with commas between the thousands. */
    public static String count(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    private static String outwards(double end, RoundingMode direction) {
        return Double.isFinite(end)
                ? text(new BigDecimal(end, NOISE)
                        .round(new MathContext(2, direction))
                        .stripTrailingZeros())
                : Double.toString(end);
    }

    private static String text(BigDecimal number) {
        int exponent = exponent(number);
        return number.signum() == 0 || (exponent >= PLAIN_FROM && exponent < PLAIN_BELOW)
                ? number.toPlainString()
                : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }
}
