package org.flowrel.incremental;

import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;

/**
 * Decides sampled states against one flow of the demand at the highest capacities, which it keeps to itself. All is
 * undone after each state, so it may use whatever earlier ones taught it.
 *
 * <p>A degraded component is left at its highest capacity until the flow touches it. So a state costs what failed near
 * the flow, and next to nothing for the rest.
 */
final class SampleJudge {
    /** A state with more degraded components is unlikely to match a remembered flow or cut. */
    private static final int FEW = 32;
    /** With more than one component in so many degraded, detours would keep running into them. */
    private static final int DENSE = 8;

    private final Problem problem;
    private final Ledger ledger;
    private final ResidualNetwork network;
    private final PathSearch search;
    private final Detours detours;
    private final KnownFlows knownFlows;
    private final KnownCuts knownCuts;
    private final int deadEnd;
    private final int[] componentOfSlot;
    private final boolean[] carriesFlow;
    private final boolean[] studied;

    /** For each component that is degraded but not yet lowered, its place in the state, from 1; and else 0. */
    private final int[] waiting;

    private final int[] overloaded;
    private final long[] overloadedTo;
    private int overloads;
    private long work;

    /** Copies a flow. The dead end is a node that no detour can enter, or {@link PathSearch#NONE}. */
    SampleJudge(Problem problem, ResidualNetwork flow, int deadEnd) {
        this.problem = problem;
        this.deadEnd = deadEnd;
        ledger = new Ledger(2 * problem.arcCount());
        network = new ResidualNetwork(flow, ledger);
        search = new PathSearch(network);
        detours = new Detours(network, search);
        knownFlows = new KnownFlows(problem);
        knownCuts = new KnownCuts(problem);
        componentOfSlot = new int[2 * problem.arcCount()];
        carriesFlow = new boolean[problem.componentCount()];
        studied = new boolean[problem.componentCount()];
        waiting = new int[problem.componentCount()];
        overloaded = new int[problem.arcCount()];
        overloadedTo = new long[problem.arcCount()];
        for (int arc = 0; arc < problem.arcCount(); arc++) {
            componentOfSlot[network.slotAlong(arc, 1)] = problem.componentOf(arc);
            componentOfSlot[network.slotAlong(arc, -1)] = problem.componentOf(arc);
            carriesFlow[problem.componentOf(arc)] |= network.flow(arc) != 0;
        }
        knownFlows.offer(network);
    }

    boolean meetsDemand(State state) {
        work += state.size() + 1;
        if (state.size() > FEW) {
            return repairs(state);
        }
        return knownFlows.anySurvives(state) || (!knownCuts.anyIsShort(state) && repairs(state));
    }

    long work() {
        return work + search.work + detours.work;
    }

    private boolean repairs(State state) {
        for (int i = 0; i < state.size(); i++) {
            waiting[state.component(i)] = i + 1;
            if (carriesFlow[state.component(i)] && !studied[state.component(i)]) {
                study(state.component(i));
            }
        }
        int mark = ledger.mark();
        boolean dense = state.size() > problem.componentCount() / DENSE;
        overloads = 0;
        for (int i = 0; i < state.size(); i++) {
            if (dense || carriesFlow[state.component(i)]) {
                lower(state.component(i), state);
            }
        }
        boolean met = true;
        for (int i = 0; i < overloads && met; i++) {
            int before = ledger.changes();
            met = reroutes(overloaded[i], overloadedTo[i]);
            // Changes come in pairs, one for each direction of an arc.
            for (int change = before, end = ledger.changes(); change < end && met && !dense; change += 2) {
                if (waiting[componentOfSlot[ledger.changed(change)]] != 0) {
                    lower(componentOfSlot[ledger.changed(change)], state);
                }
            }
        }
        learn(state, met);
        ledger.rollBack(mark);
        for (int i = 0; i < state.size(); i++) {
            waiting[state.component(i)] = 0;
        }
        return met;
    }

    private void lower(int component, State state) {
        long capacity = state.capacity(waiting[component] - 1);
        waiting[component] = 0;
        for (int k = 0; k < problem.arcCount(component); k++) {
            int arc = problem.arc(component, k);
            work += ResidualNetwork.UPKEEP;
            if (!network.resize(arc, capacity)) {
                overloaded[overloads] = arc;
                overloadedTo[overloads++] = capacity;
            }
        }
    }

    private boolean reroutes(int arc, long capacity) {
        int slot = network.slotAlong(arc, network.flow(arc));
        long excess = network.shed(arc, capacity);
        return excess == 0 || detours.reroute(slot, excess, deadEnd);
    }

    /** Learns the detours for a component's loss alone: those first found among other losses rarely fit again. */
    private void study(int component) {
        studied[component] = true;
        int mark = ledger.mark();
        long lowest = problem.distribution(component).lowest();
        for (int k = 0; k < problem.arcCount(component); k++) {
            if (!reroutes(problem.arc(component, k), lowest)) {
                break;
            }
        }
        ledger.rollBack(mark);
    }

    private void learn(State state, boolean met) {
        if (state.size() <= FEW && met) {
            knownFlows.offer(network);
        } else if (state.size() <= FEW) {
            knownCuts.offer(state, search);
        }
    }
}
