package org.flowrel.incremental;

import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.FlowWorkspace;
import org.jspecify.annotations.Nullable;

/**
 * A feasible flow that follows the capacities.
 *
 * <p>An arc that falls below its flow is <em>overloaded</em>: it keeps the flow, with no room for more, until its turn
 * comes. Then its excess is rerouted from its tail to its head. What cannot be rerouted is exactly what the maximum flow
 * loses, since all other arcs have at least their final capacity; so a sample is decided at the first such loss.
 */
final class RepairedFlow implements FlowWorkspace {
    /** With this many arcs at the sink, a flow is begun along a tree. */
    private static final int MANY_DEMANDS = 32;

    private final Problem problem;
    private final Ledger ledger;
    private final long[] cells;
    private final ResidualNetwork network;
    private final PathSearch search;
    private final @Nullable TreeFlow tree;
    private @Nullable SampleJudge judge;

    // The ledger holds the room of the slots, then the capacities, then these.
    private final int firstCapacity;
    private final int value;
    private final int knownMaximal;
    private final int changedComponents;
    /** 1 while a flow that meets the demand must fill every arc of the sink. */
    private final int sinkFills;

    private final int[] overloaded;

    private final boolean[] listed;
    private int overloads;
    /** Whether the last search failed between the source and the sink, and its cut still stands. */
    private boolean cutStands;

    private long work;

    RepairedFlow(Problem problem) {
        this.problem = problem;
        firstCapacity = 2 * problem.arcCount();
        value = firstCapacity + problem.componentCount();
        knownMaximal = value + 1;
        changedComponents = value + 2;
        sinkFills = value + 3;
        ledger = new Ledger(value + 4);
        cells = ledger.cells;
        network = new ResidualNetwork(problem, ledger);
        search = new PathSearch(network);
        tree = problem.degree(problem.sink()) >= MANY_DEMANDS ? new TreeFlow(network, search) : null;

        overloaded = new int[problem.arcCount()];

        listed = new boolean[problem.arcCount()];
        for (int component = 0; component < problem.componentCount(); component++) {
            cells[firstCapacity + component] = problem.distribution(component).highest();
        }
        cells[sinkFills] = demandFillsSink() ? 1 : 0;
        meetsDemand();
    }

    @Override
    public void setCapacity(int component, long capacity) {
        long old = capacity(component);
        if (capacity == old) {
            return;
        }
        long highest = problem.distribution(component).highest();
        ledger.set(firstCapacity + component, capacity);
        if (capacity == highest || old == highest) {
            ledger.set(changedComponents, cells[changedComponents] + (old == highest ? 1 : -1));
        }
        if (capacity > highest) {
            ledger.set(sinkFills, 0);
        }
        for (int i = 0; i < problem.arcCount(component); i++) {
            int arc = problem.arc(component, i);
            work += ResidualNetwork.UPKEEP;
            if (!network.resize(arc, capacity) && !listed[arc]) {
                listed[arc] = true;
                overloaded[overloads++] = arc;
            }
            if (capacity < old) {
                cutStands = false;
            } else if (cells[knownMaximal] == 1 && !(cutStands && spares(arc))) {
                cutStands = false;
                ledger.set(knownMaximal, 0);
            }
        }
    }

    @Override
    public long capacity(int component) {
        return cells[firstCapacity + component];
    }

    @Override
    public long flowUpTo(long limit) {
        settle();
        if (cells[value] > limit) {
            send(problem.sink(), problem.source(), cells[value] - limit, PathSearch.NONE);
            ledger.set(value, limit);
            ledger.set(knownMaximal, 0);
        } else if (cells[value] < limit && cells[knownMaximal] == 0) {
            ledger.set(value, cells[value] + augment(limit - cells[value]));
            cutStands = cells[value] < limit;
            ledger.set(knownMaximal, cutStands ? 1 : 0);
        }
        return cells[value];
    }

    @Override
    public boolean meetsDemand() {
        return flowUpTo(problem.demand()) == problem.demand();
    }

    @Override
    public boolean meetsDemand(State state) {
        if (cells[changedComponents] != 0) {
            return FlowWorkspace.super.meetsDemand(state);
        }
        if (judge == null && meetsDemand()) {
            judge = new SampleJudge(problem, network, deadEnd());
        }
        return judge != null && judge.meetsDemand(state);
    }

    @Override
    public long flow(int arc) {
        return network.flow(arc);
    }

    @Override
    public boolean isOnSourceSide(int node) {
        if (!cutStands || !search.cutIsNearestToStart()) {
            search.reachAll(problem.source(), PathSearch.NONE);
            cutStands = !search.isBeforeCut(problem.sink());
        }
        return search.isBeforeCut(node);
    }

    @Override
    public int mark() {
        settle();
        return ledger.mark();
    }

    @Override
    public void rollBack(int mark) {
        ledger.rollBack(mark);
        forgetOverloads();
    }

    @Override
    public Checkpoint newCheckpoint() {
        settle();
        return new Checkpoint() {
            private final long[] saved = cells.clone();

            @Override
            public void save() {
                settle();
                copy(cells, saved);
            }

            @Override
            public void restore() {
                copy(saved, cells);
                forgetOverloads();
            }

            private void copy(long[] from, long[] to) {
                System.arraycopy(from, 0, to, 0, from.length);
                work += from.length / 16;
            }
        };
    }

    @Override
    public long work() {
        return work + search.work + (judge == null ? 0 : judge.work());
    }

    /** Brings every overloaded arc down to its capacity, giving up the flow that finds no other way. */
    private void settle() {
        for (int i = 0; i < overloads; i++) {
            int arc = overloaded[i];
            listed[arc] = false;
            int slot = network.slotAlong(arc, network.flow(arc));
            long excess = network.shed(arc, capacity(problem.componentOf(arc)));
            long lost = excess - send(network.origin(slot), network.target[slot], excess, deadEnd());
            if (lost > 0) {
                send(network.origin(slot), problem.source(), lost, PathSearch.NONE);
                send(problem.sink(), network.target[slot], lost, PathSearch.NONE);
                ledger.set(value, cells[value] - lost);
                ledger.set(knownMaximal, 1);
            }
        }
        overloads = 0;
    }

    private long augment(long limit) {
        long sent = 0;
        if (tree != null && cells[value] == 0) {
            for (long more = 1; more > 0 && sent < limit; sent += more) {
                more = tree.send(problem.source(), problem.sink(), limit - sent);
            }
        }
        return sent + send(problem.source(), problem.sink(), limit - sent, PathSearch.NONE);
    }

    private long send(int from, int to, long limit, int deadEnd) {
        cutStands = false;
        long left = from == to ? 0 : limit;
        while (left > 0 && search.find(from, to, deadEnd)) {
            left -= network.sendAlong(search.path, 0, search.length, left);
        }
        return limit - left;
    }

    /** Whether more capacity on an arc leaves the standing cut as it is. */
    private boolean spares(int arc) {
        boolean tailBefore = search.isBeforeCut(problem.tail(arc));
        return tailBefore == search.isBeforeCut(problem.head(arc)) || (!tailBefore && !problem.isUndirected(arc));
    }

    private int deadEnd() {
        return cells[sinkFills] == 1 && cells[value] == problem.demand() ? problem.sink() : PathSearch.NONE;
    }

    private boolean demandFillsSink() {
        long capacity = 0;
        for (int i = 0; i < problem.degree(problem.sink()); i++) {
            int end = problem.end(problem.sink(), i);
            if (problem.isExit(end)) {
                return false;
            }
            capacity = Problem.plus(capacity, capacity(problem.componentOf(end >> 1)));
        }
        return capacity == problem.demand();
    }

    private void forgetOverloads() {
        while (overloads > 0) {
            listed[overloaded[--overloads]] = false;
        }
        cutStands = false;
    }
}
