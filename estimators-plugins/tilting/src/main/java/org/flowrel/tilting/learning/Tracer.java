package org.flowrel.tilting.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.MinimumCuts;
import org.flowrel.cutsets.Shortage;

/**
 * Traces a failed state to the likely cuts behind it, for one thread. It takes the state's minimum cut, mends the
 * outages that the cut can do without, the rarest first, and starts again until there is nothing left to mend. Whatever is
 * not degraded, or is mended, has its {@linkplain UsualState usual} capacity.
 */
final class Tracer {
    private static final int MOST_TURNS = 6;

    private final CutSpace space;
    private final Problem problem;
    private final UsualState usual;
    private final FlowWorkspace solver;
    private final MinimumCuts minimumCuts;
    private final RandomStream random;

    /** The components that are not at their usual capacity. */
    private final State state;

    /** Every component's, in that state. */
    private final long[] capacities;

    private final Map<Long, Shortage> found = new LinkedHashMap<>();
    private long work;

    /** The solver is at the usual state. */
    Tracer(CutSpace space, UsualState usual, FlowWorkspace solver, RandomStream random) {
        this.space = space;
        this.usual = usual;
        this.solver = solver;
        this.random = random;
        problem = space.problem();
        minimumCuts = new MinimumCuts(space);
        state = new State(problem);
        capacities = new long[problem.componentCount()];
        Arrays.setAll(capacities, usual::capacity);
    }

    /** Starts a new state, in which everything is as usual. */
    void clear() {
        for (int i = 0; i < state.size(); i++) {
            capacities[state.component(i)] = usual.capacity(state.component(i));
        }
        state.clear();
    }

    /** Starts with a state that was drawn, in which whatever is not listed is at its highest. */
    void start(Outages drawn) {
        clear();
        usual.belowHighest()
                .forEach(each -> capacities[each] = problem.distribution(each).highest());
        for (int i = 0; i < drawn.size(); i++) {
            capacities[drawn.components()[i]] = drawn.capacities()[i];
        }
        IntStream.concat(usual.belowHighest(), Arrays.stream(drawn.components()))
                .distinct()
                .filter(each -> capacities[each] != usual.capacity(each))
                .forEach(each -> state.add(each, capacities[each]));
        work += 8L * state.size();
    }

    /** Lowers a component, unless it is degraded already. */
    void degrade(int component, long capacity) {
        if (!isDegraded(component) && capacity < capacities[component]) {
            capacities[component] = capacity;
            state.add(component, capacity);
        }
    }

    boolean isDegraded(int component) {
        work += 4;
        return capacities[component] != usual.capacity(component);
    }

    /** Lowers a component to its worst. */
    void fail(int component) {
        degrade(component, problem.distribution(component).lowest());
    }

    /** Takes a state that was only lowered. */
    boolean fails() {
        work += 10;
        return !solver.meetsDemand(state);
    }

    /** Traces the state, which is then used up. Returns its own minimum cuts: none if it works. */
    List<Shortage> trace() {
        List<Shortage> own = shortages(problem.demand());
        List<Shortage> latest = own;
        for (int turn = 1; turn < MOST_TURNS && mend(latest); turn++) {
            latest = shortages(problem.demand());
        }
        if (!own.isEmpty() && !space.hasOutlets() && state.size() > 1) {
            // With one outage mended, the state may have a bottleneck that any of several outages would make short.
            int mended = random.nextInt(state.size());
            capacities[state.component(mended)] = usual.capacity(state.component(mended));
            state.remove(mended);
            shortages(Math.min(2 * problem.demand(), Problem.UNLIMITED - 1));
        }
        return own;
    }

    /** Notes a cut that was found in another way. */
    Shortage note(Cut cut) {
        Shortage shortage = found.get(cut.key());
        if (shortage == null) {
            shortage = space.price(cut);
            work += shortage.work();
            found.put(cut.key(), shortage);
        }
        return shortage;
    }

    /** The cuts met since the last call. */
    List<Shortage> takeFound() {
        List<Shortage> taken = List.copyOf(found.values());
        found.clear();
        return taken;
    }

    /** The work done so far, the solver's included, counted in looks at an arc. */
    long work() {
        return work + solver.work() + minimumCuts.work();
    }

    /** The minimum cuts of the state, if its flow is below a limit. */
    private List<Shortage> shortages(long limit) {
        int mark = solver.mark();
        for (int i = 0; i < state.size(); i++) {
            solver.setCapacity(state.component(i), state.capacity(i));
        }
        List<Cut> cuts = solver.flowUpTo(limit) < limit ? minimumCuts.of(solver) : List.of();
        solver.rollBack(mark);
        return cuts.stream().map(this::note).toList();
    }

    /** Keeps only the outages that some cut needs to stay short, and returns whether that changed a cut's. */
    private boolean mend(List<Shortage> shortages) {
        List<Loss> needed = new ArrayList<>();
        int before = state.size();
        shortages.forEach(shortage -> needed.addAll(neededBy(shortage)));
        clear();
        needed.forEach(loss -> degrade(loss.component(), loss.capacity()));
        return state.size() > 0 && state.size() < before;
    }

    /** The amount is what mending it gives back to the cut, at most. */
    private record Loss(int component, long capacity, long amount, double rarityPerUnit) {}

    private List<Loss> neededBy(Shortage shortage) {
        if (!shortage.isShortIn(capacities)) {
            return List.of();
        }
        List<Loss> losses = new ArrayList<>();
        double excess = (double) -shortage.fatal();
        for (int i = 0; i < shortage.size(); i++) {
            int component = shortage.component(i);
            long capacity = Math.min(capacities[component], usual.capacity(component));
            excess += (double) shortage.loss(i, capacity);
            long amount = shortage.terms().isGuard(i)
                    ? (capacity == 0 ? shortage.exposedLoss(i) : 0)
                    : shortage.loss(i, capacity) - shortage.loss(i, usual.capacity(component));
            if (amount > 0) {
                // Some chance in the order leads to other cuts each time.
                double rarity = -Math.log(shortage.distribution(i).mass(0, capacity)) * (0.5 + random.nextDouble());
                losses.add(new Loss(component, capacity, amount, rarity / (double) amount));
            }
        }
        work += 2L * shortage.size() + (shortage.terms().hasGuards() ? 30L + shortage.size() : 30L) * losses.size();
        losses.sort(Comparator.comparingDouble(loss -> -loss.rarityPerUnit()));
        List<Loss> needed = new ArrayList<>();
        for (Loss loss : losses) {
            capacities[loss.component()] = usual.capacity(loss.component());
            if (shortage.terms().hasGuards() ? shortage.isShortIn(capacities) : (double) loss.amount() <= excess) {
                excess -= (double) loss.amount();
            } else {
                capacities[loss.component()] = loss.capacity();
                needed.add(loss);
            }
        }
        losses.forEach(loss -> capacities[loss.component()] = loss.capacity());
        return needed;
    }
}
