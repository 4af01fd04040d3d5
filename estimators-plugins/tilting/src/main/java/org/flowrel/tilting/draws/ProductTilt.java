package org.flowrel.tilting.draws;

import java.util.Arrays;
import java.util.Map;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.pricing.ExponentialTilt;
import org.flowrel.statistics.Figures;

/** A proposal in which the components stay independent, and some have an exponential tilt of their own. */
public final class ProductTilt implements Proposal {
    private final int[] tilted;
    /** Null for the components that keep their own law. */
    private final ExponentialTilt[] laws;

    private final double logDensityAtBest;

    /** Takes the tilt of each component that has one. */
    public ProductTilt(Problem problem, Map<Integer, ExponentialTilt> tilts) {
        tilted = tilts.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
        laws = new ExponentialTilt[problem.componentCount()];
        tilts.forEach((component, tilt) -> laws[component] = tilt);
        logDensityAtBest = -Arrays.stream(tilted)
                .mapToDouble(component -> laws[component].logMoment())
                .sum();
    }

    /** How many components are tilted. */
    public int size() {
        return tilted.length;
    }

    @Override
    public String description() {
        return "a tilt of " + Figures.count(size()) + (size() == 1 ? " component" : " components");
    }

    @Override
    public Workspace open() {
        return new Workspace() {
            private long work;

            @Override
            public void draw(RandomStream random, Batch batch) {
                for (int component : tilted) {
                    batch.set(component, laws[component].draw(random));
                }
                work += 2L * tilted.length;
            }

            @Override
            public void evaluate(Batch batch, double[] densities) {
                for (int state = 0; state < batch.size(); state++) {
                    double sum = logDensityAtBest;
                    for (int entry = batch.start(state); entry < batch.start(state + 1); entry++) {
                        ExponentialTilt law = laws[batch.component(entry)];
                        sum += law == null ? 0 : law.logRatio(batch.capacity(entry)) + law.logMoment();
                    }
                    densities[state] = Math.exp(sum);
                }
                work += batch.start(batch.size());
            }

            @Override
            public long work() {
                return work;
            }
        };
    }
}
