package org.flowrel.scenarios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Failures;
import org.flowrel.api.spi.Offer;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Tally;
import org.flowrel.preparation.BlockSizes;
import org.flowrel.preparation.MassLine;
import org.flowrel.preparation.Pipeline;
import org.flowrel.preparation.ScenarioSolver;
import org.flowrel.tilting.rows.CutCatalogue;
import org.flowrel.tilting.rows.FailureSums;
import org.flowrel.tilting.rows.ScenarioSpace;

/**
 * The way for networks whose cuts are too many to list. Rows of like risk form a band, whose <em>worst case</em> has the
 * highest demands, the lowest capacities and the highest failure probabilities of all its rows. The usual estimator draws
 * failures of the worst case. Each is then eased into a state of one row, and counts if it still fails. A row fails only
 * where its worst case does, so nothing is lost, whatever the cuts.
 */
final class RowBands {
    /** Each band costs one estimator's preparation. */
    private static final int MOST_BANDS = 4;
    /** The risks within a band differ by at most this factor, but for the last band's. */
    private static final double SPAN = 30;
    /** The share of a band's draws that goes by weight alone, in case the cuts misjudge its rows. */
    private static final double BY_WEIGHT = 0.2;
    /** With a smaller share of the worst cases' failures left, a run to 1% would take hours. */
    private static final double LEAST_KEPT = 0.002;

    // A pilot run ends at the first of these: enough states to see the least share that is kept.
    private static final int PILOT_BLOCKS = 64;
    private static final int PILOT_STATES = 2048;

    private RowBands() {}

    /** The plan, unless the rows of a band differ so much that few of its worst case's failures are theirs. */
    static Optional<Plan> plan(ScenarioSpace space, CutCatalogue catalogue, Context rows) {
        List<int[]> bands = bands(space, catalogue);
        List<Plan> plans = new ArrayList<>();
        double worst = 0;
        double kept = 0;
        for (int[] members : bands) {
            Problem worstCase = space.worstCase(members);
            Plan ofWorst = Pipeline.plan(worstCase, Set.of(Offer.FAILURES), rows);
            Band band = new Band(
                    space, members, catalogue, worstCase, ofWorst.failures().orElseThrow(), rows);
            long block =
                    ofWorst.samples() ? ofWorst.blockSize() : BlockSizes.sizeFor(BlockSizes.looksPerState(worstCase));
            Band.Eased pilot = band.new Eased();
            List<Double> sums = pilot.explore(PILOT_BLOCKS * block, rows.newPilotStream());
            double samples = Math.max(1, sums.size());
            worst += band.weight * pilot.drawn / samples;
            kept += band.weight * pilot.kept / samples;
            double scale =
                    pilot.drawn > 0 ? pilot.drawn / samples : ofWorst.bounds().upper();
            Tally trial = new Tally();
            sums.forEach(sum -> trial.add(sum == 0 ? 0 : sum / scale));
            // What the worst case's estimator misses may all belong to the rows.
            double blindSpot = ofWorst.blindSpot() == 0
                    ? 0
                    : ofWorst.blindSpot() * (pilot.kept > 0 ? pilot.drawn / pilot.kept : 1);
            plans.add(FailureSums.plan(band, scale)
                    .within(new Bounds(0, ofWorst.bounds().upper()))
                    .withBlindSpot(blindSpot)
                    .withTrial(trial)
                    .withBlockSize(BlockSizes.sizeFor(
                            BlockSizes.looksPerSample(block) + (double) pilot.solver.work() / samples)));
        }
        if (rows.shouldStop() || kept < LEAST_KEPT * worst) {
            return Optional.empty();
        }
        List<LikeRows> kinds =
                bands.stream().map(members -> new LikeRows(space, members)).toList();
        return Optional.of(RowPlans.joinLabelled(space, kinds, plans, rows));
    }

    private static List<int[]> bands(ScenarioSpace space, CutCatalogue catalogue) {
        int[] worstFirst = Arrays.stream(space.rows())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -catalogue.risk(row)))
                .mapToInt(row -> row)
                .toArray();
        List<int[]> bands = new ArrayList<>();
        for (int from = 0, to; from < worstFirst.length; from = to) {
            double top = catalogue.risk(worstFirst[from]);
            double rest = Arrays.stream(worstFirst, from, worstFirst.length)
                    .mapToDouble(space.laws()::probability)
                    .sum();
            boolean isLast = bands.size() + 1 == MOST_BANDS || top * rest <= 2 * catalogue.meanRisk();
            to = from + 1;
            while (to < worstFirst.length && (isLast || SPAN * catalogue.risk(worstFirst[to]) >= top)) {
                to++;
            }
            bands.add(Arrays.copyOfRange(worstFirst, from, to));
        }
        return bands;
    }

    /** The failures of a band's rows, given that the scenario is one of them. */
    private static final class Band implements Failures {
        final double weight;

        private final ScenarioSpace space;
        private final int[] members;
        private final Problem worstCase;
        private final Failures ofWorstCase;
        private final Context context;
        private final double[] chances;
        private final MassLine line;

        Band(
                ScenarioSpace space,
                int[] members,
                CutCatalogue catalogue,
                Problem worstCase,
                Failures ofWorstCase,
                Context context) {
            this.space = space;
            this.members = members;
            this.worstCase = worstCase;
            this.ofWorstCase = ofWorstCase;
            this.context = context;
            weight = Arrays.stream(members)
                    .mapToDouble(space.laws()::probability)
                    .sum();
            double risk = Arrays.stream(members)
                    .mapToDouble(row -> space.laws().probability(row) * catalogue.risk(row))
                    .sum();
            chances = Arrays.stream(members)
                    .mapToDouble(row -> space.laws().probability(row)
                            * (risk == 0
                                    ? 1 / weight
                                    : BY_WEIGHT / weight + (1 - BY_WEIGHT) * catalogue.risk(row) / risk))
                    .toArray();
            line = new MassLine(chances);
        }

        @Override
        public Workspace open() {
            return new Eased();
        }

        @Override
        public double ceiling() {
            return ofWorstCase.ceiling() / BY_WEIGHT;
        }

        final class Eased implements Workspace {
            // The weights so far: of the worst case's failures, and of those that a row kept.
            double drawn;
            double kept;
            private int states;

            private final Workspace source = ofWorstCase.open();
            private final ScenarioSolver solver = ScenarioSolver.open(space.outline(), context);
            private final State state = new State(space.outline());
            private final int[] varying = space.laws().varying();
            private final long[] capacities = new long[space.outline().componentCount()];

            @Override
            public void draw(RandomStream random, Receiver receiver) {
                source.draw(random, (failed, weightInWorstCase) -> {
                    int place = line.at(random.nextDouble());
                    ease(failed, members[place], random);
                    drawn += weightInWorstCase;
                    states++;
                    if (!solver.meetsDemand(state)) {
                        double share =
                                weightInWorstCase * space.laws().probability(members[place]) / weight / chances[place];
                        kept += share;
                        receiver.accept(state, share);
                    }
                });
            }

            /** The weight that each sample of a pilot run kept. */
            List<Double> explore(long samples, RandomStream random) {
                List<Double> sums = new ArrayList<>();
                while (sums.size() < samples && states < PILOT_STATES && !context.shouldStop()) {
                    double[] sum = {0};
                    draw(random, (failed, share) -> sum[0] += share);
                    sums.add(sum[0]);
                }
                return sums;
            }

            /** What is down in the worst case stays down with the ratio of the two probabilities. All else works. */
            private void ease(State failed, int row, RandomStream random) {
                Problem problem = solver.enter(row);
                state.clear();
                state.setScenario(row);
                Arrays.stream(varying)
                        .forEach(each ->
                                capacities[each] = worstCase.distribution(each).highest());
                for (int i = 0; i < failed.size(); i++) {
                    capacities[failed.component(i)] = failed.capacity(i);
                    if (!space.varies(failed.component(i))) {
                        state.add(failed.component(i), failed.capacity(i));
                    }
                }
                for (int component : varying) {
                    Distribution law = problem.distribution(component);
                    long capacity = law.isContinuous() ? capacities[component] : law.highest();
                    if (capacities[component] == 0 && !law.isFixed()) {
                        boolean staysDown = random.nextDouble()
                                        * worstCase.distribution(component).mass(0, 0)
                                < law.mass(0, 0);
                        capacity = staysDown ? 0 : law.quantile(1, law.highest(), random.nextDouble());
                    }
                    if (capacity < law.highest()) {
                        state.add(component, capacity);
                    }
                }
            }
        }
    }
}
