package org.flowrel.sensitivity.criticality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.flowrel.analysis.FlowRange;
import org.flowrel.analysis.NodeSearch;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.cutsets.bounds.DisjointCuts;

/**
 * Disjoint paths and disjoint cuts, as lists of components. The paths' bottlenecks add up to a lower bound on the flow
 * (the paper's Λ₁), and the smallest of the cuts is an upper bound (Λ₂). Both are counted in whole bins, rounded the
 * safe way.
 *
 * @param order the components of the paths, path by path, and then the cuts' others; each cut follows this order
 */
record PathsAndCuts(
        Problem problem,
        CapacityClasses classes,
        FlowInterval interval,
        long bin,
        List<int[]> paths,
        List<int[]> cuts,
        List<Integer> order) {
    private static final int BINS = 512;
    private static final int MOST_PATHS = 64;
    private static final int MOST_CUTS = 8;

    static PathsAndCuts of(
            Problem problem, CapacityClasses classes, FlowInterval interval, FlowRange grid, Context context) {
        List<int[]> paths = interval.atMost() >= grid.most() ? List.of() : paths(problem, interval.atMost() + 1);
        List<int[]> cuts = interval.above() < 0 ? List.of() : cuts(problem, context);
        int[] place = new int[problem.componentCount()];
        List<Integer> order = new ArrayList<>();
        for (List<int[]> lists : List.of(paths, cuts)) {
            lists.stream()
                    .flatMapToInt(Arrays::stream)
                    .distinct()
                    .filter(component -> place[component] == 0)
                    .forEach(component -> {
                        order.add(component);
                        place[component] = order.size();
                    });
        }
        List<int[]> ordered = cuts.stream()
                .map(cut -> Arrays.stream(cut)
                        .boxed()
                        .sorted(Comparator.comparingInt(component -> place[component]))
                        .mapToInt(component -> component)
                        .toArray())
                .toList();
        long bin = grid.step() * (interval.atMost() / grid.step() / BINS + 1);
        return new PathsAndCuts(problem, classes, interval, bin, paths, ordered, order);
    }

    /** None at all, which rules nothing out. */
    PathsAndCuts bare() {
        return new PathsAndCuts(problem, classes, interval, bin, List.of(), List.of(), List.of());
    }

    /** The most bins that the paths may carry. */
    int pathLimit() {
        return (int) (interval.atMost() / bin);
    }

    /** The number of bins that every cut must exceed. */
    int cutLimit() {
        return (int) (Math.max(0, interval.above()) / bin);
    }

    /** What a class of a component surely carries, up to one bin more than the limit. */
    int carries(int component, int index) {
        return (int) Math.min(classes.lowest(component, index) / bin, pathLimit() + 1);
    }

    /** What a class of a component carries at most, up to one bin more than the limit. */
    int admits(int component, int index) {
        long highest = classes.highest(component, index, problem.distribution(component));
        return (int) Math.min((highest + bin - 1) / bin, cutLimit() + 1);
    }

    /** Again and again the shortest of the widest paths, where any width beyond {@code enough} is as good. */
    private static List<int[]> paths(Problem problem, long enough) {
        long[] width = new long[problem.componentCount()];
        Arrays.setAll(
                width,
                component -> Math.min(enough, problem.distribution(component).highest()));
        long[] widths = Arrays.stream(width)
                .filter(each -> each > 0)
                .distinct()
                .sorted()
                .toArray();
        List<int[]> paths = new ArrayList<>();
        NodeSearch search = new NodeSearch(problem);
        for (int i = widths.length - 1; i >= 0 && paths.size() < MOST_PATHS; ) {
            long least = widths[i];
            if (!search.fromSource(end -> problem.isExit(end) && width[problem.componentOf(end >> 1)] >= least)
                    .contains(problem.sink())) {
                i--;
                continue;
            }
            // What never limits the flow may be shared.
            int[] path = Arrays.stream(search.pathToSink())
                    .filter(component -> problem.distribution(component).lowest() < enough)
                    .toArray();
            Arrays.stream(path).forEach(component -> width[component] = 0);
            paths.add(path);
        }
        return paths;
    }

    /** A component that crosses a cut twice would have to count twice, so such a cut is left out. */
    private static List<int[]> cuts(Problem problem, Context context) {
        return DisjointCuts.narrowest(problem, MOST_CUTS, context).stream()
                .filter(cut -> Set.copyOf(cut).size() == cut.size())
                .map(cut -> cut.stream().mapToInt(component -> component).toArray())
                .toList();
    }
}
