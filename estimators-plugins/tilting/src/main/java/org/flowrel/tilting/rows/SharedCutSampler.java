package org.flowrel.tilting.rows;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Failures;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Sampler;
import org.flowrel.preparation.BlockSizes;
import org.flowrel.preparation.ScenarioSolver;
import org.flowrel.tilting.shortages.ShortageDraws;

/** Importance sampling of all rows at once: a row by its risk, and then states by that row's {@link RowMixture}. */
public final class SharedCutSampler {
    /**
     * The variance of a state within its row, over that between rows that are drawn by their risk, roughly. The best number of states for one row is the root of this times a row's cost in states.
     */
    private static final double VARIANCE_WITHIN_ROWS = 4;

    private static final int MOST_STATES_PER_SAMPLE = 16;

    private static final int PILOT_SAMPLES = 64;
    // What it costs, in looks at an arc, to work out a component's law in a row, and to draw from it.
    private static final int LOOKS_PER_LAW = 20;
    private static final int LOOKS_PER_DRAW = 6;

    private final ScenarioSpace space;
    private final CutCatalogue catalogue;
    private final Context context;
    private final RowChoice choice;
    /** A row's mixture is made when the row is first drawn. It is the same on any thread, so a race does no harm. */
    private final AtomicReferenceArray<RowMixture> mixtures;

    /** The bytes left for keeping them. */
    private final AtomicLong room;

    public SharedCutSampler(ScenarioSpace space, CutCatalogue catalogue, Context context) {
        this.space = space;
        this.catalogue = catalogue;
        this.context = context;
        this.choice = RowChoice.byRisk(space, catalogue::concern);
        mixtures = new AtomicReferenceArray<>(space.laws().count());
        room = new AtomicLong(context.memory() / 4);
    }

    public Plan plan() {
        double scale = catalogue.meanRisk() > 0 ? Math.max(catalogue.meanRisk(), Double.MIN_NORMAL * ceiling()) : 1;
        Draws pilot = new Draws(1);
        RandomStream random = context.newPilotStream();
        for (int i = 0; i < PILOT_SAMPLES && !context.shouldStop(); i++) {
            pilot.draw(random, (state, weight) -> {});
        }
        double perRow = 1
                + (double) (pilot.rowWork + pilot.tableWork) / PILOT_SAMPLES
                + LOOKS_PER_LAW * space.laws().varying().length;
        double perState = 1 + (pilot.ownWork() + (double) (pilot.solver.work() - pilot.rowWork)) / PILOT_SAMPLES;
        int count =
                (int) Math.min(MOST_STATES_PER_SAMPLE, Math.ceil(Math.sqrt(VARIANCE_WITHIN_ROWS * perRow / perState)));
        Failures failures = () -> new Draws(count);
        return FailureSums.plan(failures.withCeiling(ceiling()), scale)
                .withOwnWork(count * pilot.ownWork() / PILOT_SAMPLES)
                .withBlockSize(BlockSizes.sizeFor(perRow + count * perState));
    }

    private double ceiling() {
        return choice.greatestWeight() / RowMixture.LEAST_DEFENSIVE_SHARE;
    }

    private RowMixture mixture(int row) {
        RowMixture mixture = mixtures.get(row);
        if (mixture == null) {
            mixture = catalogue.mixture(row);
            if (room.addAndGet(-mixture.memory()) > 0) {
                mixtures.set(row, mixture);
            }
        }
        return mixture;
    }

    private final class Draws implements Failures.Workspace {
        private final ScenarioSolver solver = ScenarioSolver.open(space.outline(), context);
        private final RowStates states = new RowStates(space);
        private final Sampler.Workspace sampler = context.openSampler(space.outline());
        private long densityWork;
        private long rowWork;
        private long tableWork;
        private final int count;

        /** @param count the states that a sample draws in its row */
        Draws(int count) {
            this.count = count;
        }

        @Override
        public void draw(RandomStream random, Failures.Receiver receiver) {
            int row = choice.draw(random);
            long before = solver.work();
            Problem problem = solver.enter(row);
            rowWork += solver.work() - before;
            RowMixture mixture = mixture(row);
            RowMixture.Part last = null;
            ShortageDraws draws = null;
            for (int i = 0; i < count; i++) {
                RowMixture.Part part = mixture.at((i + random.nextDouble()) / count);
                if (!Objects.equals(part, last)) {
                    last = part;
                    draws = part == null ? null : part.shared().draws();
                    tableWork += part == null || !space.varies(part.cut().terms())
                            ? 0
                            : part.drawn().work();
                }
                State state = states.draw(row, problem, draws, sampler, random);
                long[] capacities = states.capacities();
                if ((part != null && part.cut().isShortIn(capacities)) || !solver.meetsDemand(state)) {
                    densityWork += mixture.work();
                    receiver.accept(state, choice.weight(row) / (count * mixture.density(capacities)));
                }
            }
        }

        double ownWork() {
            return (double) (densityWork + LOOKS_PER_DRAW * states.draws());
        }
    }
}
