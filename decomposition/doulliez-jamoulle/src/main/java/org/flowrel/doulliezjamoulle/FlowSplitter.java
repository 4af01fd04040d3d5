package org.flowrel.doulliezjamoulle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Box;
import org.flowrel.api.problem.BoxCursor;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Decomposer;
import org.flowrel.api.spi.FlowWorkspace;

/**
 * Splits boxes around a feasible flow. The states that still carry that flow operate. A component's states so low that
 * the demand is missed even with all others at their best fail. The rest is divided by the first component that is too
 * low for the flow.
 */
final class FlowSplitter implements Decomposer.Workspace {
    /** A flow that fills a continuous capacity has probability 0, so one is sought within these quantiles first. */
    private static final double[] QUANTILES = {0, 0.25, 0.5, 0.75, 0.9};

    private static final int LOOKS_PER_BOX = 12;

    private final Problem problem;
    private final FlowWorkspace solver;
    private final BoxCursor cursor;
    private final int[] random;
    private final int[] continuous;

    // For each component that the flow needs above its lowest state in the box:
    private final int[] needed;
    /** The lowest state that carries the flow (the paper's v⁰). */
    private final long[] carrying;
    /** The lowest state that does not fail on its own (v*). */
    private final long[] surviving;

    private int count;
    private long work;

    FlowSplitter(Problem problem, FlowWorkspace solver) {
        this.problem = problem;
        this.solver = solver;
        cursor = new BoxCursor(problem);
        random = IntStream.range(0, problem.componentCount())
                .filter(component -> !problem.distribution(component).isFixed())
                .toArray();
        continuous = Arrays.stream(random)
                .filter(component -> problem.distribution(component).isContinuous())
                .toArray();
        needed = new int[random.length];
        carrying = new long[random.length];
        surviving = new long[random.length];
        solver.meetsDemand();
    }

    @Override
    public Decomposer.Split split(Box box) {
        cursor.moveTo(box);
        int mark = solver.mark();
        boolean feasible = repairFlow();
        if (feasible) {
            readFlow();
            for (int i = 0; i < count; i++) {
                surviving[i] = lowestSurviving(needed[i], carrying[i]);
            }
        }
        solver.rollBack(mark);
        return feasible ? parts() : new Decomposer.Split(List.of(), List.of(box), List.of());
    }

    @Override
    public long work() {
        return work + solver.work();
    }

    /** Lowers the capacities in the order in which the box was narrowed, so its flow is its parent's, repaired. */
    private boolean repairFlow() {
        work += cursor.steps();
        for (int step = 0; step < cursor.steps(); step++) {
            int component = cursor.narrowed(step);
            if (solver.capacity(component) > cursor.upper(component)) {
                solver.setCapacity(component, cursor.upper(component));
                // A mark makes an incremental solver repair its flow now, and costs any other nothing.
                solver.mark();
            }
        }
        return solver.meetsDemand();
    }

    private void readFlow() {
        for (int i = 0; i < QUANTILES.length && continuous.length > 0; i++) {
            int mark = solver.mark();
            for (int component : continuous) {
                long upper = cursor.upper(component);
                long lower = Math.min(upper, Math.max(1, cursor.lower(component)));
                solver.setCapacity(component, problem.distribution(component).quantile(lower, upper, QUANTILES[i]));
            }
            boolean feasible = solver.meetsDemand();
            if (feasible) {
                listNeeded();
            }
            solver.rollBack(mark);
            if (feasible) {
                return;
            }
        }
        listNeeded();
    }

    private void listNeeded() {
        count = 0;
        work += random.length;
        for (int component : random) {
            long load = 0;
            for (int i = 0; i < problem.arcCount(component); i++) {
                load = Math.max(load, Math.abs(solver.flow(problem.arc(component, i))));
            }
            if (load > cursor.lower(component)) {
                needed[count] = component;
                carrying[count++] = problem.distribution(component).ceiling(load);
            }
        }
    }

    /** The rerouting step. On one arc, each unit that cannot be rerouted must be kept; several arcs need a search. */
    private long lowestSurviving(int component, long carries) {
        Distribution distribution = problem.distribution(component);
        long fails = cursor.lower(component);
        long shortfall = shortfallAt(component, fails);
        if (shortfall == 0) {
            return fails;
        }
        if (problem.arcCount(component) == 1) {
            return distribution.ceiling(fails + shortfall);
        }
        long survives = carries;
        while (distribution.ceiling(fails + 1) < survives) {
            long between =
                    Math.max(distribution.ceiling(fails + 1), distribution.floor(fails + (survives - fails) / 2));
            if (shortfallAt(component, between) == 0) {
                survives = between;
            } else {
                fails = between;
            }
        }
        return survives;
    }

    private long shortfallAt(int component, long capacity) {
        int mark = solver.mark();
        solver.setCapacity(component, capacity);
        long shortfall = problem.demand() - solver.flowUpTo(problem.demand());
        solver.rollBack(mark);
        return shortfall;
    }

    private Decomposer.Split parts() {
        work += (long) LOOKS_PER_BOX * (count + 1);
        List<Box> failed = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            splitOff(needed[i], surviving[i], failed);
        }
        List<Box> undetermined = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            splitOff(needed[i], carrying[i], undetermined);
        }
        return new Decomposer.Split(List.of(cursor.box()), failed, undetermined);
    }

    /** Moves the states below a capacity, if there are any, from the cursor's box to a list. */
    private void splitOff(int component, long capacity, List<Box> below) {
        if (capacity > cursor.lower(component)) {
            below.add(cursor.part(component, 0, capacity - 1));
            cursor.narrow(component, capacity, Problem.UNLIMITED);
        }
    }
}
