package org.flowrel.splitting;

import java.util.Arrays;

/** The trajectories of one replication that need no more simulation, with the probability that they stand for. */
final class Settled {
    /** Each one's mass is exp(intercept - decay rate × time), which holds its range however rare the failure. */
    private double[] intercepts = new double[64];

    private double[] decayRates = new double[64];
    private int size;
    private double failure;

    void clear() {
        size = 0;
        failure = 0;
    }

    /** Takes over what can be settled of a population at a level, where each trajectory stands for the same mass. */
    void takeFrom(Population population, double massEach, double time) {
        population.settle(time, chance -> add(massEach, time, chance));
    }

    private void add(double mass, double time, double chance) {
        if (mass * chance > 0) {
            if (size == intercepts.length) {
                intercepts = Arrays.copyOf(intercepts, 2 * size);
                decayRates = Arrays.copyOf(decayRates, 2 * size);
            }
            double decayRate = -Math.log(chance) / (1 - time);
            intercepts[size] = Math.log(mass) + decayRate * time;
            decayRates[size++] = decayRate;
            failure += mass * chance;
        }
    }

    /** Their part of the unreliability. */
    double failure() {
        return failure;
    }

    /** How much of their mass would still fall short at a time. It is exact for two states, and only steers effort. */
    double massAt(double time) {
        double mass = 0;
        for (int i = 0; i < size; i++) {
            mass += Math.exp(intercepts[i] - decayRates[i] * time);
        }
        return mass;
    }

    /**
     * The share of the effort for the trajectories that are not settled: the root of their share of the surviving mass.
     * With just that share, a few lucky lineages would keep large weights, and give the replications a heavy tail.
     */
    double effortLeftFor(double openMass, double time) {
        return size == 0 ? 1 : Math.sqrt(openMass / (openMass + massAt(time)));
    }
}
