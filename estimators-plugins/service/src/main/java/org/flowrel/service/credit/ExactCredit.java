package org.flowrel.service.credit;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Context;
import org.flowrel.preparation.Pipeline;

/**
 * A capacity credit by bisection on exact risks. Where the risk rises in steps, it may equal the risk without the supply over
 * a whole step, and no number of samples tells that from being slightly above it.
 *
 * @param credit in the problem's units
 */
record ExactCredit(long credit, double riskWithout) {
    /** Risks this close, as a share, differ only by the order of their sums. */
    private static final double ROUNDING = 1e-12;

    /** Empty unless the estimator in use gives every risk exactly. Takes an extra demand that no credit exceeds. */
    static Optional<ExactCredit> upTo(long most, ExtraDemand demand, Context context) {
        OptionalDouble without = risk(demand.withoutSupply(), context);
        // A network that always fails without the supply is no worse with any extra demand, so no credit is defined.
        if (without.isEmpty() || without.getAsDouble() >= 1 - ROUNDING) {
            return Optional.empty();
        }
        long carried = 0;
        long tooMuch = most + 1;
        while (tooMuch - carried > 1) {
            long extra = Math.min((carried + tooMuch) / 2, 2 * Math.max(carried, demand.capacity()));
            OptionalDouble risk = risk(demand.withSupply(extra), context);
            if (risk.isEmpty()) {
                return Optional.empty();
            }
            if (risk.getAsDouble() <= without.getAsDouble() * (1 + ROUNDING)) {
                carried = extra;
            } else {
                tooMuch = extra;
            }
        }
        return Optional.of(new ExactCredit(carried, without.getAsDouble()));
    }

    private static OptionalDouble risk(Problem problem, Context context) {
        if (context.shouldStop()) {
            return OptionalDouble.empty();
        }
        Bounds bounds = Pipeline.plan(problem, Set.of(), context).bounds();
        return bounds.width() <= ROUNDING * bounds.lower()
                ? OptionalDouble.of(bounds.middle())
                : OptionalDouble.empty();
    }
}
