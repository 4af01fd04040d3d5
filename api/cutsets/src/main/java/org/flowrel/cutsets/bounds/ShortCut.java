package org.flowrel.cutsets.bounds;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.cutsets.SearchBudget;
import org.flowrel.cutsets.pricing.Laws;
import org.flowrel.cutsets.pricing.LossTable;
import org.flowrel.cutsets.pricing.Resolution;
import org.flowrel.cutsets.pricing.Rounding;
import org.flowrel.cutsets.pricing.WeightedCut;

/** Components whose capacities must add up to some need if the network is to work, and how likely they are not to. */
public final class ShortCut {
    /** A cut then costs about a microsecond a component. */
    private static final Resolution RESOLUTION = new Resolution(512, 32);

    private final int[] components;
    private final double probability;

    /** Takes the component of each of the cut's arcs, so that one may come several times. */
    ShortCut(Problem problem, List<Integer> crossing, long need, SearchBudget budget) {
        long rest = need;
        for (int component : crossing) {
            Distribution law = problem.distribution(component);
            rest = Math.max(0, rest - (law.isFixed() ? law.lowest() : 0));
        }
        long wanted = rest;
        Laws laws = new Laws(problem::distribution, component -> Math.max(1, wanted));
        WeightedCut.Builder builder = new WeightedCut.Builder(laws);
        long total = 0;
        for (int component : crossing) {
            builder.add(component, 1);
            total = Problem.plus(total, laws.of(component).isFixed() ? 0 : laws.best(component));
        }
        WeightedCut terms = builder.build();
        components = IntStream.range(0, terms.size()).map(terms::component).toArray();
        if (wanted == 0 || total < wanted) {
            probability = wanted == 0 ? 0 : 1;
        } else if (Arrays.stream(components).allMatch(each -> laws.of(each).ceiling(1) >= wanted)) {
            probability = Arrays.stream(components)
                    .mapToDouble(each -> laws.of(each).mass(0, 0))
                    .reduce(1, (product, factor) -> product * factor);
        } else {
            LossTable table = new LossTable(laws, terms, total - wanted, RESOLUTION, Rounding.NARROWER);
            budget.spend(table.work());
            probability = Math.min(1, table.probability());
        }
    }

    /** Those that are not fixed, ascending. */
    public int[] components() {
        return components.clone();
    }

    /** Exact where any one component would suffice, and otherwise rounded down. */
    public double probability() {
        return probability;
    }
}
