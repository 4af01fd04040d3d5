package org.flowrel.analysis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Box;
import org.flowrel.api.problem.BoxCursor;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Decomposer;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.cutsets.SearchBudget;
import org.flowrel.preparation.Variants;

/**
 * The exact law of the maximum flow, on a network that is small enough. Each box is decomposed for the flow of its highest
 * state: the parts that work have just that flow, and all the others are boxes to do the same with. Only the
 * whole law is of use, so it goes depth first, and holds a few boxes where a {@code Partition} would hold them all.
 */
public final class FlowLaw {
    /** About a second, in looks at an arc. Fishman's network, of 25 links, takes two fifths of it. */
    private static final long WORK = 400_000_000;

    /** With more states than two to this power, the work has never been enough. */
    private static final int MOST_BITS = 32;

    /** Each distinct flow needs a decomposer of its own. */
    private static final int MOST_FLOWS = 1024;

    private final NavigableMap<Long, Double> probabilities = new TreeMap<>();

    private FlowLaw() {}

    /** The law of the flow up to a limit, or nothing if that is out of reach. */
    public static Optional<FlowLaw> of(Problem problem, long limit, Context context) {
        double bits = IntStream.range(0, problem.componentCount())
                .mapToObj(problem::distribution)
                .mapToDouble(law -> law.isContinuous() ? MOST_BITS + 1 : Math.log((double) law.states()) / Math.log(2))
                .sum();
        FlowLaw law = new FlowLaw();
        return bits <= MOST_BITS && law.decompose(problem, limit, context) ? Optional.of(law) : Optional.empty();
    }

    /** The flows that occur, ascending. */
    public Set<Long> flows() {
        return probabilities.keySet();
    }

    public double below(long level) {
        return Math.min(
                1,
                probabilities.headMap(level).values().stream()
                        .mapToDouble(mass -> mass)
                        .sum());
    }

    /** By how much the flow misses a level, on average. */
    public double meanShortOf(long level) {
        return probabilities.headMap(level).entrySet().stream()
                .mapToDouble(flow -> (double) (level - flow.getKey()) * flow.getValue())
                .sum();
    }

    private boolean decompose(Problem problem, long limit, Context context) {
        Map<Long, Decomposer.Workspace> decomposers = new HashMap<>();
        FlowWorkspace solver = context.openSolver(problem);
        BoxCursor cursor = new BoxCursor(problem);
        SearchBudget budget = new SearchBudget(context, Math.min(WORK, context.effort()));
        Deque<Box> boxes = new ArrayDeque<>(List.of(Box.WHOLE));
        while (!boxes.isEmpty() && !budget.isSpent() && decomposers.size() <= MOST_FLOWS) {
            Box box = boxes.pop();
            cursor.moveTo(box);
            long before = solver.work();
            for (int component = 0; component < problem.componentCount(); component++) {
                solver.setCapacity(component, cursor.upper(component));
            }
            long flow = solver.flowUpTo(limit);
            budget.spend(solver.work() - before + problem.componentCount());
            if (flow == 0) {
                probabilities.merge(flow, box.mass(), Double::sum);
                continue;
            }
            Decomposer.Workspace decomposer = decomposers.computeIfAbsent(
                    flow, demand -> context.openDecomposer(Variants.withDemand(problem, demand)));
            before = decomposer.work();
            Decomposer.Split split = decomposer.split(box);
            budget.spend(decomposer.work() - before);
            split.operating().forEach(part -> probabilities.merge(flow, part.mass(), Double::sum));
            split.failed().forEach(boxes::push);
            split.undetermined().forEach(boxes::push);
        }
        return boxes.isEmpty();
    }
}
