package org.flowrel.benchmarks;

import java.util.function.IntToDoubleFunction;

/** Sums over the outcomes of a few independent events. An outcome has bit i set if event i happens. */
final class Outcomes {
    private Outcomes() {}

    static boolean happens(int event, int outcome) {
        return (outcome >> event & 1) == 1;
    }

    static double mean(double[] probabilities, IntToDoubleFunction figure) {
        double sum = 0;
        for (int outcome = 0; outcome < 1 << probabilities.length; outcome++) {
            sum += probability(probabilities, outcome) * figure.applyAsDouble(outcome);
        }
        return sum;
    }

    static double probability(double[] probabilities, int outcome) {
        double product = 1;
        for (int event = 0; event < probabilities.length; event++) {
            product *= happens(event, outcome) ? probabilities[event] : 1 - probabilities[event];
        }
        return product;
    }

    /** The probability of either of two independent events, which keeps its digits however small it is. */
    static double either(double first, double second) {
        return first + (1 - first) * second;
    }
}
