package org.flowrel.cutsets;

import java.util.Comparator;
import org.flowrel.cutsets.pricing.Laws;
import org.flowrel.cutsets.pricing.LossTable;
import org.flowrel.cutsets.pricing.Resolution;
import org.flowrel.cutsets.pricing.Rounding;
import org.flowrel.cutsets.pricing.Steepness;
import org.flowrel.cutsets.pricing.WeightedCut;

/** The event that a cut of the graph is short, with its probability under one condition. */
public final class Shortage extends LossTable {
    public static final Comparator<Shortage> LIKELIEST_FIRST = Comparator.comparingDouble(
                    (Shortage shortage) -> -shortage.probability())
            .thenComparingLong(Shortage::key);

    /** An event that is this many times too likely wastes more draws than a shoulder would to cover the rounding. */
    private static final double TOO_WIDE = 3;

    private final Cut cut;

    private Shortage(Cut cut, WeightedCut terms, Laws laws, long slack, Resolution resolution, Rounding rounding) {
        super(laws, terms, slack, resolution, rounding);
        this.cut = cut;
    }

    /** A shortage in steps that suffice to rank it. Rounding never makes one that is possible seem not to be. */
    public static Shortage of(Cut cut, WeightedCut terms, Laws laws, long slack) {
        Shortage nearest = new Shortage(cut, terms, laws, slack, Resolution.COARSE, Rounding.NEAREST);
        return nearest.probability() > 0 ? nearest : nearest.inSteps(Resolution.COARSE, Rounding.WIDEST);
    }

    public Cut cut() {
        return cut;
    }

    public long key() {
        return cut.key();
    }

    /** The same event in other steps, unless these are exact. */
    public Shortage inSteps(Resolution resolution, Rounding rounding) {
        return isExact() ? this : new Shortage(cut, terms(), laws(), fatal() - 1, resolution, rounding);
    }

    /** A probability that is not far too high, as it may be with surcharges. */
    public double cautiousProbability() {
        return terms().surcharges() == 0
                ? probability()
                : inSteps(Resolution.COARSE, Rounding.NARROWER).probability();
    }

    /** The same in fine steps, for ranking. */
    public Shortage closely() {
        Shortage fine = inSteps(Resolution.FINE, Rounding.NEAREST);
        return fine.probability() > 0 ? fine : this;
    }

    /** The same in fine steps, for drawing. They hold every state in which the cut is short, unless far more come with those. */
    public Shortage forDrawing(Resolution resolution) {
        Shortage wider = inSteps(resolution, Rounding.WIDER);
        Shortage nearest =
                wider.probability() > TOO_WIDE * probability() ? inSteps(resolution, Rounding.NEAREST) : wider;
        Shortage fine =
                nearest.probability() > 0 && wider.probability() > TOO_WIDE * nearest.probability() ? nearest : wider;
        return fine.probability() > 0 ? fine : this;
    }

    /** The θ of the exponential tilt under which the expected loss is about fatal. */
    public double theta() {
        return new Steepness(this).theta();
    }
}
