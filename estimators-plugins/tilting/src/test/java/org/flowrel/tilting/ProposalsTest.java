package org.flowrel.tilting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Tally;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.MinimumCuts;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.pricing.ExponentialTilt;
import org.flowrel.cutsets.pricing.Resolution;
import org.flowrel.cutsets.pricing.Rounding;
import org.flowrel.testkit.Enumeration;
import org.flowrel.testkit.RandomNetworks;
import org.flowrel.testkit.TestContext;
import org.flowrel.tilting.diagram.CutDiagram;
import org.flowrel.tilting.diagram.CutWalk;
import org.flowrel.tilting.draws.Batch;
import org.flowrel.tilting.draws.Mixture;
import org.flowrel.tilting.draws.ProductTilt;
import org.flowrel.tilting.draws.Proposal;
import org.flowrel.tilting.shortages.CutList;
import org.flowrel.tilting.shortages.ShortageLaw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every proposal against enumeration: its density is a law, it draws by that law, and what it calls failed has failed. */
class ProposalsTest {
    private static final int DRAWS = 2000;

    private interface Maker {
        Optional<? extends Proposal> make(CutSpace space, List<Cut> cuts, RandomStream random);
    }

    @Test
    void aListOfCuts() {
        check((space, cuts, random) -> {
            CutList list = new CutList(space.problem());
            for (Cut cut : cuts) {
                Resolution steps = random.nextBoolean() ? Resolution.FINE : new Resolution(3, 3);
                Shortage shortage = space.price(cut).inSteps(steps, Rounding.WIDER);
                if (shortage.probability() > 0) {
                    list.add(ShortageLaw.withShoulder(shortage, 3 * random.nextDouble()), 1 + random.nextDouble());
                }
            }
            return Optional.of(list).filter(made -> made.size() > 0);
        });
    }

    /** The first link is in all twelve groups, which is more than a convolution has slots for. */
    @Test
    void aCutWithSurcharges() {
        Network.Builder network = Network.builder();
        IntStream.rangeClosed(1, 12).forEach(group -> network.group(new Group("g" + group, 0.02)));
        for (int link = 0; link < 5; link++) {
            int bit = link - 1;
            network.link(Link.between("e" + link, "s", "t")
                    .withCapacity(Capacity.of(1 + link))
                    .withFailureProbability(link < 2 ? 0.1 : 0)
                    .withGroups(IntStream.rangeClosed(1, 12)
                            .filter(group -> bit < 0 || (group >> bit & 1) == 1)
                            .mapToObj(group -> "g" + group)
                            .toList()));
        }
        Problem problem = Problem.of(network.build(), Question.flow("s", "t", 4));
        CutSpace space = CutSpace.ifUncertain(problem, TestContext.defaults()).orElseThrow();
        Shortage shortage = space.price(new MinimumCuts(space)
                .of(node -> node == space.problem().source())
                .get(0));
        CutList list = new CutList(problem);
        list.add(ShortageLaw.withShoulder(shortage, 1), 1);

        assertThat(shortage.terms().surcharges()).isPositive();
        check(new Mixture(problem, List.of(list), new double[] {1}), RandomStream.of(1, 0));
    }

    @Test
    void aDiagramOfSplicedAndWalkedCuts() {
        check((space, cuts, random) -> {
            double theta = 2.0 / (double) space.problem().demand();
            List<Cut> all = new ArrayList<>(cuts);
            all.addAll(new CutWalk(space, theta).wander(cuts, 5000, random, TestContext.defaults()));
            return CutDiagram.of(space, all, theta, 2 * theta, 10_000);
        });
    }

    @Test
    void aProductTilt() {
        check((space, cuts, random) -> {
            Map<Integer, ExponentialTilt> tilts = new HashMap<>();
            for (int component = 0; component < space.problem().componentCount(); component += 2) {
                tilts.put(
                        component,
                        space.laws()
                                .tilt(
                                        component,
                                        random.nextDouble()
                                                / (double) space.problem().demand()));
            }
            return Optional.of(new ProductTilt(space.problem(), tilts));
        });
    }

    @ParameterizedTest
    @CsvSource({"0, 0.004", "0.01, 0.004", "0.01, 1e-12", "0.3, 0.05"})
    void aContinuumIsTiltedAsItsStatesWouldBe(double failure, double theta) {
        Distribution law = Distribution.uniform(500, 1500, failure);
        double moment = 0;
        double loss = 0;
        for (long state = 0; state < law.states(); state++) {
            double lost = (double) (law.highest() - law.capacity(state));
            moment += law.probability(state) * Math.exp(theta * lost);
            loss += law.probability(state) * Math.exp(theta * lost) * lost;
        }
        ExponentialTilt tilt = new ExponentialTilt(law, Problem.UNLIMITED, theta);
        assertThat(tilt.logMoment()).isCloseTo(Math.log(moment), within(1e-8));
        assertThat(tilt.meanLoss()).isCloseTo(loss / moment, within(1.0));
        Tally drawn = new Tally();
        RandomStream random = RandomStream.of(1, 0);
        IntStream.range(0, 50_000).forEach(i -> drawn.add((double) tilt.loss(tilt.draw(random))));
        assertThat(drawn.mean()).isCloseTo(loss / moment, within(4 * Math.sqrt(drawn.variance()) + 1e-6));
    }

    private static void check(Maker maker) {
        int checked = 0;
        for (int seed = 0; seed < 200; seed++) {
            Problem problem = RandomNetworks.draw(seed).problem();
            FlowWorkspace solver = TestContext.defaults().openSolver(problem);
            if (solver.flowUpTo(problem.demand()) == problem.demand()) {
                CutSpace space = new CutSpace(problem, solver);
                RandomStream random = RandomStream.of(seed, 0);
                List<Cut> cuts = minimumCuts(space, solver, random);
                Optional<? extends Proposal> made = cuts.isEmpty() ? Optional.empty() : maker.make(space, cuts, random);
                made.ifPresent(proposal -> check(new Mixture(problem, List.of(proposal), new double[] {1}), random));
                checked += made.isPresent() ? 1 : 0;
            }
        }
        assertThat(checked).isGreaterThan(150);
    }

    private static void check(Mixture mixture, RandomStream random) {
        Problem problem = mixture.problem();
        Mixture.Draws draws = mixture.open(TestContext.defaults());
        Batch batch = new Batch(problem);
        State nothing = new State(problem);
        // The sum of the densities, and the mean number of outages under them.
        double[] sums = new double[2];
        Enumeration.forEachState(problem, (capacities, probability) -> {
            batch.clear();
            IntStream.range(0, capacities.length).forEach(component -> batch.set(component, capacities[component]));
            batch.complete(nothing);
            draws.evaluate(batch);
            sums[0] += probability * draws.density(0);
            sums[1] += probability * draws.density(0) * batch.start(1);
            if (batch.isKnownToFail(0)) {
                assertThat(Enumeration.maxFlow(problem, capacities))
                        .as("%s", problem)
                        .isLessThan(problem.demand());
            }
        });
        assertThat(sums[0]).as("%s", problem).isCloseTo(1, within(1e-9));
        Tally outages = new Tally();
        for (int i = 0; i < DRAWS; i++) {
            batch.clear();
            draws.draw(random, batch);
            outages.add(batch.start(1));
        }
        assertThat(outages.mean())
                .as("%s", problem)
                .isCloseTo(sums[1], within(4.5 * Math.sqrt(outages.variance()) + 5.0 / DRAWS));
    }

    private static List<Cut> minimumCuts(CutSpace space, FlowWorkspace solver, RandomStream random) {
        Problem problem = space.skeleton().whole();
        List<Cut> cuts = new ArrayList<>();
        for (int tries = 0; tries < 12; tries++) {
            int mark = solver.mark();
            IntStream.range(0, problem.componentCount())
                    .filter(component -> random.nextBoolean())
                    .forEach(component -> solver.setCapacity(
                            component, problem.distribution(component).lowest()));
            if (solver.flowUpTo(problem.demand()) < problem.demand()) {
                cuts.addAll(new MinimumCuts(space).of(solver));
            }
            solver.rollBack(mark);
        }
        return cuts;
    }
}
