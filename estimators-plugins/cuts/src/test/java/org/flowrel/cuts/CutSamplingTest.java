package org.flowrel.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Goal;
import org.flowrel.testkit.Enumeration;
import org.flowrel.testkit.EstimatorContract;
import org.flowrel.testkit.PaperNetworks;
import org.flowrel.testkit.TestContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutSamplingTest extends EstimatorContract {
    @Override
    protected Estimator estimator() {
        return new CutSampling();
    }

    @ParameterizedTest
    @CsvSource({"0.05, 2.946514920076e-4", "0.01, 2.061891098334e-6", "1e-6, 2.000006000018e-18"})
    void needsNoMoreSamplesAsFailureGetsRarer(double failureProbability, double truth) {
        Problem problem = Problem.of(PaperNetworks.dodecahedron(failureProbability), Question.reach("1", "20"));
        Estimate estimate = TestContext.defaults().withGoal(Goal.DEFAULT).estimate(estimator(), problem, 20_000);
        assertThat(estimate.value()).isCloseTo(truth, within(4 * estimate.standardError()));
        assertThat(estimate.relativeError()).isLessThan(0.01);
        assertThat(estimate.warnings()).isEmpty();
    }

    /**
     * With capacities uniform on 100..200, the six links at the terminals decide: at demand 200 any two of a terminal's
     * three must fail (6q²), since the two that one failure leaves always just suffice; at 300, any one (6q / 2).
     */
    @ParameterizedTest
    @CsvSource({"100, 2e-18", "150, 3e-12", "200, 6e-12", "250, 7.5e-7", "300, 3e-6"})
    void resolvesContinuousCapacitiesThatTieWithTheDemand(int demand, double leadingTerm) {
        Capacity uniform = new Capacity.Uniform(BigDecimal.valueOf(100), BigDecimal.valueOf(200));
        Network network = PaperNetworks.dodecahedron(1e-6).mapLinks(link -> link.withCapacity(uniform));
        Problem problem = Problem.of(network, Question.flow("1", "20", demand));
        Estimate estimate = TestContext.defaults().withGoal(Goal.DEFAULT).estimate(estimator(), problem, 10_000);
        assertThat(estimate.value()).isCloseTo(leadingTerm, within(4 * estimate.standardError()));
        assertThat(estimate.relativeError()).isLessThan(0.02);
    }

    /** Either terminal's 29 links must all fail; cuts of three times as many links must not seem likelier. */
    @Test
    void ranksCutsOfManyEqualLinksRightly() {
        Network.Builder complete = Network.builder();
        for (int pair = 0; pair < 30 * 30; pair++) {
            if (pair / 30 < pair % 30) {
                complete.link("" + pair / 30, "" + pair % 30, 1, 0.5);
            }
        }
        Problem problem = Problem.of(complete.build(), Question.reach("0", "1"));
        Estimate estimate = TestContext.defaults().withGoal(Goal.DEFAULT).estimate(estimator(), problem, 2000);
        assertThat(estimate.value()).isCloseTo(Math.pow(2, -28), withinPercentage(5));
    }

    /** The two last links never fail by themselves, and just carry the demand: so their duct is all that matters. */
    @Test
    void linksIntoTheSinkKeepTheirGroups() {
        Network.Builder network = Network.builder().group(new Group("duct", 1e-9));
        for (String way : List.of("a", "b")) {
            network.link("s", way, 10, 1e-6).link("s", way, 10, 1e-6);
            network.link(Link.between(way + "-t", way, "t")
                    .withCapacity(Capacity.of(5))
                    .withFailureProbability(0.0)
                    .withGroups(List.of("duct")));
        }

        assertHolds(Problem.of(network.build(), Question.flow("s", "t", 10)));
    }

    @Test
    void aNodeThatIsAlwaysDownBiasesNothing() {
        Network.Builder network = Network.builder().node(Node.of("dead").withFailureProbability(1.0));
        for (String way : List.of("a", "b", "dead")) {
            network.link("s", way, 1, 1e-3).link(way, "t", 1, 1e-3);
        }

        assertHolds(Problem.of(network.build(), Question.reach("s", "t")));
    }

    private void assertHolds(Problem problem) {
        double truth = Enumeration.unreliability(problem);
        Estimate estimate = TestContext.defaults().withGoal(Goal.DEFAULT).estimate(estimator(), problem, 10_000);

        assertThat(truth).isBetween(estimate.bounds().lower(), estimate.bounds().upper());
        assertThat(estimate.value()).isCloseTo(truth, withinPercentage(2));
    }

    @Test
    void warnsWhereItsSearchIsCutShort() {
        Problem problem = Problem.of(PaperNetworks.dodecahedron(0.3), Question.allTerminals());
        TestContext context = TestContext.defaults().withGoal(Goal.DEFAULT).withEffort(20_000);
        assertThat(estimator().prepare(problem, context).warnings())
                .singleElement()
                .asString()
                .contains("too low");
    }
}
