package org.flowrel.cutsets.pricing;

import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.flowrel.api.problem.Distribution;

/** The condition under which cuts are priced: the laws of one problem, such as a row of scenarios. Immutable. */
public final class Laws {
    private final IntFunction<Distribution> distributions;
    private final IntToLongFunction useful;

    /** Takes the most that each component ever needs to carry. */
    public Laws(IntFunction<Distribution> distributions, IntToLongFunction useful) {
        this.distributions = distributions;
        this.useful = useful;
    }

    /** Other laws for the same components, under which none needs to carry more. */
    public Laws with(IntFunction<Distribution> others) {
        return new Laws(others, useful);
    }

    public Distribution of(int component) {
        return distributions.apply(component);
    }

    /** The capacity that losses are counted from. A continuum reaches to just above its highest state. */
    public long best(int component) {
        Distribution law = of(component);
        return Math.min(law.highest() + (law.isContinuous() ? 1 : 0), useful.applyAsLong(component));
    }

    /** How much of its best a component has lost at a capacity. */
    public long loss(int component, long capacity) {
        return capacity >= of(component).highest() ? 0 : Math.max(0, best(component) - capacity);
    }

    public ExponentialTilt tilt(int component, double theta) {
        return new ExponentialTilt(of(component), best(component), theta);
    }

    /** The logarithm of E[exp(θ × loss)]. */
    public double logMoment(int component, double theta) {
        ExponentialTilt tilt = tilt(component, theta);
        // The tilt counts a continuum's losses from its highest state, even where that is above the demand.
        return Math.max(0, tilt.logMoment() + theta * (double) (best(component) - tilt.loss(0)));
    }

    /** The expected loss under the tilt of a θ. */
    public double meanLoss(int component, double theta) {
        ExponentialTilt tilt = tilt(component, theta);
        return Math.max(0, tilt.meanLoss() + (double) (best(component) - tilt.loss(0)));
    }

    /** The {@link #logMoment} of a component that also loses everything with some probability, given θ times that loss. */
    public static double logMomentIfExposed(double logMoment, double stake, double exposure) {
        if (exposure == 0) {
            return logMoment;
        }
        double whole = Math.log(exposure) + stake;
        double own = Math.log1p(-exposure) + logMoment;
        return Math.max(whole, own) + Math.log1p(Math.exp(-Math.abs(whole - own)));
    }

    /** The probability that one of some components is down. */
    public double anyDown(int[] components) {
        double down = 0;
        for (int component : components) {
            down += (1 - down) * of(component).mass(0, 0);
        }
        return down;
    }
}
