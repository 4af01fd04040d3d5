package org.flowrel.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flowrel.service.Runs.ALL_PAIRS;
import static org.flowrel.service.Runs.list;
import static org.flowrel.service.Runs.with;

import java.lang.reflect.Proxy;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.api.result.Findings;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Experiment;
import org.flowrel.api.spi.Mergeable;
import org.flowrel.api.spi.Options;
import org.flowrel.testkit.Enumeration;
import org.flowrel.testkit.RandomNetworks;
import org.flowrel.testkit.TestContext;
import org.junit.jupiter.api.Test;

/** Wherever a preparation is stopped, and however few samples follow, what is called certain is true. */
class StoppedEarlyTest {
    private static final int NETWORKS = Integer.getInteger("networks", 8);
    private static final List<Integer> POLLS = List.of(0, 1, 3, 10, 100, 1000);

    @Test
    void theTailMeanAndTheRestKeepWithinWhatIsCertain() {
        Options options = Options.DEFAULTS.with(ServiceAnalysis.TAIL, "0.9");
        for (int seed = 0; seed < NETWORKS; seed++) {
            RandomNetworks.Case drawn = RandomNetworks.draw(seed);
            Problem problem = Problem.of(drawn.network(), drawn.question());
            TreeMap<Long, Double> lacks = new TreeMap<>(Comparator.reverseOrder());
            Enumeration.forEachState(
                    problem,
                    (capacities, probability) -> lacks.merge(
                            Math.max(0, problem.demand() - Enumeration.maxFlow(problem, capacities)),
                            probability,
                            Double::sum));
            double unit = problem.amount(1).doubleValue();
            for (int polls : POLLS) {
                TestContext context = with(seed % 2 == 0 ? "sweep" : "crude").withOptions(options);
                Findings findings = context.run(prepare(drawn.network(), drawn.question(), context, polls), polls % 7);
                String what = "network " + seed + ", stopped at " + polls;

                Fields fields = (Fields) findings.fields();
                assertSound(fields, what);
                list(findings, "nodes").forEach(node -> assertSound(node, what));
                assertBounded(Runs.figure(findings, "tailMean"), unit * ShortageTest.meanOfWorst(lacks, 0.1), what);
                assertBounded(
                        Runs.figure(findings, "unserved"), 8760 * unit * ShortageTest.meanOfWorst(lacks, 1), what);
                assertThat(String.join(" ", findings.summary())).as(what).doesNotContain("NaN", "Infinity");
            }
        }
    }

    @Test
    void pairsThatWereNotReachedAreNeitherExactNorRanked() {
        Network grid =
                Runs.grid(3, 3, link -> link.withFailureProbability(0.01)).build();
        TestContext context = with("crude").withOptions(ALL_PAIRS);
        Experiment<?, Findings> stopped = prepare(grid, new Question.AllTerminals(), context, 0);
        Findings findings = context.run(stopped, 0);

        assertThat(watchedAtFirst(stopped).isVague()).isTrue();
        assertThat(findings.summary().get(0)).isEqualTo("Too little was measured to rank the pairs.");
        assertThat(list(findings, "pairs")).hasSize(36).allMatch(pair -> Boolean.TRUE.equals(pair.get("vague")));
    }

    private static void assertSound(Fields fields, String what) {
        fields.figures().forEach((name, figure) -> {
            assertThat(figure.standardError()).as("%s of %s", name, what).isNotNaN();
            assertThat(figure.value())
                    .as("%s of %s", name, what)
                    .isBetween(figure.interval().lower(), figure.interval().upper());
        });
    }

    private static void assertBounded(Estimate found, double truth, String what) {
        assertThat(truth)
                .as(what)
                .isBetween(found.bounds().lower() * (1 - 1e-9), found.bounds().upper() * (1 + 1e-9));
    }

    private static <T extends Mergeable<T>> Estimate watchedAtFirst(Experiment<T, Findings> experiment) {
        return experiment.watched(experiment.emptyTally());
    }

    /** As if time ran out once the preparation had asked so many times. */
    private static Experiment<?, Findings> prepare(Network network, Question question, Context context, int polls) {
        int[] left = {polls};
        Context hurried = (Context) Proxy.newProxyInstance(
                Context.class.getClassLoader(),
                new Class<?>[] {Context.class},
                (proxy, method, arguments) ->
                        method.getName().equals("shouldStop") ? left[0]-- <= 0 : method.invoke(context, arguments));
        return new ServiceAnalysis().prepare(network, question, hurried);
    }
}
