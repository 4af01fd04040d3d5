package org.flowrel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.model.Supply;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.census.Census;
import org.flowrel.preparation.Variants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CensusTest {
    private static Optional<Census> census(Problem problem) {
        TestContext context = TestContext.defaults();
        return CutSpace.ifUncertain(problem, context).map(space -> Census.take(space, Long.MAX_VALUE, context));
    }

    /** With the outages of some components made rare, there is much to contract. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-5})
    void itsBoundsHoldAndACompleteListLeavesOutNoMoreThanItSays(double rarer) {
        int complete = 0;
        int hiding = 0;
        for (int seed = 0; seed < 400; seed++) {
            RandomStream random = RandomStream.of(seed, 0);
            Problem problem = Variants.withLaws(
                    RandomNetworks.draw(seed).problem(),
                    (component, law) -> law.states() == 2 && random.nextInt(4) > 0
                            ? Distribution.twoState(law.highest(), rarer * law.probability(0))
                            : law);
            Optional<Census> taken = census(problem);
            if (taken.isEmpty()) {
                continue;
            }
            Census census = taken.get();
            double[] failing = {0};
            double[] unlisted = {0};
            Enumeration.forEachState(problem, (capacities, mass) -> {
                boolean fails = Enumeration.maxFlow(problem, capacities) < problem.demand();
                boolean isListed = census.cuts().stream().anyMatch(cut -> cut.isShortIn(capacities));
                assertThat(fails || !isListed)
                        .as("a short cut is a failure in %s", problem)
                        .isTrue();
                failing[0] += fails ? mass : 0;
                unlisted[0] += fails && !isListed ? mass : 0;
            });

            assertThat(failing[0])
                    .as("seed %d", seed)
                    .isBetween(census.bounds().lower(), census.bounds().upper() * (1 + 1e-12));
            if (census.isComplete()) {
                assertThat(unlisted[0]).as("seed %d", seed).isLessThanOrEqualTo(census.hidden() * (1 + 1e-9));
                complete++;
                hiding += unlisted[0] > 0 ? 1 : 0;
            }
        }
        assertThat(complete).isGreaterThan(250);
        assertThat(hiding > 0).isEqualTo(rarer < 1);
    }

    /** Hubs on a ring with chords, and a town on ten feeders of which the first four share a duct. It needs three. */
    private static Network.Builder townBehindABackbone(int backbone) {
        Network.Builder network = Network.builder()
                .supply(new Supply("plant", "h0", Capacity.of(1000), 0.0))
                .group(new Group("duct", 1e-3));
        for (int hub = 0; hub < 40; hub++) {
            network.node(Node.of("h" + hub).withDemand(BigDecimal.ONE));
        }
        network.node(Node.of("east").withDemand(BigDecimal.valueOf(2)))
                .node(Node.of("west").withDemand(BigDecimal.ONE));
        for (int hub = 0; hub < 40; hub++) {
            for (int stride : new int[] {1, 3, 9, 14}) {
                network.link("h" + hub, "h" + (hub + stride) % 40, backbone, 1e-4);
            }
        }
        for (int feeder = 0; feeder < 10; feeder++) {
            network.link(Link.between("f" + feeder, "h" + 4 * feeder, feeder % 2 == 0 ? "east" : "west")
                    .withCapacity(Capacity.of(1))
                    .withFailureProbability(0.03)
                    .withGroups(feeder < 4 ? List.of("duct") : List.of()));
        }
        return network.link("east", "west", 50, 0);
    }

    private static double fewerThanThreeOf(int count) {
        return Math.pow(0.03, count)
                + count * Math.pow(0.03, count - 1) * 0.97
                + count * (count - 1) / 2.0 * Math.pow(0.03, count - 2) * 0.97 * 0.97;
    }

    @Test
    void oneCutStandsForEveryStateOfItsGroupsAndGivesTheAnswer() {
        double truth = 1e-3 * fewerThanThreeOf(6) + 0.999 * fewerThanThreeOf(10);

        Census census = census(Problem.of(townBehindABackbone(100).build(), Question.adequacy()))
                .orElseThrow();

        assertThat(census.isComplete()).isTrue();
        assertThat(census.bounds().lower()).isCloseTo(truth, withinPercentage(1e-3));
        assertThat(census.bounds().upper()).isCloseTo(truth, withinPercentage(1e-3));
    }

    @Test
    void aPocketIsListedThoughNoLinkCouldCarryTheWholeDemand() {
        double truth = 1e-3 * fewerThanThreeOf(6) + 0.999 * fewerThanThreeOf(10);

        Census census = census(Problem.of(townBehindABackbone(20).build(), Question.adequacy()))
                .orElseThrow();

        assertThat(census.isComplete()).isFalse();
        assertThat(census.cuts().get(0).probability()).isCloseTo(truth, withinPercentage(1e-3));
    }

    /** Every way into the first relay shares a duct, so the cut through the two relays stands for that duct too. */
    @Test
    void aGroupOfAllTheWaysIntoANodeGuardsIt() {
        Network.Builder network = Network.builder().group(new Group("duct", 0.01));
        for (String relay : List.of("a", "b")) {
            network.node(Node.of(relay).withFailureProbability(0.1));
            for (int way = 0; way < 2; way++) {
                network.link(Link.between(relay + way, "s", relay)
                        .withDirected(true)
                        .withCapacity(Capacity.of(1))
                        .withFailureProbability(1e-3)
                        .withGroups(relay.equals("a") ? List.of("duct") : List.of()));
            }
            network.link(Link.between(relay + "t", relay, "t")
                    .withDirected(true)
                    .withCapacity(Capacity.of(1))
                    .withFailureProbability(1e-3));
        }

        Census census =
                census(Problem.of(network.build(), Question.reach("s", "t"))).orElseThrow();

        assertThat(census.cuts())
                .anySatisfy(
                        cut -> assertThat(cut.probability()).isCloseTo((1 - 0.99 * 0.9) * 0.1, withinPercentage(1e-9)));
    }

    /** The corners fail with q² each, and nothing else comes near. */
    @Test
    void aMeshGetsAnUpperBoundThoughItsCutsAreCountless() {
        Network.Builder mesh = Network.builder();
        for (int a = 0; a < 12; a++) {
            for (int b = 0; b < 11; b++) {
                mesh.link(a + "-" + b, a + "-" + (b + 1), 1, 1e-4).link(b + "-" + a, (b + 1) + "-" + a, 1, 1e-4);
            }
        }

        Bounds bounds = census(Problem.of(mesh.build(), Question.allTerminals()))
                .orElseThrow()
                .bounds();

        assertThat(bounds.upper()).isBetween(4e-8, 8e-8);
    }
}
