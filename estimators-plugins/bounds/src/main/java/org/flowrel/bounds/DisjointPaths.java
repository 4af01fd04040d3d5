package org.flowrel.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.flowrel.api.spi.Context;
import org.flowrel.cutsets.SearchBudget;

/**
 * Chooses paths, or trees to several targets, that share no component and are unlikely to be all broken.
 *
 * <p>Taking the safest one after another would let the first block the rest. So they negotiate: each new one may
 * overlap the others, and all that overlap are routed again, at rising tolls on what is contested, until none does.
 * Unlike a flow of least cost, that also works for trees, and for components with several arcs.
 */
final class DisjointPaths {
    private static final int ROUNDS = 200;
    private static final double FIRST_TOLL = 0.25;
    private static final double TOLL_GROWTH = 1.15;

    private final Connectivity network;
    private final Router router;
    private final SearchBudget budget;
    private final double[] risks;
    private final int[] users;
    /** What past contests add to the cost of each component, so that the paths do not merely swap places. */
    private final double[] history;

    private final List<int[]> paths = new ArrayList<>();

    private DisjointPaths(Connectivity network, Context context) {
        this.network = network;
        router = new Router(network);
        budget = Connectivity.budget(context);
        risks = new double[network.problem().componentCount()];
        Arrays.setAll(risks, network::risk);
        users = new int[risks.length];
        history = new double[risks.length];
    }

    /**
     * At least one path, through a network that can work.
     *
     * @param most how many there can be at most: the size of any cut
     */
    static List<int[]> of(Connectivity network, int most, Context context) {
        return new DisjointPaths(network, context).choose(most);
    }

    private List<int[]> choose(int most) {
        paths.add(route(component -> risks[component]));
        List<int[]> best = List.copyOf(paths);
        while (paths.size() < most && paths.get(0).length > 0 && addOne()) {
            if (allBreak(paths) < allBreak(best)) {
                best = List.copyOf(paths);
            }
        }
        return best;
    }

    private boolean addOne() {
        Arrays.fill(history, 0);
        double toll = FIRST_TOLL
                * Arrays.stream(paths.get(paths.size() - 1))
                        .mapToDouble(component -> risks[component])
                        .average()
                        .orElse(1);
        paths.add(route(tolled(toll)));
        for (int round = 0; round < ROUNDS && !budget.isSpent(); round++, toll *= TOLL_GROWTH) {
            if (paths.stream().noneMatch(this::overlaps)) {
                polish();
                return true;
            }
            for (int component = 0; component < users.length; component++) {
                history[component] += users[component] > 1 ? toll : 0;
            }
            for (int i = 0; i < paths.size(); i++) {
                if (overlaps(paths.get(i))) {
                    reroute(i, tolled(toll));
                }
            }
        }
        return false;
    }

    /** Lets each path take the safest way that the others leave free, now that the tolls have done their work. */
    private void polish() {
        for (int i = 0; i < paths.size() && !budget.isSpent(); i++) {
            reroute(i, component -> users[component] > 0 ? Double.POSITIVE_INFINITY : risks[component]);
        }
    }

    private IntToDoubleFunction tolled(double toll) {
        return component -> risks[component] + history[component] + toll * users[component];
    }

    private void reroute(int index, IntToDoubleFunction cost) {
        Arrays.stream(paths.get(index)).forEach(component -> users[component]--);
        paths.set(index, route(cost));
    }

    private int[] route(IntToDoubleFunction cost) {
        int[] path = router.tree(cost).orElseThrow();
        budget.spend(router.work());
        Arrays.stream(path).forEach(component -> users[component]++);
        return path;
    }

    private boolean overlaps(int[] path) {
        return Arrays.stream(path).anyMatch(component -> users[component] > 1);
    }

    private double allBreak(List<int[]> disjoint) {
        return disjoint.stream().mapToDouble(network::anyFails).reduce(1, (a, b) -> a * b);
    }
}
