package org.flowrel.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.flowrel.service.Runs.assertExact;
import static org.flowrel.service.Runs.assertNear;
import static org.flowrel.service.Runs.figure;
import static org.flowrel.service.Runs.node;
import static org.flowrel.service.Runs.run;
import static org.flowrel.service.Runs.with;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.model.Supply;
import org.flowrel.api.problem.Component.Kind;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Findings;
import org.flowrel.api.spi.Options;
import org.flowrel.service.Chain.Spell;
import org.flowrel.testkit.Enumeration;
import org.flowrel.testkit.RandomNetworks;
import org.junit.jupiter.api.Test;

/** Who is short and by how much, and the system's figures, against enumeration. */
class ShortageTest {
    private static final int NETWORKS = Integer.getInteger("networks", 36);
    private static final double TAIL = 0.9;

    @Test
    void agreesWithEnumerationOnEveryKindOfQuestion() {
        for (int seed = 0; seed < NETWORKS / 3; seed++) {
            RandomNetworks.Case drawn = RandomNetworks.draw(seed);
            check(drawn.network(), drawn.question(), seed);
        }
    }

    @Test
    void sharesShortagesAsEnumerationDoes() {
        for (int seed = 0; seed < NETWORKS / 5; seed++) {
            Network network = SparseNetworks.draw(seed)
                    .mapNodes(node -> node.id().compareTo("n4") > 0 ? node.withDemand(BigDecimal.ZERO) : node);
            check(network, Question.adequacy(), seed);
        }
    }

    @Test
    void theSystemsFrequencyIsThatOfItsMarkovChain() {
        for (int seed = 0; seed < NETWORKS / 5; seed++) {
            Network network = SparseNetworks.draw(seed);
            Question question = new Question.Adequacy(new BigDecimal("0.5"));
            Problem problem = Problem.of(network, question);
            Chain chain = new Chain(network);
            boolean[] fails = new boolean[chain.states()];
            for (int state = 0; state < fails.length; state++) {
                long[] capacities = Enumeration.highest(problem);
                for (int i = 0; i < capacities.length; i++) {
                    boolean isDown = problem.component(i).kind() != Kind.DEMAND
                            && chain.isDown(state, problem.component(i).id());
                    capacities[i] = isDown ? 0 : capacities[i];
                }
                fails[state] = Enumeration.maxFlow(problem, capacities) < problem.demand();
            }
            Spell truth = chain.enumerate(state -> fails[state]);
            Options options = Options.DEFAULTS.with(ServiceAnalysis.SYSTEM_ONLY, "true");
            Findings exact = run(network, question, with("sweep").withOptions(options), 0);
            Findings sampled = run(network, question, with("crude"), 3000);
            assertExact(figure(exact, "unreliability"), truth.probability(), seed);
            if (truth.perYear() > 0) {
                assertExact(figure(exact, "outagesPerYear"), truth.perYear(), seed);
                assertNear(figure(sampled, "outagesPerYear"), truth.perYear(), seed);
            }
            if (truth.perYear() > 0 && truth.probability() > 0.02) {
                assertNear(figure(sampled, "meanOutageHours"), 8760 * truth.probability() / truth.perYear(), seed);
            }
        }
    }

    /** The manual's example: with 66 of 90 to be had, the farm's line limits it to half, and the others share the rest. */
    @Test
    void theWorstPlacedGetsWhatItCanAndTheOthersShareEvenly() {
        Network network = Network.builder()
                .node(Node.of("town").withDemand(BigDecimal.valueOf(50)))
                .node(Node.of("mill").withDemand(BigDecimal.valueOf(20)))
                .node(Node.of("farm").withDemand(BigDecimal.valueOf(20)))
                .supply(new Supply("plant", "town", Capacity.of(66), 0.0))
                .link("town", "mill", 100, 0)
                .link("town", "farm", 10, 0)
                .build();
        Findings findings = run(network, Question.adequacy(), with("crude"), 1000);
        Map.of("town", 10.0, "mill", 4.0, "farm", 10.0)
                .forEach((id, lack) -> assertThat(
                                node(findings, id).figures().get("unserved").value())
                        .isCloseTo(8760 * lack, withinPercentage(1e-6)));
    }

    private static void check(Network network, Question question, int seed) {
        Problem problem = Problem.of(network, question);
        int[] demands = IntStream.range(0, problem.componentCount())
                .filter(i -> problem.component(i).kind() == Kind.DEMAND)
                .toArray();
        double[] isShort = new double[demands.length];
        double[] lacks = new double[demands.length];
        TreeMap<Long, Double> wholeLacks = new TreeMap<>(Comparator.reverseOrder());
        Enumeration.forEachState(problem, (capacities, probability) -> {
            long lack = Math.max(0, problem.demand() - Enumeration.maxFlow(problem, capacities));
            wholeLacks.merge(lack, probability, Double::sum);
            double[] fractions = lack == 0 ? new double[0] : evenFractions(problem, demands, capacities);
            for (int i = 0; i < fractions.length; i++) {
                isShort[i] += fractions[i] < 1 ? probability : 0;
                lacks[i] += probability * (1 - fractions[i]) * (double) capacities[demands[i]];
            }
        });
        Options options = Options.DEFAULTS.with(ServiceAnalysis.TAIL, Double.toString(TAIL));
        Findings findings =
                run(network, question, with(seed % 2 == 0 ? "sweep" : "crude").withOptions(options), 3000);
        double unit = problem.amount(1).doubleValue();
        assertNear(
                figure(findings, "unreliability"),
                wholeLacks.headMap(0L).values().stream().mapToDouble(p -> p).sum(),
                seed);
        assertNear(figure(findings, "unserved"), 8760 * unit * meanOfWorst(wholeLacks, 1), seed);
        assertNear(figure(findings, "tailMean"), unit * meanOfWorst(wholeLacks, 1 - TAIL), seed);
        for (int i = 0; i < demands.length; i++) {
            Map<String, Estimate> figures =
                    node(findings, problem.component(demands[i]).id()).figures();
            assertNear(figures.get("short"), isShort[i], seed);
            if (question instanceof Question.Adequacy) {
                assertNear(figures.get("unserved"), 8760 * unit * lacks[i], seed);
            }
        }
    }

    /** Again and again, the set that can get the least fraction beside those before it gets just that. */
    private static double[] evenFractions(Problem problem, int[] demands, long[] capacities) {
        long[] flows = new long[1 << demands.length];
        long[] wanted = new long[flows.length];
        for (int set = 1; set < flows.length; set++) {
            long[] only = capacities.clone();
            for (int i = 0; i < demands.length; i++) {
                only[demands[i]] *= set >> i & 1;
                wanted[set] += only[demands[i]];
            }
            flows[set] = Enumeration.maxFlow(problem, only);
        }
        double[] fractions = new double[demands.length];
        for (int done = 0; done < flows.length - 1; ) {
            double least = 2;
            int worst = 0;
            for (int set = 1; set < flows.length; set++) {
                double fraction = (double) (flows[set | done] - flows[done]) / (double) wanted[set];
                if ((set & done) == 0 && fraction < least) {
                    least = fraction;
                    worst = set;
                }
            }
            for (int i = 0; i < demands.length; i++) {
                fractions[i] = (worst >> i & 1) != 0 ? least : fractions[i];
            }
            done |= worst;
        }
        return fractions;
    }

    static double meanOfWorst(Map<Long, Double> worstFirst, double share) {
        double left = share;
        double sum = 0;
        for (Map.Entry<Long, Double> entry : worstFirst.entrySet()) {
            sum += Math.min(left, entry.getValue()) * entry.getKey();
            left = Math.max(0, left - entry.getValue());
        }
        return sum / share;
    }
}
