package org.flowrel.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.List;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.api.spi.Options;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Sampler;

/** The time and memory of crude sampling as a grid grows tenfold, at the same failure probability. */
final class Scale {
    private Scale() {}

    static void print() {
        Markdown.header("links", "ns a sample", "over the row above", "MB for the problem and one thread");
        double previous = Double.NaN;
        for (int side : new int[] {30, 94, 296}) {
            Case grid = grid(side);
            Throughput.rate(grid, 1, 1);
            double nanoseconds = 1e9 / Throughput.rate(grid, 1, 4);
            Markdown.row(
                    grid.network().links().size(),
                    nanoseconds,
                    Double.isNaN(previous) ? "" : nanoseconds / previous,
                    megabytes(grid));
            previous = nanoseconds;
        }
    }

    /** Like the case grid-sized: capacities of 5 to 15, and terminals a sixth of the way in from opposite corners. */
    private static Case grid(int side) {
        RandomStream random = RandomStream.of(1, 0);
        Network.Builder network = Network.builder();
        for (int row = 0; row < side; row++) {
            for (int column = 0; column + 1 < side; column++) {
                network.link(row + "," + column, row + "," + (column + 1), 5 + random.nextInt(11), 0.01);
                network.link(column + "," + row, (column + 1) + "," + row, 5 + random.nextInt(11), 0.01);
            }
        }
        int near = side / 6;
        int far = side - 1 - near;
        return new Case("grid", network.build(), Question.flow(near + "," + near, far + "," + far, 22), Bounds.NONE);
    }

    private static double megabytes(Case grid) {
        long before = usedBytes();
        Problem problem = grid.problem();
        Sampler.Workspace sampler = SolverRace.plugin(Sampler.class, "skip").open(problem, Options.DEFAULTS);
        FlowWorkspace solver =
                SolverRace.plugin(MaxFlowSolver.class, "incremental").open(problem, Options.DEFAULTS);
        State state = new State(problem);
        for (int sample = 0; sample < 2000; sample++) {
            sampler.draw(RandomStream.of(1, sample), state);
            solver.meetsDemand(state);
        }
        try {
            return (double) (usedBytes() - before) / 1e6;
        } finally {
            Reference.reachabilityFence(List.of(sampler, solver, state));
        }
    }

    private static long usedBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
