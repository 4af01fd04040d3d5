package org.flowrel.cutsets.pricing;

/** The most steps in which a cut is priced: one of few states, and one with a continuum, whose convolution is quadratic. */
public record Resolution(int discrete, int continuous) {
    /** For ranking cuts. */
    public static final Resolution COARSE = new Resolution(64, 24);

    /** For drawing from them. */
    public static final Resolution FINE = new Resolution(1024, 96);
}
