package org.flowrel.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flowrel.engine.Fixtures.CRUDE;
import static org.flowrel.engine.Fixtures.DEMAND_50;
import static org.flowrel.engine.Fixtures.FISHMAN;
import static org.flowrel.engine.Fixtures.FLOWREL;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Option;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.Reducer;
import org.flowrel.engine.Fixtures.Scripted;
import org.flowrel.testkit.Enumeration;
import org.junit.jupiter.api.Test;

class EstimateTest {
    private static final Option<Double> ANSWER = Option.decimal("answer", 0.5, 0, 1, "What to answer.");
    private static final Network SERIES =
            Network.builder().link("s", "a", 1, 0.1).link("a", "t", 1, 0.2).build();
    private static final Question S_TO_T = Question.reach("s", "t");

    @Test
    void aDemandAboveTheMaximumFlowIsAnAnswer() {
        Result<Estimate> result = FLOWREL.estimate(FISHMAN, Question.flow("1", "10", 71.5), CRUDE);
        assertThat(result.answer()).isEqualTo(Estimate.exactly(1, 0.95));
        assertThat(result.stoppedBy()).isEqualTo(StoppedBy.EXACT);
        assertThat(result.notes()).singleElement().asString().contains("maximum flow is 71,", "71.5");
    }

    @Test
    void whatIsCutOffIsNamed() {
        Network halves =
                Network.builder().link("a", "b", 1, 0.1).link("c", "d", 1, 0.1).build();
        assertThat(FLOWREL.estimate(halves, Question.allTerminals(), CRUDE)
                        .notes()
                        .get(0))
                .endsWith("no path to c, d.");
        assertThat(FLOWREL.estimate(halves, Question.terminals("a", "a", "d"), CRUDE)
                        .notes()
                        .get(0))
                .endsWith("no path to d.");
        assertThat(FLOWREL.estimate(halves, Question.reach("a", "c"), CRUDE)
                        .notes()
                        .get(0))
                .endsWith("no path to c.");
    }

    @Test
    void anEstimatorThatDoesNotApplyNamesThoseThatDo() {
        Flowrel flowrel = Fixtures.with(enumerator(Integer.MAX_VALUE));
        assertThatThrownBy(() -> flowrel.estimate(SERIES, S_TO_T, Settings.DEFAULT.withEstimator("enumerator")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("enumerator does not apply", "needs more components", "crude");
    }

    @Test
    void whatAReducerSolvesIsPutInSeriesUnlessThatIsDeclined() {
        Settings settings = Settings.DEFAULT.withEstimator("enumerator");
        Flowrel accepting = Fixtures.with(enumerator(1), new DropsFirstLink());
        Flowrel objecting = Fixtures.with(enumerator(2), new DropsFirstLink());
        Result<Estimate> reduced = accepting.estimate(SERIES, S_TO_T, settings);
        assertThat(reduced.answer().value()).isCloseTo(0.28, within(1e-15));
        assertThat(reduced.notes()).singleElement().asString().contains("from 2 components to 1");
        for (Result<Estimate> whole : List.of(
                accepting.estimate(SERIES, S_TO_T, settings.withReductions(false)),
                objecting.estimate(SERIES, S_TO_T, settings))) {
            assertThat(whole.answer().value()).isCloseTo(0.28, within(1e-15));
            assertThat(whole.notes()).isEmpty();
        }
    }

    @Test
    void aMissingPluginMattersOnlyToWhoeverNeedsIt() {
        Flowrel flowrel = Fixtures.without("doulliez-jamoulle");
        assertThat(flowrel.estimate(FISHMAN, DEMAND_50, CRUDE).notes()).isEmpty();
        assertThatThrownBy(() -> flowrel.estimate(FISHMAN, DEMAND_50, Settings.DEFAULT.withEstimator("stratified")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("decomposer", "doulliez-jamoulle");
    }

    @Test
    void anotherPluginStandsInForAMissingDefaultButNotForOneAskedFor() {
        Flowrel flowrel = Fixtures.without("incremental", "auto");
        Result<Estimate> result = flowrel.estimate(SERIES, S_TO_T);
        assertThat(result.solver()).isEqualTo("dinic");
        assertThat(result.method()).isEqualTo("stratified-recursive");
        assertThat(result.notes()).anyMatch(note -> note.contains("incremental, is not installed, so dinic"));
        assertThatThrownBy(() -> flowrel.estimate(SERIES, S_TO_T, CRUDE.withSolver("incremental")))
                .hasMessageStartingWith("Unknown solver 'incremental'");
    }

    @Test
    void optionsGoToThePluginsThatDeclareThem() {
        Scripted told = new Scripted(
                "told", (problem, context) -> Plan.exact(context.options().get(ANSWER))) {
            @Override
            public List<Option<?>> options() {
                return List.of(ANSWER);
            }
        };
        Scripted boss = new Scripted(
                "boss", (problem, context) -> told.prepare(problem, context).delegatedTo("told")) {
            @Override
            public boolean delegates() {
                return true;
            }
        };
        Flowrel flowrel = Fixtures.with(told, boss);
        Settings bare = Settings.DEFAULT.withOption("answer", "0.25");
        Settings both = Settings.DEFAULT.withOption("told.answer", "0.75").withOption("answer", "0.25");
        Settings qualified = Settings.DEFAULT.withOption("told.answer", "0.75");

        assertThat(flowrel.estimate(SERIES, S_TO_T, bare.withEstimator("told"))
                        .answer()
                        .value())
                .isEqualTo(0.25);
        assertThat(flowrel.estimate(SERIES, S_TO_T, both.withEstimator("told"))
                        .answer()
                        .value())
                .isEqualTo(0.75);
        Result<Estimate> delegated = flowrel.estimate(SERIES, S_TO_T, qualified.withEstimator("boss"));
        assertThat(delegated.answer().value()).isEqualTo(0.75);
        assertThat(delegated.chosen()).contains("told");

        assertThatThrownBy(() -> flowrel.estimate(SERIES, S_TO_T, bare.withEstimator("boss")))
                .hasMessageContaining("told.answer");
        assertThatThrownBy(() -> flowrel.estimate(SERIES, S_TO_T, qualified.withEstimator("crude")))
                .hasMessageStartingWith("Unknown option 'told.answer'");
        assertThatThrownBy(() -> flowrel.estimate(
                        SERIES, S_TO_T, bare.withEstimator("told").withOption("answer", "2")))
                .hasMessageStartingWith("Option answer: '2' is not");
    }

    @Test
    void theInputHashFollowsTheContent() {
        String hash = new Job(SERIES, S_TO_T, null, Settings.DEFAULT).inputHash();
        assertThat(new Job(SERIES.mapLinks(link -> link), S_TO_T, null, CRUDE).inputHash())
                .isEqualTo(hash);
        assertThat(List.of(
                        hash,
                        new Job(SERIES.withFailureProbability(0.1), S_TO_T, null, CRUDE).inputHash(),
                        new Job(SERIES, Question.reach("t", "s"), null, CRUDE).inputHash(),
                        new Job(SERIES, Question.terminals("s", "t"), null, CRUDE).inputHash()))
                .doesNotHaveDuplicates();
    }

    @Test
    void theMaximumFlowNeedsNoFailureData() {
        Network bare =
                FISHMAN.mapLinks(link -> link.withFailureProbability(null).withGroups(List.of("unlisted")));
        assertThat(FLOWREL.maxFlow(bare, List.of("1"), List.of("10"))).contains(BigDecimal.valueOf(71));
        Network open =
                Network.builder().link("s", "t", Double.POSITIVE_INFINITY, 0.1).build();
        assertThat(FLOWREL.maxFlow(open, List.of("s"), List.of("t"))).isEmpty();
    }

    private static Scripted enumerator(int leastComponents) {
        return new Scripted("enumerator", (problem, context) -> Plan.exact(Enumeration.unreliability(problem))) {
            @Override
            public Optional<String> objection(Problem problem) {
                return problem.componentCount() < leastComponents
                        ? Optional.of("needs more components")
                        : Optional.empty();
            }
        };
    }

    private static final class DropsFirstLink implements Reducer {
        @Override
        public String name() {
            return "drops-first-link";
        }

        @Override
        public String description() {
            return "Right for the two links in series only.";
        }

        @Override
        public Reduction reduce(Problem problem, Context context) {
            Link second = SERIES.link("2");
            return new Reduction(Problem.of(Network.builder().link(second).build(), Question.reach("a", "t")), 0.1);
        }
    }
}
