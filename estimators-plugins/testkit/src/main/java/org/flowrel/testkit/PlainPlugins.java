package org.flowrel.testkit;

import java.util.ArrayList;
import java.util.List;
import org.flowrel.api.problem.Box;
import org.flowrel.api.problem.BoxCursor;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.Decomposer;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.ResolvingWorkspace;
import org.flowrel.api.spi.Sampler;

/** The simplest solver, sampler and decomposer, for tests that have no others on their classpath. */
final class PlainPlugins {
    private PlainPlugins() {}

    static FlowWorkspace solver(Problem problem) {
        return new ResolvingWorkspace(problem) {
            @Override
            protected long solve(long[] residual, long limit) {
                long value = 0;
                for (long sent = 1; sent > 0; value += sent) {
                    sent = send(residual, limit - value);
                }
                return value;
            }

            /** Sweeps the arcs until the sink is reached, and augments along the way found. */
            private long send(long[] residual, long limit) {
                long[] widest = new long[problem.nodeCount()];
                int[] entry = new int[widest.length];
                widest[problem.source()] = limit;
                for (boolean grew = true; grew && widest[problem.sink()] == 0; count(residual.length)) {
                    grew = false;
                    for (int end = 0; end < residual.length; end++) {
                        int next = problem.nodeAt(end ^ 1);
                        if (widest[next] == 0) {
                            widest[next] = Math.min(widest[problem.nodeAt(end)], residual[end]);
                            entry[next] = end;
                            grew |= widest[next] > 0;
                        }
                    }
                }
                long amount = widest[problem.sink()];
                for (int node = problem.sink(); amount > 0 && node != problem.source(); ) {
                    residual[entry[node]] -= amount;
                    residual[entry[node] ^ 1] += amount;
                    node = problem.nodeAt(entry[node]);
                }
                return amount;
            }
        };
    }

    static Sampler.Workspace sampler(Problem problem) {
        BoxCursor cursor = new BoxCursor(problem);
        return new Sampler.Workspace() {
            @Override
            public void draw(RandomStream random, State state) {
                draw(Box.WHOLE, random, state);
            }

            @Override
            public void draw(Box box, RandomStream random, State state) {
                cursor.moveTo(box);
                state.clear();
                for (int c = 0; c < problem.componentCount(); c++) {
                    long capacity =
                            problem.distribution(c).quantile(cursor.lower(c), cursor.upper(c), random.nextDouble());
                    if (capacity < problem.distribution(c).highest()) {
                        state.add(c, capacity);
                    }
                }
            }
        };
    }

    /** Splits around a feasible flow, without looking for failed sets. */
    static Decomposer.Workspace decomposer(Problem problem) {
        FlowWorkspace solver = solver(problem);
        BoxCursor cursor = new BoxCursor(problem);
        return new Decomposer.Workspace() {
            @Override
            public Decomposer.Split split(Box box) {
                cursor.moveTo(box);
                for (int component = 0; component < problem.componentCount(); component++) {
                    solver.setCapacity(component, cursor.upper(component));
                }
                if (!solver.meetsDemand()) {
                    return new Decomposer.Split(List.of(), List.of(box), List.of());
                }
                List<Box> open = new ArrayList<>();
                for (int arc = 0; arc < problem.arcCount(); arc++) {
                    long load = Math.abs(solver.flow(arc));
                    if (load > cursor.lower(problem.componentOf(arc))) {
                        open.add(cursor.part(problem.componentOf(arc), 0, load - 1));
                        cursor.narrow(problem.componentOf(arc), load, Problem.UNLIMITED);
                    }
                }
                return new Decomposer.Split(List.of(cursor.box()), List.of(), open);
            }

            @Override
            public long work() {
                return solver.work();
            }
        };
    }
}
