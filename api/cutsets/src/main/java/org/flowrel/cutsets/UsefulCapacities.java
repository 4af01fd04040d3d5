package org.flowrel.cutsets;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.cutsets.pricing.Laws;

/**
 * The most that each component ever needs to carry. A switch without a limit of its own passes no more than its links
 * do. Counting it at that, and not at the whole demand, makes a row of switches one cut, whichever of them fail.
 */
public final class UsefulCapacities {
    private UsefulCapacities() {}

    /** A problem's laws, with the losses counted from these capacities. */
    public static Laws laws(Problem problem) {
        long[] useful = of(problem);
        return new Laws(problem::distribution, component -> useful[component]);
    }

    private static long[] of(Problem problem) {
        long[] useful = new long[problem.componentCount()];
        // A continuum reaches to just above its highest state, and more than the demand on one arc makes no difference.
        Arrays.setAll(useful, component -> {
            Distribution distribution = problem.distribution(component);
            return Math.min(distribution.highest() + (distribution.isContinuous() ? 1 : 0), problem.demand());
        });
        long[] own = useful.clone();
        for (int component = 0; component < useful.length; component++) {
            Distribution distribution = problem.distribution(component);
            if (!distribution.isFixed()
                    && !distribution.isContinuous()
                    && problem.arcCount(component) == 1
                    && isNode(problem, problem.arc(component, 0))) {
                useful[component] = Math.min(own[component], throughput(problem, problem.arc(component, 0), own));
            }
        }
        return useful;
    }

    /** Whether all that enters an arc's tail must pass it, and all that leaves its head has. */
    private static boolean isNode(Problem problem, int arc) {
        int tail = problem.tail(arc);
        int head = problem.head(arc);
        return tail != problem.source()
                && tail != problem.sink()
                && head != problem.sink()
                && head != problem.source()
                && !problem.isUndirected(arc)
                && ends(problem, tail).allMatch(end -> end >> 1 == arc || !problem.isExit(end))
                && ends(problem, head).allMatch(end -> end >> 1 == arc || !problem.isExit(end ^ 1));
    }

    /** A two-way link is an arc each way, but a flow without cycles uses only one of them. */
    private static long throughput(Problem problem, int arc, long[] capacities) {
        long in = 0;
        long out = 0;
        long twoWay = 0;
        for (int end :
                ends(problem, problem.head(arc)).filter(end -> end >> 1 != arc).toArray()) {
            out = Problem.plus(out, capacities[problem.componentOf(end >> 1)]);
        }
        for (int end :
                ends(problem, problem.tail(arc)).filter(end -> end >> 1 != arc).toArray()) {
            long capacity = capacities[problem.componentOf(end >> 1)];
            in = Problem.plus(in, capacity);
            twoWay = Problem.plus(twoWay, hasWayBack(problem, end >> 1, problem.head(arc)) ? capacity : 0);
        }
        boolean isCounted = Math.max(in, out) < Problem.UNLIMITED;
        return Math.min(Math.min(in, out), isCounted ? (in + out - twoWay + 1) / 2 : Problem.UNLIMITED);
    }

    /** Whether an arc's component has one other, from a node straight back to where this one comes from. */
    private static boolean hasWayBack(Problem problem, int arc, int from) {
        int component = problem.componentOf(arc);
        if (problem.arcCount(component) != 2) {
            return false;
        }
        int back = problem.arc(component, problem.arc(component, 0) == arc ? 1 : 0);
        int far = problem.head(back);
        return problem.tail(back) == from
                && !problem.isUndirected(back)
                && (far == problem.tail(arc)
                        || (far != problem.sink()
                                && ends(problem, far)
                                        .filter(problem::isExit)
                                        .allMatch(end -> problem.nodeAt(end ^ 1) == problem.tail(arc))));
    }

    private static IntStream ends(Problem problem, int node) {
        return IntStream.range(0, problem.degree(node)).map(i -> problem.end(node, i));
    }
}
