package org.flowrel.tilting.shortages;

import java.util.Arrays;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.pricing.Bisection;
import org.flowrel.tilting.draws.Batch;
import org.jspecify.annotations.Nullable;

/**
 * The law of a cut's components, given that it is short or nearly so. A state that falls some steps short of the
 * shortage is kept with a chance that decays with each step. That <em>shoulder</em> also covers the cut's many near
 * twins, which the shortage alone does not.
 */
public final class ShortageLaw {
    /** The shoulder's usual probability over that of the shortage. More covers twins better, and wastes more draws. */
    private static final double SHOULDER = 1;
    /** A small cut has few twins, and they are listed themselves. */
    private static final double SHOULDER_PER_COMPONENT = 0.03;
    /** A state that is kept more seldom than this would count for too much to be of use, so the shoulder ends there. */
    private static final double FAINTEST = 1e-4;

    private final Shortage shortage;
    /** The chance of being kept, for each number of steps still wanted, as far as the shoulder reaches. */
    private final double[] kept;

    /** The same over the chance of being kept at all. */
    private final double[] densities;

    private final int steps;
    private volatile @Nullable ShortageDraws draws;

    private ShortageLaw(Shortage shortage, double[] kept) {
        this.shortage = shortage;
        this.kept = kept;
        steps = shortage.probability() == 0 ? Integer.MAX_VALUE : shortage.steps();
        double mass = shortage.probability() == 0 ? 1 : mass(shortage, kept);
        densities = Arrays.stream(kept).map(chance -> chance / mass).toArray();
    }

    /**
     * Only a shortage that is possible may be drawn from.
     *
     * @param width the least probability of the shoulder, over that of the shortage
     */
    public static ShortageLaw withShoulder(Shortage shortage, double width) {
        if (shortage.probability() == 0 || shortage.margin() == 1) {
            return withoutShoulder(shortage);
        }
        double aim = (1 + Math.max(width, Math.min(SHOULDER, SHOULDER_PER_COMPONENT * shortage.size())))
                * shortage.probability();
        double decay = Bisection.ofLogarithm(1e-4, 12, rate -> aim - mass(shortage, shoulder(shortage, rate)));
        return new ShortageLaw(shortage, shoulder(shortage, decay));
    }

    public static ShortageLaw withoutShoulder(Shortage shortage) {
        return new ShortageLaw(shortage, new double[] {1});
    }

    public Shortage shortage() {
        return shortage;
    }

    /** The fewest steps of loss at which the density is not 0. */
    int leastSteps() {
        return steps - kept.length + 1;
    }

    /** How many times likelier this law makes a state that loses so many steps. */
    public double density(int lost) {
        return lost < leastSteps() ? 0 : densities[Math.max(0, steps - lost)];
    }

    /** Sets the cut's components in the batch's next state, and returns whether the cut is short in it. */
    public boolean draw(RandomStream random, Batch batch) {
        ShortageDraws known = draws;
        if (known == null) {
            known = newDraws();
            draws = known;
        }
        return known.draw(random, batch);
    }

    /** What {@link #draw} keeps, for a caller that has too many laws to keep it for all. */
    public ShortageDraws newDraws() {
        return new ShortageDraws(shortage, kept);
    }

    /** A state that loses nothing is never kept, so that a cut is looked at only when one of its components fails. */
    private static double[] shoulder(Shortage shortage, double decay) {
        double[] chances = new double[(int) Math.min(shortage.margin(), 1 - Math.log(FAINTEST) / decay)];
        double factor = Math.exp(-decay);
        chances[0] = 1;
        for (int wanted = 1; wanted < chances.length; wanted++) {
            chances[wanted] = chances[wanted - 1] * factor;
        }
        return chances;
    }

    /** Summed by parts, so that no probability is subtracted from another. */
    private static double mass(Shortage shortage, double[] chances) {
        double sum = 0;
        for (int wanted = 0; wanted < chances.length; wanted++) {
            double next = wanted + 1 < chances.length ? chances[wanted + 1] : 0;
            sum += (chances[wanted] - next) * shortage.tail(shortage.steps() - wanted);
        }
        return sum;
    }
}
