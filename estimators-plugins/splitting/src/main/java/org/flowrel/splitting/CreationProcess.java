package org.flowrel.splitting;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.FlowWorkspace.Checkpoint;
import org.flowrel.api.spi.Plan;

/**
 * The multi-level creation process (Cancela, Murray and Rubino, 2018), which turns a static network into one that is
 * built over time.
 *
 * <p>A component waits at its lowest capacity for an exponential time τ, whose rate λ is -ln P(lowest). It then takes
 * the capacity at the quantile exp(-λτ) of its distribution, and keeps it: the sooner, the larger. At time 1 all
 * capacities have their true distributions, so the unreliability is the probability that the demand is still not met.
 */
final class CreationProcess {
    private static final int MANY_DEMANDS = 16;

    private final Problem problem;
    private final double[] rates;
    private final int[] repairable;
    private final Ladder[] ladders;

    CreationProcess(Problem problem) {
        this.problem = problem;
        rates = new double[problem.componentCount()];
        Arrays.setAll(rates, component -> rateOf(problem.distribution(component), problem.demand()));
        repairable = IntStream.range(0, rates.length).filter(c -> rates[c] > 0).toArray();
        ladders = new Ladder[rates.length];
        Arrays.setAll(ladders, component -> Ladder.of(problem.distribution(component)));
    }

    private static double rateOf(Distribution capacity, long demand) {
        if (capacity.isFixed() || capacity.lowest() >= demand) {
            return 0;
        }
        double lowest = capacity.probability(0);
        return lowest < 0.5
                ? -Math.log(lowest)
                : -Math.log1p(-capacity.mass(capacity.lowest() + 1, capacity.highest()));
    }

    Problem problem() {
        return problem;
    }

    /** The components that wait at time 0. The others are fixed, or never limit the flow. */
    int[] repairable() {
        return repairable.clone();
    }

    double rate(int component) {
        return rates[component];
    }

    /** The probability that a component waits for longer than this. */
    double outlasts(int component, double time) {
        return Math.exp(-rates[component] * time);
    }

    /** The capacity of a component that is repaired at the time τ for which exp(-λτ) is the fraction. */
    long capacityAt(int component, double fraction) {
        return ladders[component].at(fraction);
    }

    /** Whether {@link #capacityAt} is below the highest. */
    boolean isShortAt(int component, double fraction) {
        return fraction < ladders[component].belowHighest();
    }

    /** Whether a flow has so many paths, one for each demand, that building it up from nothing is dear. */
    boolean hasManyDemands() {
        return problem.degree(problem.sink()) > MANY_DEMANDS && !problem.isExit(problem.end(problem.sink(), 0));
    }

    /** Puts a workspace in the state of time 0, and returns a copy of that. */
    Checkpoint begin(FlowWorkspace flow) {
        for (int component : repairable) {
            flow.setCapacity(component, problem.distribution(component).lowest());
        }
        flow.meetsDemand();
        Checkpoint start = flow.newCheckpoint();
        start.save();
        return start;
    }

    /** The answer, where the network never works or never fails. It takes a new workspace. */
    Optional<Plan> foregone(FlowWorkspace flow) {
        if (!flow.meetsDemand()) {
            return Optional.of(Plan.exact(1));
        }
        State worst = new State(problem);
        for (int component : repairable) {
            worst.add(component, problem.distribution(component).lowest());
        }
        return flow.meetsDemand(worst) ? Optional.of(Plan.exact(0)) : Optional.empty();
    }

    /**
     * The quantiles above a distribution's lowest state, with the common cases worked out beforehand.
     *
     * @param statesPerMass for a uniform capacity, and else 0
     */
    private record Ladder(Distribution capacity, long second, long highest, double belowHighest, double statesPerMass) {
        static Ladder of(Distribution capacity) {
            long highest = capacity.highest();
            return new Ladder(
                    capacity,
                    capacity.capacity(capacity.isFixed() ? 0 : 1),
                    highest,
                    capacity.states() > 2 ? capacity.below(highest) : 0,
                    capacity.isContinuous() ? 1 / capacity.mass(highest, highest) : 0);
        }

        long at(double fraction) {
            if (fraction >= belowHighest) {
                return highest;
            }
            return statesPerMass > 0
                    ? Math.max(second, highest - (long) ((1 - fraction) * statesPerMass))
                    : capacity.quantile(capacity.lowest(), highest, fraction);
        }
    }
}
