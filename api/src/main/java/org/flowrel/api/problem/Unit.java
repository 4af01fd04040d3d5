package org.flowrel.api.problem;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flowrel.api.model.Capacity;

/** The power of ten in which every amount of a problem is a whole number. */
final class Unit {
    /** A uniform capacity gets at least ten to this power of grid steps. */
    private static final int GRID_DIGITS = 6;
    /** The sum of all amounts stays below ten to this power, and so below {@link Problem#UNLIMITED}. */
    private static final int TOTAL_DIGITS = 18;

    private BigDecimal total = BigDecimal.ZERO;
    private int exactDecimals;
    private int gridDecimals;
    private final int decimals;

    Unit(List<Capacity> capacities, List<BigDecimal> amounts) {
        amounts.forEach(this::include);
        for (Capacity capacity : capacities) {
            if (capacity instanceof Capacity.Fixed fixed) {
                include(fixed.amount());
            } else if (capacity instanceof Capacity.States states) {
                states.levels().forEach(level -> include(level.amount()));
            } else if (capacity instanceof Capacity.Uniform uniform) {
                include(uniform.min());
                include(uniform.max());
                BigDecimal range = uniform.max().subtract(uniform.min());
                if (range.signum() > 0) {
                    gridDecimals = Math.max(gridDecimals, GRID_DIGITS + 1 - wholeDigits(range));
                }
            }
        }
        decimals = Math.min(Math.max(exactDecimals, gridDecimals), TOTAL_DIGITS - wholeDigits(total));
    }

    int decimals() {
        return decimals;
    }

    /** Whether some amount has more digits than fit, and is rounded. */
    boolean rounds() {
        return decimals < exactDecimals;
    }

    /** An amount in units. One that is not zero stays so. */
    long of(BigDecimal amount) {
        long units = amount.scaleByPowerOfTen(decimals)
                .setScale(0, RoundingMode.HALF_EVEN)
                .longValueExact();
        return Math.max(units, amount.signum());
    }

    Distribution distribution(Capacity capacity, double failure) {
        if (capacity instanceof Capacity.Fixed fixed) {
            return Distribution.twoState(of(fixed.amount()), failure);
        }
        if (capacity instanceof Capacity.Uniform uniform) {
            return Distribution.uniform(of(uniform.min()), of(uniform.max()), failure);
        }
        if (capacity instanceof Capacity.States states) {
            Map<Long, Double> probabilities = new HashMap<>();
            states.levels().forEach(level -> probabilities.merge(of(level.amount()), level.probability(), Double::sum));
            return Distribution.of(probabilities);
        }
        return Distribution.twoState(Problem.UNLIMITED, failure);
    }

    private void include(BigDecimal amount) {
        total = total.add(amount);
        if (amount.scale() > exactDecimals) {
            exactDecimals = Math.max(exactDecimals, amount.stripTrailingZeros().scale());
        }
    }

    private static int wholeDigits(BigDecimal amount) {
        return amount.precision() - amount.scale();
    }
}
