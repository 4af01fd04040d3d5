package org.flowrel.sensitivity;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;

/** Networks whose answers have a closed form. */
final class Examples {
    private Examples() {}

    /** Stages in series from n0, each of parallel links of capacity 1. Link {@code 3/1} is the second of stage 3. */
    static Network stages(int count, int width, double failureProbability) {
        Network.Builder network = Network.builder();
        for (int stage = 0; stage < count; stage++) {
            for (int i = 0; i < width; i++) {
                network.link(Link.between(stage + "/" + i, "n" + stage, "n" + (stage + 1))
                        .withFailureProbability(failureProbability));
            }
        }
        return network.build();
    }

    /** Two links in series from s to t, each uniform between 0 and 1 while it works. */
    static Network twoUniformLinks(double failureProbability) {
        Capacity uniform = new Capacity.Uniform(BigDecimal.ZERO, BigDecimal.ONE);
        return Network.builder()
                .link(Link.between("a", "s", "m").withCapacity(uniform).withFailureProbability(failureProbability))
                .link(Link.between("b", "m", "t").withCapacity(uniform).withFailureProbability(failureProbability))
                .build();
    }

    /** The probabilities of the capacities 0, 1, 2 and so on. */
    static Capacity states(double... probabilities) {
        List<Capacity.Level> levels = new ArrayList<>();
        for (double probability : probabilities) {
            levels.add(new Capacity.Level(BigDecimal.valueOf(levels.size()), probability));
        }
        return new Capacity.States(levels);
    }

    /** The probability that at least one of some independent events occurs. */
    static double anyOf(int count, double each) {
        return -Math.expm1(count * Math.log1p(-each));
    }
}
