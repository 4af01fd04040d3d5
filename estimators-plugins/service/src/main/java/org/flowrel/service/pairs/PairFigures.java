package org.flowrel.service.pairs;

import java.math.BigDecimal;
import org.flowrel.api.result.Estimate;
import org.flowrel.service.figures.Downtime;

/** What was found of one pair. */
record PairFigures(Pair pair, boolean hasRates, Downtime downtime, Estimate unreliability) {
    /** A figure that meets its target but for the rounding of the sums does meet it. */
    private static final double ROUNDING = 1e-12;

    PairFigures(Pair pair, boolean hasRates, Downtime downtime, double level) {
        this(pair, hasRates, downtime, downtime.probability().estimate(level));
    }

    /** The most unreliability that the target allows. */
    private double allowance() {
        BigDecimal target = pair.target();
        return (target == null ? 1 : BigDecimal.ONE.subtract(target).doubleValue()) * (1 + ROUNDING);
    }

    boolean isTooClose() {
        return unreliability.interval().lower() <= allowance()
                && allowance() < unreliability.interval().upper();
    }

    /** Whether the target is open because only an upper limit, or only wide bounds, are known. */
    boolean isUnmeasured() {
        return !isJudged()
                && (unreliability.interval().lower() <= 0
                        || unreliability.interval().method().equals("certain"));
    }

    boolean missesTarget() {
        return isJudged() && unreliability.value() > allowance();
    }

    boolean meetsTarget() {
        return isJudged() && unreliability.value() <= allowance();
    }

    /** A vague figure neither meets nor misses a target that lies in its range. */
    private boolean isJudged() {
        return !(unreliability.isVague() && isTooClose());
    }
}
