package org.flowrel.benchmarks;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.flowrel.api.model.Capacity;

/** The law of a capacity in whole units. Exact answers are worked out with it, so it uses none of the product's arithmetic. */
final class CapacityLaw {
    static final CapacityLaw NOTHING = certainly(0);

    private final double[] mass;
    private final double[] atMost;

    /** From the probability of each amount, from 0. */
    CapacityLaw(double[] mass) {
        this.mass = mass;
        atMost = mass.clone();
        for (int amount = 1; amount < mass.length; amount++) {
            atMost[amount] += atMost[amount - 1];
        }
    }

    static CapacityLaw certainly(int amount) {
        return of(new int[] {amount});
    }

    static CapacityLaw twoState(int amount, double failureProbability) {
        return of(new int[] {0, amount}, failureProbability);
    }

    /** From ascending amounts, and the probabilities of all but the last. */
    static CapacityLaw of(int[] amounts, double... probabilities) {
        double[] mass = new double[amounts[amounts.length - 1] + 1];
        for (int i = 0; i < probabilities.length; i++) {
            mass[amounts[i]] += probabilities[i];
        }
        mass[mass.length - 1] += 1 - Arrays.stream(probabilities).sum();
        return new CapacityLaw(mass);
    }

    int highest() {
        return mass.length - 1;
    }

    double at(int amount) {
        return mass[amount];
    }

    double below(int amount) {
        return amount <= 0 ? 0 : atMost[Math.min(amount - 1, highest())];
    }

    /** The mean of what is lacking to this need. */
    double lack(double need) {
        double sum = 0;
        for (int amount = 0; amount < need && amount <= highest(); amount++) {
            sum += mass[amount] * (need - amount);
        }
        return sum;
    }

    /** The law of the sum with an independent capacity. */
    CapacityLaw plus(CapacityLaw other) {
        double[] sum = new double[mass.length + other.highest()];
        for (int added = 0; added <= other.highest(); added++) {
            double weight = other.mass[added];
            for (int amount = 0; weight > 0 && amount < mass.length; amount++) {
                sum[amount + added] += weight * mass[amount];
            }
        }
        return new CapacityLaw(sum);
    }

    Capacity asCapacity() {
        return new Capacity.States(IntStream.rangeClosed(0, highest())
                .filter(amount -> mass[amount] > 0)
                .mapToObj(amount -> new Capacity.Level(BigDecimal.valueOf(amount), mass[amount]))
                .toList());
    }
}
