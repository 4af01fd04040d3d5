package org.flowrel.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Findings;
import org.flowrel.api.spi.Goal;
import org.flowrel.api.spi.Options;
import org.flowrel.bounds.Dodecahedron.Row;
import org.flowrel.testkit.PaperNetworks;
import org.flowrel.testkit.TestContext;
import org.junit.jupiter.api.Test;

class PlanningTest {
    private static final Goal GOAL = new Goal(0.05, 0.001, Long.MAX_VALUE, 0.95);

    @Test
    void advisesTheEstimatorThatNeedsFewestSamples() {
        Findings findings = plan(PaperNetworks.dodecahedron(0.1), Dodecahedron.QUESTION, Row.KTI2.options());
        assertThat(findings.summary().get(0)).isEqualTo("The unreliability lies between 0.002002 and 0.0687.");
        assertThat(findings.summary().get(1)).contains("5%", "kti", "12,421", "64,665");
        assertThat(findings.tables().get(0).rows()).hasSize(9);
        assertThat(findings.fields()).containsKeys("level", "bounds", "plans");
    }

    /** Each size must be the largest that any answer between the bounds needs, here found by trying them all. */
    @Test
    void takesTheWorstCaseOfEachCriterion() {
        Bounds bounds = new Bounds(0.1, 0.6);
        WorstCase worst = new WorstCase("any", bounds, GOAL);
        for (Criterion criterion : Criterion.values()) {
            double most = 0;
            for (int step = 0; step <= 100_000; step++) {
                double answer = bounds.lower() + bounds.width() * step / 100_000;
                double error = switch (criterion) {
                    case ABSOLUTE -> 0.001;
                    case RELIABILITY -> 0.05 * (1 - answer);
                    case UNRELIABILITY -> 0.05 * answer;
                };
                most = Math.max(most, (bounds.upper() - answer) * (answer - bounds.lower()) / (0.05 * error * error));
            }
            assertThat(worst.chebyshev(criterion)).isBetween(most - 1e-3, most + 1.001);
        }
    }

    @Test
    void promisesNoRelativeErrorWithoutALowerBound() {
        Findings findings = plan(PaperNetworks.fishman(0.1), Question.flow("1", "10", 50), Options.DEFAULTS);
        assertThat(findings.summary().get(1)).contains("no number of samples");
        List<List<Object>> rows = findings.tables().get(0).rows();
        assertThat(rows.get(0)).endsWith(960_365L);
        assertThat(rows.get(2)).endsWith(WorstCase.UNBOUNDED);
    }

    @Test
    void needsNoSamplesWhereTheBoundsMeet() {
        Network series =
                Network.builder().link("s", "a", 1, 0.5).link("a", "t", 1, 0.5).build();
        assertThat(plan(series, Question.reach("s", "t"), Options.DEFAULTS).summary())
                .containsExactly("The unreliability is 0.75.", "The estimator vsf needs no samples.");
    }

    @Test
    void refusesPathsForAFlowQuestion() {
        assertThatThrownBy(() -> plan(PaperNetworks.fishman(0.1), Question.flow("1", "10", 50), Row.KTI1.options()))
                .isInstanceOf(InputException.class);
    }

    private static Findings plan(Network network, Question question, Options options) {
        TestContext context = TestContext.defaults().withGoal(GOAL).withOptions(options);
        return context.run(new Planning().prepare(network, question, context), 0);
    }
}
