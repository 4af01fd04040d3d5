package org.flowrel.tilting.rows;

import java.util.Arrays;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Sampler;
import org.flowrel.tilting.draws.Batch;
import org.flowrel.tilting.shortages.ShortageDraws;
import org.jspecify.annotations.Nullable;

/** One thread's draws of states in any row. */
public final class RowStates {
    private final ScenarioSpace space;
    private final Batch batch;
    private final State state;
    private final long[] capacities;
    private long draws;

    public RowStates(ScenarioSpace space) {
        this.space = space;
        batch = new Batch(space.outline());
        state = new State(space.outline());
        capacities = new long[space.outline().componentCount()];
        Arrays.fill(capacities, Problem.UNLIMITED);
    }

    /**
     * A state in which a cut is short or nearly so, or one by the row's own laws if none is given. The next draw overwrites it.
     *
     * @param sampler of the outline: it serves the components that do not vary, at the cost of their outages alone
     */
    public State draw(
            int row, Problem problem, @Nullable ShortageDraws cut, Sampler.Workspace sampler, RandomStream random) {
        start(cut, random);
        sampler.draw(random, state);
        for (int i = state.size() - 1; i >= 0; i--) {
            if (space.varies(state.component(i))) {
                state.remove(i);
            }
        }
        for (int component : space.varyingAtRandom()) {
            Distribution law = problem.distribution(component);
            long capacity = law.quantile(law.lowest(), law.highest(), random.nextDouble());
            if (capacity < law.highest()) {
                state.add(component, capacity);
            }
        }
        complete();
        // A row's highest capacity may be below the outline's, and is then no outage.
        for (int i = state.size() - 1; i >= 0; i--) {
            if (state.capacity(i) >= problem.distribution(state.component(i)).highest()) {
                state.remove(i);
            }
        }
        state.setScenario(row);
        draws += space.varyingAtRandom().length + state.size();
        return state;
    }

    /** The capacities of a state in which nothing but a cut's own terms is degraded. */
    long[] drawAlone(ShortageDraws cut, RandomStream random) {
        start(cut, random);
        complete();
        return capacities();
    }

    /** Each component's capacity in the last state; {@link Problem#UNLIMITED} stands for the highest. */
    long[] capacities() {
        for (int i = 0; i < state.size(); i++) {
            capacities[state.component(i)] = state.capacity(i);
        }
        return capacities;
    }

    /** The same for a state that was drawn elsewhere, which then is the last. */
    public long[] capacities(State other) {
        forget();
        for (int i = 0; i < other.size(); i++) {
            state.add(other.component(i), other.capacity(i));
        }
        return capacities();
    }

    /** How many capacities were drawn so far. */
    long draws() {
        return draws;
    }

    private void start(@Nullable ShortageDraws cut, RandomStream random) {
        forget();
        batch.clear();
        if (cut != null) {
            cut.draw(random, batch);
        }
    }

    private void forget() {
        for (int i = 0; i < state.size(); i++) {
            capacities[state.component(i)] = Problem.UNLIMITED;
        }
        state.clear();
    }

    private void complete() {
        batch.complete(state);
        batch.copy(0, state);
    }
}
