package org.flowrel.cutsets.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.cutsets.SearchBudget;

/**
 * Finds the lightest cuts between the source and the targets, with the user's solver.
 *
 * <p>Every cut has a first target that it separates, so target i is only cut from the source and the targets before it
 * together. The flow runs backwards, from the target, which keeps the search and the cut near it.
 */
public final class CutFinder {
    /** The component of each arc of a cut, and the weight of them all. */
    public record Lightest(List<Integer> crossing, long weight) {}

    /** A flow this large has found a path that cannot fail. */
    private static final long UNCUTTABLE = Problem.UNLIMITED / 4;

    private final Problem problem;
    private final int[] targets;
    private final FlowWorkspace flow;
    private final SearchBudget budget;
    private final int[] visits;
    private final int[] queue;
    private int visit;
    private int current;

    /**
     * Prepares to cut off the targets of a connectivity problem, or else the sink.
     *
     * @param weight of each arc of a component; {@link Problem#UNLIMITED} for one that no cut may hold
     */
    public CutFinder(Problem problem, IntToLongFunction weight, Context context, SearchBudget budget) {
        this(
                problem,
                problem.isConnectivity()
                        ? Arrays.stream(problem.targets())
                                .filter(target -> target != problem.source())
                                .toArray()
                        : new int[] {problem.sink()},
                weight,
                context,
                budget);
    }

    private CutFinder(Problem problem, int[] targets, IntToLongFunction weight, Context context, SearchBudget budget) {
        this.problem = problem;
        this.targets = targets;
        this.budget = budget;
        flow = context.openSolver(reversed(weight));
        visits = new int[problem.nodeCount()];
        queue = new int[problem.nodeCount()];
    }

    /** A finder whose one target is the sink, whatever the problem. */
    static CutFinder beforeSink(Problem problem, IntToLongFunction weight, Context context, SearchBudget budget) {
        return new CutFinder(problem, new int[] {problem.sink()}, weight, context, budget);
    }

    public int targetCount() {
        return targets.length;
    }

    /** The lightest cut whose first target has this index, if any. Going through them in order is cheapest. */
    public Optional<Lightest> lightest(int index) {
        long before = flow.work();
        flow.setCapacity(inlet(current), 0);
        for (; current < index; current++) {
            flow.setCapacity(inlet(current) + 1, Problem.UNLIMITED);
        }
        for (; current > index; current--) {
            flow.setCapacity(inlet(current - 1) + 1, 0);
        }
        flow.setCapacity(inlet(index), Problem.UNLIMITED);
        long weight = flow.flowUpTo(UNCUTTABLE);
        Optional<Lightest> cut =
                weight < UNCUTTABLE ? Optional.of(new Lightest(boundary(targets[index]), weight)) : Optional.empty();
        budget.spend(flow.work() - before);
        return cut;
    }

    /** Keeps a component out of all later cuts. */
    public void exclude(int component) {
        flow.setCapacity(component, Problem.UNLIMITED);
    }

    /** The component of the arc that feeds a target. The next one is that of the arc which drains it. */
    private int inlet(int index) {
        return problem.componentCount() + 1 + 2 * index;
    }

    private Problem reversed(IntToLongFunction weight) {
        Problem.Builder builder = Problem.builder();
        for (int node = 0; node < problem.nodeCount(); node++) {
            builder.addNode();
        }
        for (int component = 0; component < problem.componentCount(); component++) {
            builder.addComponent(fixed(weight.applyAsLong(component)));
        }
        for (int arc = 0; arc < problem.arcCount(); arc++) {
            builder.addArc(problem.head(arc), problem.tail(arc), problem.isUndirected(arc), problem.componentOf(arc));
        }
        int feed = builder.addNode();
        int drain = builder.addNode();
        builder.addArc(problem.source(), drain, false, builder.addComponent(fixed(Problem.UNLIMITED)));
        for (int target : targets) {
            builder.addArc(feed, target, false, builder.addComponent(fixed(0)));
            builder.addArc(target, drain, false, builder.addComponent(fixed(0)));
        }
        return builder.build(feed, drain, 1);
    }

    private static Component fixed(long capacity) {
        return new Component(Component.Kind.INTERNAL, "", Distribution.fixed(capacity));
    }

    /** The components of the arcs that enter the target's side. */
    private List<Integer> boundary(int target) {
        List<Integer> components = new ArrayList<>();
        visits[target] = ++visit;
        queue[0] = target;
        for (int first = 0, last = 1; first < last; first++) {
            int node = queue[first];
            for (int i = 0; i < problem.degree(node); i++) {
                int far = problem.end(node, i) ^ 1;
                int next = problem.nodeAt(far);
                if (!problem.isExit(far) || visits[next] == visit) {
                    continue;
                }
                if (flow.isOnSourceSide(next)) {
                    visits[next] = visit;
                    queue[last++] = next;
                } else {
                    components.add(problem.componentOf(far >> 1));
                }
            }
            budget.spend(problem.degree(node));
        }
        return components;
    }
}
