package org.flowrel.bounds;

import java.util.Map;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Options;
import org.flowrel.testkit.PaperNetworks;

/** The example of Fishman's section 5. */
final class Dodecahedron {
    static final Question QUESTION = Question.reach("1", "20");
    /** The exact unreliability, by the probability that a link fails. */
    static final Map<Double, Double> EXACT =
            Map.of(0.5, 7.097449861467e-01, 0.1, 2.879601253393e-03, 0.05, 2.946514920076e-04);

    private Dodecahedron() {}

    /** The rows of the paper's tables. */
    enum Row {
        VSF("", ""),
        KTI1("1,4,11,19,28;3,9,18,27,28", "1,2,3;28,29,30"),
        KTI2(
                "3,9,18,27,28;1,5,12,21,29;2,7,15,24,30",
                "1,2,3;28,29,30;11,12,14,15,17,18;4,5,6,7,8,9;19,21,22,24,25,27");

        private final String paths;
        private final String cuts;

        Row(String paths, String cuts) {
            this.paths = paths;
            this.cuts = cuts;
        }

        Estimator estimator() {
            return this == VSF ? new Vsf() : new Kti();
        }

        Options options() {
            return Options.DEFAULTS.with(Kti.PATHS, paths).with(Kti.CUTS, cuts);
        }
    }

    static Problem problem(double failure) {
        return Problem.of(PaperNetworks.dodecahedron(failure), QUESTION);
    }
}
