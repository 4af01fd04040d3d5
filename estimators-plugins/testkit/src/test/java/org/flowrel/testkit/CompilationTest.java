package org.flowrel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;

class CompilationTest {
    @Property(tries = 400, seed = "1997")
    void aCompiledProblemFailsAsOftenAsItsNetwork(@ForAll long seed) {
        RandomNetworks.Case drawn = RandomNetworks.draw(seed);
        assertThat(Enumeration.unreliability(drawn.problem()))
                .as("%s", drawn)
                .isCloseTo(new DirectEnumeration(drawn.network(), drawn.question()).unreliability(), within(1e-12));
    }

    @Property(tries = 400, seed = "1984")
    void aConnectivityProblemWorksJustWhenItsTargetsAreReached(@ForAll long seed) {
        RandomNetworks.Case drawn = RandomNetworks.draw(seed);
        Problem problem = drawn.problem();
        if (!(drawn.question() instanceof Question.Flow || drawn.question() instanceof Question.Adequacy)) {
            assertThat(problem.isConnectivity()).isTrue();
        }
        if (problem.isConnectivity()) {
            Enumeration.forEachState(
                    problem,
                    (capacities, probability) -> assertThat(reachesTargets(problem, capacities))
                            .isEqualTo(Enumeration.maxFlow(problem, capacities) >= problem.demand()));
        }
    }

    private static boolean reachesTargets(Problem problem, long[] capacities) {
        boolean[] reached = new boolean[problem.nodeCount()];
        reached[problem.source()] = true;
        for (int pass = 0; pass < reached.length; pass++) {
            for (int end = 0; end < 2 * problem.arcCount(); end++) {
                reached[problem.nodeAt(end ^ 1)] |= reached[problem.nodeAt(end)]
                        && problem.isExit(end)
                        && capacities[problem.componentOf(end >> 1)] > 0;
            }
        }
        return Arrays.stream(problem.targets()).allMatch(target -> reached[target]);
    }
}
