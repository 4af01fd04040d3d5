package org.flowrel.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Predicate;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.api.spi.Options;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Sampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A race means something only if all who run in it decide alike. */
class SolverRaceTest {
    @Test
    void jgraphtDecidesAsIncrementalDoes() {
        Problem problem = Case.named("fishman-d36-q0.1").problem();
        JGraphTPeer.ALGORITHMS.forEach(algorithm -> assertAgrees(problem, new JGraphTPeer(problem, algorithm), 300));
    }

    /** The failure probabilities are raised, so that failures are common and detours get in each other's way. */
    @ParameterizedTest
    @CsvSource({"grid-sized, 0.08", "crossing-busy, 0.015", "torus-all, 0.08"})
    void dinicDoesSoOnLargeNetworks(String name, double failureProbability) {
        Case large = Case.named(name);
        Problem problem = Problem.of(large.network().withFailureProbability(failureProbability), large.question());
        assertAgrees(problem, open("dinic", problem)::meetsDemand, 3000);
    }

    private static void assertAgrees(Problem problem, Predicate<State> peer, int samples) {
        Sampler.Workspace sampler = SolverRace.plugin(Sampler.class, "skip").open(problem, Options.DEFAULTS);
        FlowWorkspace incremental = open("incremental", problem);
        RandomStream random = RandomStream.of(1, 0);
        State state = new State(problem);
        int failures = 0;
        for (int sample = 0; sample < samples; sample++) {
            sampler.draw(random, state);
            boolean works = peer.test(state);
            assertThat(incremental.meetsDemand(state)).isEqualTo(works);
            failures += works ? 0 : 1;
        }
        assertThat(failures).isBetween(10, samples - 10);
    }

    private static FlowWorkspace open(String solver, Problem problem) {
        return SolverRace.plugin(MaxFlowSolver.class, solver).open(problem, Options.DEFAULTS);
    }
}
