package org.flowrel.bounds;

import java.util.List;
import java.util.function.BiConsumer;
import org.flowrel.api.problem.State;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.RandomStream;

/** The VSF plan: too few failures cannot disconnect, too few survivors cannot connect, and the rest is sampled. */
final class CountPlan implements SamplingPlan {
    private final PoissonBinomial failures;
    private final int least;
    private final int most;
    private final double undecided;
    private final Bounds bounds;

    /**
     * @param smallestCut the paper's H: with fewer failures the network works
     * @param shortestPath the paper's L: with fewer working components it does not
     */
    CountPlan(Connectivity network, int smallestCut, int shortestPath) {
        int[] components = network.randomOutside(List.of());
        failures = new PoissonBinomial(network, components);
        least = smallestCut;
        most = components.length - shortestPath;
        undecided = failures.mass(least, most);
        double failed = failures.mass(most + 1, components.length);
        bounds = Bounds.ofProbability(failed, failed + undecided);
    }

    @Override
    public Bounds bounds() {
        return bounds;
    }

    @Override
    public BiConsumer<State, RandomStream> openSampler() {
        return (state, random) -> failures.draw(least, most, undecided, state, random);
    }

    @Override
    public double work() {
        return failures.work(least);
    }
}
