package org.flowrel.analysis;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Interval;
import org.flowrel.statistics.Estimates;
import org.flowrel.statistics.Figures;

/** Figures for sentences, which need fewer digits than tables do. */
public final class Phrases {
    /** A relative error that would not show in the digits of a sentence. */
    private static final double UNSEEN_ERROR = 1e-5;

    private static final int DIGITS = 4;
    private static final int SIXTY = 60;
    private static final double MOST_NINES = 1e-12;

    private Phrases() {}

    /** An estimate with its error, or only its range if it is vague. */
    public static String figure(Estimate estimate) {
        if (estimate.isVague()) {
            return Figures.range(estimate);
        }
        double error = estimate.interval().halfWidth();
        if (error <= UNSEEN_ERROR * estimate.value()) {
            return Figures.significant(estimate.value(), DIGITS + 1);
        }
        return isLopsided(estimate) ? withEnds(estimate) : Figures.of(estimate) + " ± " + Figures.significant(error, 2);
    }

    /** Whether the value is so far from the interval's middle that ± would misstate the interval. */
    public static boolean isLopsided(Estimate estimate) {
        double error = estimate.interval().halfWidth();
        return Math.abs(estimate.interval().lower() + error - estimate.value()) > error / 2;
    }

    public static String withEnds(Estimate estimate) {
        return Figures.of(estimate) + " ("
                + ends(estimate.interval().lower(), estimate.interval().upper()) + ")";
    }

    /** Two limits, rounded outwards to the digits in which they differ. */
    public static String ends(double lower, double upper) {
        double error = (upper - lower) / 2;
        return end(lower, error, RoundingMode.FLOOR) + " to " + end(upper, error, RoundingMode.CEILING);
    }

    private static String end(double value, double error, RoundingMode outwards) {
        return value == 1 ? "1" : Figures.rounded(value, error, outwards);
    }

    /** For a table, which need not spell out a range that rules nothing out. */
    public static String cell(Estimate estimate) {
        return isUnmeasured(estimate) ? "not measured" : figure(estimate);
    }

    /** Whether the interval is only the bounds, and those hold every probability. */
    public static boolean isUnmeasured(Estimate estimate) {
        Interval interval = estimate.interval();
        return interval.lower() <= 0
                && interval.upper() >= Math.max(1, estimate.bounds().upper());
    }

    /** Hours in the largest of hours, minutes and seconds of which they make at least one. */
    public static String time(Estimate hours) {
        double size = hours.isVague() ? hours.interval().upper() : hours.value();
        if (size >= 1 || size == 0) {
            return figure(hours) + " hours";
        }
        return size * SIXTY >= 1
                ? figure(Estimates.times(hours, SIXTY)) + " minutes"
                : figure(Estimates.times(hours, SIXTY * SIXTY)) + " seconds";
    }

    /** One minus a probability of failure, with all its nines and two digits more; beyond a dozen, as a difference. */
    public static String availability(Estimate unavailability) {
        return unavailability.isVague()
                ? "at least "
                        + complement(Figures.rounded(unavailability.interval().upper(), 1, RoundingMode.CEILING))
                : complement(Figures.significant(unavailability.value(), 2));
    }

    private static String complement(String failure) {
        double unavailability = Double.parseDouble(failure);
        return unavailability > 0 && unavailability < MOST_NINES
                ? "1 - " + failure
                : BigDecimal.ONE
                        .subtract(new BigDecimal(failure))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    public static String number(double number) {
        return Figures.significant(number, DIGITS);
    }

    /** A share as a percentage, which is 100 only if the share is whole. */
    public static String percent(double share) {
        return share >= 0.995 && share < 1 ? "over 99%" : Figures.percent(share);
    }

    /** An estimated share as a percentage, or as a range of them if it is vague. */
    public static String percent(Estimate share) {
        return share.isVague() ? Figures.range(Estimates.times(share, 100)) + "%" : percent(share.value());
    }

    /** The upper end of a share's interval, rounded up. */
    public static String percentAtMost(Estimate share) {
        return "at most " + Figures.rounded(100 * share.interval().upper(), 100, RoundingMode.CEILING) + "%";
    }
}
