package org.flowrel.cutsets.pricing;

import org.flowrel.api.problem.Distribution;

/** The θ of the exponential tilts that suit a cut which can be short. Each member meets its guards as if they were its own. */
public final class Steepness {
    /** A tilt that spares so many components on average still takes them all in nearly half of its draws. */
    private static final double SPARED = 0.8;

    private final LossTable table;
    private final WeightedCut terms;
    private final Laws laws;

    /** For each member, the probability that one of its guards is down. */
    private final double[] exposures;

    public Steepness(LossTable table) {
        this.table = table;
        terms = table.terms();
        laws = table.laws();
        exposures = new double[terms.size()];
        double[] ofSlot = new double[Integer.SIZE];
        for (int i = 0; terms.hasGuards() && i < terms.size(); i++) {
            exposures[i] = i < terms.surcharges() ? table.distribution(i).mass(0, 0) : 0;
            for (int slots = terms.slots(i); slots != 0; slots &= slots - 1) {
                int slot = Integer.numberOfTrailingZeros(slots);
                if (terms.isGuard(i)) {
                    double before = (terms.open(i) & slots) == 0 ? 0 : ofSlot[slot];
                    ofSlot[slot] = before + (1 - before) * table.distribution(i).mass(0, 0);
                } else {
                    exposures[i] += (1 - exposures[i]) * ofSlot[slot];
                }
            }
        }
    }

    /**
     * The θ under which the expected loss is about fatal. Where only the loss of everything is fatal, no tilt gets there, and
     * it aims a little lower.
     */
    public double theta() {
        return theta((double) table.fatal() - 0.5, 0.5);
    }

    /** The θ up to which a tilt still often spares a component, and so draws the cut's near twins too. */
    public double greatestSoftTheta() {
        return theta(Double.POSITIVE_INFINITY, Math.min(SPARED, terms.size() / 4.0));
    }

    /** The θ that aims at a loss, or lower if it must to spare so many of the smallest components. */
    private double theta(double wanted, double spared) {
        double greatest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < terms.size(); i++) {
            Distribution law = table.distribution(i);
            double loss = (double) terms.weight(i)
                    * (double) (exposures[i] > 0 ? table.best(i) : laws.loss(terms.component(i), law.lowest()));
            greatest += loss;
            least = loss > 0 && !law.isContinuous() ? Math.min(least, loss) : least;
        }
        double aim = Math.min(wanted, greatest - spared * (least <= greatest ? least : 1));
        return Bisection.ofLogarithm(1e-3 / greatest, 1e3 * terms.size() / greatest, theta -> meanLoss(theta) - aim);
    }

    private double meanLoss(double theta) {
        double mean = 0;
        double each = 0;
        for (int i = 0; i < terms.size(); i++) {
            each = i > 0 && areAlike(i, i - 1) ? each : meanLoss(i, theta * (double) terms.weight(i));
            mean += each;
        }
        return mean;
    }

    private double meanLoss(int term, double theta) {
        int component = terms.component(term);
        boolean hasOwn = terms.hasOwnLoss(term) && term >= terms.surcharges();
        double own = hasOwn ? laws.meanLoss(component, theta) : 0;
        if (exposures[term] > 0) {
            double logMoment = hasOwn ? laws.logMoment(component, theta) : 0;
            double whole = (double) table.best(term);
            double up = (1 - exposures[term])
                    * Math.exp(logMoment - Laws.logMomentIfExposed(logMoment, theta * whole, exposures[term]));
            own = up * own + (1 - up) * whole;
        }
        return (double) terms.weight(term) * own;
    }

    private boolean areAlike(int term, int other) {
        return !terms.hasGuards()
                && terms.weight(term) == terms.weight(other)
                && laws.best(terms.component(term)) == laws.best(terms.component(other))
                && table.distribution(term).equals(table.distribution(other));
    }
}
