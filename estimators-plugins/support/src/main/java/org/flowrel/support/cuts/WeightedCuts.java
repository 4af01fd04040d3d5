package org.flowrel.support.cuts;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.support.tilting.Bands;

/**
 * Finds likely cuts as minimum cuts. By Chernoff's bound, a cut is short with a probability of at most
 * exp(θ demand - Σ w), where an arc's weight is w = -ln E[exp(-θ capacity)]. A gentle θ so prefers the cuts of least
 * capacity, and a steep one those of few, unreliable arcs; at infinity, w is -ln q.
 */
final class WeightedCuts {
    private static final double UNITS_PER_NAT = 8;
    private static final double HEAVIEST = 1e9;
    /** Stands for infinity, and can be summed. */
    private static final long UNCUT = 1L << 38;

    private static final double[] STEEPNESSES = {8, 32, 2, 128};

    private final Problem problem;
    private final FlowWorkspace solver;
    private final int firstTie;
    private long ownWork;

    /**
     * Weighs the arcs.
     *
     * @param ignoreOutlets whether cutting a demand off earns nothing, so that only {@link #separating} finds a cut
     */
    WeightedCuts(Problem problem, Context context, double theta, boolean ignoreOutlets) {
        this.problem = problem;
        Bands[] bands = Bands.of(problem);
        Problem.Builder weighted = Problem.builder();
        for (int node = 0; node < problem.nodeCount(); node++) {
            weighted.addNode();
        }
        for (int arc = 0; arc < problem.arcCount(); arc++) {
            long weight =
                    ignoreOutlets && Cut.isOutlet(problem, arc) ? 0 : weight(bands[problem.componentOf(arc)], theta);
            weighted.addArc(problem.tail(arc), problem.head(arc), problem.isUndirected(arc), fixed(weighted, weight));
        }
        // Two arcs for each node, closed until they are to tie it to the source or to the sink.
        int source = weighted.addNode();
        int sink = weighted.addNode();
        for (int node = 0; node < problem.nodeCount(); node++) {
            weighted.addArc(source, node, false, fixed(weighted, node == problem.source() ? UNCUT : 0));
            weighted.addArc(node, sink, false, fixed(weighted, node == problem.sink() ? UNCUT : 0));
        }
        solver = context.openSolver(weighted.build(source, sink, UNCUT));
        solver.meetsDemand();
        firstTie = problem.arcCount();
        ownWork = 30L * (problem.arcCount() + problem.nodeCount());
    }

    /** The values of θ that are worth trying, the most promising first. */
    static double[] thetas(Problem problem) {
        if (problem.isConnectivity()) {
            return new double[] {Double.MAX_VALUE};
        }
        long[] capacities = IntStream.range(0, problem.componentCount())
                .mapToObj(problem::distribution)
                .filter(distribution -> !distribution.isFixed())
                .mapToLong(distribution -> Math.min(distribution.highest(), problem.demand()))
                .sorted()
                .toArray();
        double typical = capacities.length == 0 ? 1 : (double) capacities[capacities.length / 2];
        return Arrays.stream(STEEPNESSES).map(steepness -> steepness / typical).toArray();
    }

    /** The lightest cut, unless every one has an arc that cannot be cut. */
    Optional<Cut> lightest() {
        if (solver.meetsDemand()) {
            return Optional.empty();
        }
        ownWork += 2L * problem.arcCount();
        return Optional.of(Cut.around(problem, solver::isOnSourceSide));
    }

    /** The lightest cut with one node on the source's side and another on the sink's. */
    Optional<Cut> separating(int before, int behind) {
        int start = solver.mark();
        solver.setCapacity(firstTie + 2 * before, UNCUT);
        solver.setCapacity(firstTie + 2 * behind + 1, UNCUT);
        Optional<Cut> cut = lightest();
        solver.rollBack(start);
        return cut;
    }

    /** Keeps a cut's random arcs out of all later cuts. */
    void exclude(Cut cut) {
        for (int end : cut.ends()) {
            if (problem.isExit(end)
                    && !problem.distribution(problem.componentOf(end >> 1)).isFixed()) {
                solver.setCapacity(end >> 1, UNCUT);
            }
        }
    }

    long work() {
        return ownWork + solver.work();
    }

    private long weight(Bands bands, double theta) {
        if (bands.lowest(0) >= problem.demand()) {
            return UNCUT;
        }
        double expectation = 0;
        for (int band = 0; band < bands.count(); band++) {
            long above = Math.min(bands.lowest(band), problem.demand()) - bands.lowest(0);
            expectation += bands.mass(band) * Math.exp(-theta * (double) above);
        }
        double nats = theta * (double) bands.lowest(0) - Math.log(expectation);
        return (long) Math.ceil(Math.min(HEAVIEST, Math.max(0, nats) * UNITS_PER_NAT));
    }

    private static int fixed(Problem.Builder builder, long capacity) {
        return builder.addComponent(new Component(Component.Kind.INTERNAL, "", Distribution.fixed(capacity)));
    }
}
