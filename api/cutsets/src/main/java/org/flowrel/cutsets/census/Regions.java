package org.flowrel.cutsets.census;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.flowrel.api.spi.Context;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.SearchBudget;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.bounds.DisjointCuts;

/** The cuts round single nodes, and round the clusters of an {@link Agglomeration} at each of several θ, with their prices. */
final class Regions {
    /** θ times the median random capacity. The gentlest weighs capacity alone, and the steepest the chance of an outage. */
    private static final double[] STEEPNESS = {2, 0.05, 10};

    /** Where only reach matters, all capacities are alike. At this θ times the demand, only the outages count. */
    private static final double[] STEEPNESS_OF_REACH = {100};

    /** Cuts are priced in so many tasks, however many threads there are. */
    private static final int TASKS = 4;

    private final CutSpace space;
    private final Supplier<SearchBudget> budgets;
    private final Context context;
    private final double[] thetas;
    private final Set<Long> seen = new HashSet<>();
    private final List<Shortage> priced = new ArrayList<>();

    Regions(CutSpace space, Supplier<SearchBudget> budgets, Context context) {
        this.space = space;
        this.budgets = budgets;
        this.context = context;
        double median = DisjointCuts.medianCapacity(space.problem(), space.skeleton()::isInPlay);
        thetas = Arrays.stream(space.problem().isConnectivity() ? STEEPNESS_OF_REACH : STEEPNESS)
                .map(steepness -> steepness / median)
                .toArray();
    }

    /** Enough of them to tell the order of the unreliability. */
    List<Cut> firstFew() {
        return fresh(List.of(
                this::singleNodes, () -> new Agglomeration(space, thetas[0], false).cuts(false, budgets.get())));
    }

    /** All that have not been given yet. */
    List<Cut> all() {
        boolean hasRisks = space.skeleton().hasRisks();
        List<Supplier<List<Cut>>> searches = new ArrayList<>();
        if (seen.isEmpty()) {
            searches.add(this::singleNodes);
        }
        for (double theta : thetas) {
            for (boolean sharesRisks : hasRisks ? List.of(false, true) : List.of(false)) {
                searches.add(() -> new Agglomeration(space, theta, sharesRisks).cuts(true, budgets.get()));
            }
        }
        return fresh(searches);
    }

    private List<Cut> singleNodes() {
        Clusters nodes = new Clusters(space);
        return Arrays.stream(nodes.roots())
                .filter(node -> space.hasOutlets() ? node != space.problem().sink() : nodes.isTerminal(node))
                .mapToObj(nodes::around)
                .toList();
    }

    /** The shortest cuts come first, in case a budget does not reach to all. */
    private List<Cut> fresh(List<Supplier<List<Cut>>> searches) {
        return context.inParallel(searches).stream()
                .flatMap(List::stream)
                .filter(cut -> seen.add(cut.key()))
                .sorted(Comparator.comparingInt(cut -> cut.ends().length))
                .toList();
    }

    /** Prices some more, and returns all so far that can be short, likeliest first. */
    List<Shortage> price(List<Cut> fresh) {
        context.inParallel(IntStream.range(0, TASKS)
                        .<Supplier<List<Shortage>>>mapToObj(task -> () -> price(fresh, task))
                        .toList())
                .forEach(priced::addAll);
        priced.sort(Shortage.LIKELIEST_FIRST);
        return List.copyOf(priced);
    }

    private List<Shortage> price(List<Cut> cuts, int task) {
        SearchBudget budget = budgets.get();
        List<Shortage> possible = new ArrayList<>();
        for (int i = task; i < cuts.size() && !budget.isSpent(); i += TASKS) {
            Shortage shortage = space.price(cuts.get(i));
            budget.spend(TASKS * shortage.work());
            if (shortage.probability() > 0) {
                possible.add(shortage);
            }
        }
        return possible;
    }
}
