package org.flowrel.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.MaxFlowSolver;
import org.flowrel.api.spi.Options;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Sampler;
import org.flowrel.engine.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A slice of the calibration benchmark. */
class CalibrationTest {
    /** A right interval misses five or more of twenty in one run of four hundred. */
    @ParameterizedTest
    @ValueSource(strings = {"crossing-wide", "lattice-10"})
    void autoHoldsTheTruthAndIsSilent(String name) {
        Calibration found = Calibration.of(Case.named(name), Settings.DEFAULT, 20);
        assertThat(found.held()).isGreaterThanOrEqualTo(16);
        assertThat(found.warned()).isZero();
    }

    @Test
    void recursiveImportanceSamplingHoldsTheTruthOrWarns() {
        Settings settings = Settings.DEFAULT.withEstimator("recursive-is").withSamples(1000);
        assertThat(Calibration.of(Case.named("dodecahedron-mixed"), settings, 100)
                        .heldOrWarned())
                .isGreaterThanOrEqualTo(90);
    }

    @Test
    void thePeerThatSolversRaceAgainstDecidesAsTheyDo() {
        Problem problem = Case.named("fishman-d36-q0.1").problem();
        Sampler.Workspace sampler = SolverRace.plugin(Sampler.class, "skip").open(problem, Options.DEFAULTS);
        FlowWorkspace solver =
                SolverRace.plugin(MaxFlowSolver.class, "incremental").open(problem, Options.DEFAULTS);
        State state = new State(problem);
        for (String algorithm : JGraphTPeer.ALGORITHMS) {
            JGraphTPeer peer = new JGraphTPeer(problem, algorithm);
            for (int sample = 0; sample < 300; sample++) {
                sampler.draw(RandomStream.of(1, sample), state);
                assertThat(peer.test(state)).isEqualTo(solver.meetsDemand(state));
            }
        }
    }
}
