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

    /** A cut this much heavier than the lightest has a bound a million times smaller. */
    private static final long MARGIN = (long) (14 * UNITS_PER_NAT);

    private static final double[] STEEPNESSES = {8, 32, 2, 128};

    private final Problem problem;
    private final FlowWorkspace solver;
    private final Ties fromSource;
    private final Ties toSink;
    private long leastWeight;
    private long lastWeight;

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
        fromSource = new Ties(weighted, problem.source(), true);
        toSink = new Ties(weighted, problem.sink(), false);
        solver = context.openSolver(weighted.build(problem.source(), problem.sink(), UNCUT));
        long weight = solver.flowUpTo(UNCUT);
        leastWeight = ignoreOutlets ? UNCUT : weight;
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

    /** The lightest cut that is left, unless it is far heavier than the first was. */
    Optional<Cut> lightest() {
        return lighterThan(Math.min(UNCUT, leastWeight + MARGIN));
    }

    /** Whether the cut last sought weighs about as little as any seen. */
    boolean lastWasAmongLightest() {
        return lastWeight <= leastWeight + MARGIN / 7;
    }

    private Optional<Cut> lighterThan(long limit) {
        lastWeight = solver.flowUpTo(limit);
        if (lastWeight == limit) {
            return Optional.empty();
        }
        ownWork += 2L * problem.arcCount();
        return Optional.of(Cut.around(problem, solver::isOnSourceSide));
    }

    /**
     * The lightest cut with one node on the source's side and another on the sink's.
     *
     * @param onlyIfLight whether to pass over one that is far heavier than the lightest seen
     */
    Optional<Cut> separating(int before, int behind, boolean onlyIfLight) {
        int mark = solver.mark();
        fromSource.open(before);
        toSink.open(behind);
        long limit = onlyIfLight ? Math.min(UNCUT, leastWeight + MARGIN) : UNCUT;
        Optional<Cut> cut = lighterThan(limit);
        leastWeight = Math.min(leastWeight, lastWeight);
        solver.rollBack(mark);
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

    /** Closed arcs that can tie any node to a terminal. They go through hubs, so a search never meets all of them. */
    private final class Ties {
        private final int terminal;
        private final int perHub = (int) Math.sqrt(problem.nodeCount());
        private final int[] hubArcs = new int[problem.nodeCount() / perHub + 1];
        private final int[] nodeArcs = new int[problem.nodeCount()];

        Ties(Problem.Builder builder, int terminal, boolean outwards) {
            this.terminal = terminal;
            int hub = terminal;
            for (int node = 0; node < nodeArcs.length; node++) {
                if (node % perHub == 0) {
                    hub = builder.addNode();
                    hubArcs[node / perHub] = closedArc(builder, terminal, hub, outwards);
                }
                nodeArcs[node] = closedArc(builder, hub, node, outwards);
            }
        }

        void open(int node) {
            if (node != terminal) {
                solver.setCapacity(hubArcs[node / perHub], UNCUT);
                solver.setCapacity(nodeArcs[node], UNCUT);
            }
        }

        private static int closedArc(Problem.Builder builder, int inner, int outer, boolean outwards) {
            return builder.addArc(outwards ? inner : outer, outwards ? outer : inner, false, fixed(builder, 0));
        }
    }
}
