package org.flowrel.cutsets;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.cutsets.pricing.Laws;

/**
 * What a problem's cuts have in common. A cut's <em>slack</em> is its capacity at best, less the demand. Any flow that
 * meets the demand crosses every cut by just that much, so the slack is a sum over the boundary: each arc's capacity,
 * less its part of one such flow. Immutable.
 */
public final class CutSpace {
    private final Skeleton skeleton;
    private final Problem problem;
    private final Laws laws;
    private final boolean hasOutlets;

    /** By the arcs of the whole problem. */
    private final long[] flows;

    private final int[] lawNumbers;
    private final int lawCount;
    private final long[] slacks;
    private final boolean[] atRisk;

    /** The solver has just found a flow that meets the demand, with every component at its highest capacity. */
    public CutSpace(Problem whole, FlowWorkspace solver) {
        this(
                Skeleton.of(whole),
                UsefulCapacities.laws(whole),
                IntStream.range(0, whole.arcCount()).mapToLong(solver::flow).toArray());
    }

    private CutSpace(Skeleton skeleton, Laws laws, long[] flows) {
        this.skeleton = skeleton;
        this.laws = laws;
        this.flows = flows;
        problem = skeleton.graph();
        record Law(Distribution distribution, long best) {}
        Map<Law, Integer> numbers = new HashMap<>();
        lawNumbers = new int[problem.componentCount()];
        Arrays.setAll(
                lawNumbers,
                component -> numbers.computeIfAbsent(
                        new Law(laws.of(component), laws.best(component)), law -> numbers.size()));
        lawCount = numbers.size();
        slacks = new long[2 * problem.arcCount()];
        atRisk = new boolean[slacks.length];
        for (int end = 0; end < slacks.length; end++) {
            int component = problem.componentOf(end >> 1);
            long flow = flows[skeleton.wholeArc(end >> 1)];
            slacks[end] = (problem.isExit(end) ? laws.best(component) : 0) - ((end & 1) == 0 ? flow : -flow);
            atRisk[end] = problem.isExit(end) && !laws.of(component).isFixed();
        }
        long collected = 0;
        for (int i = 0; i < problem.degree(problem.sink()); i++) {
            int end = problem.end(problem.sink(), i) ^ 1;
            Distribution capacity = problem.distribution(problem.componentOf(end >> 1));
            boolean collects = problem.isExit(end) && capacity.isFixed() && skeleton.risks(end >> 1).length == 0;
            collected = Problem.plus(collected, collects ? capacity.lowest() : Problem.UNLIMITED);
        }
        hasOutlets = collected == problem.demand() && problem.degree(problem.sink()) > 1;
    }

    /** The space of a problem that neither always fails nor never does. */
    public static Optional<CutSpace> ifUncertain(Problem problem, Context context) {
        FlowWorkspace solver = context.openSolver(problem);
        if (solver.flowUpTo(problem.demand()) < problem.demand()) {
            return Optional.empty();
        }
        CutSpace space = new CutSpace(problem, solver);
        for (int component = 0; component < problem.componentCount(); component++) {
            solver.setCapacity(component, problem.distribution(component).lowest());
        }
        return solver.meetsDemand() ? Optional.empty() : Optional.of(space);
    }

    /** A space for what asks for no slack and no price, of a problem that may have no flow that meets the demand. */
    public static CutSpace withoutSlacks(Problem whole) {
        return new CutSpace(Skeleton.of(whole), UsefulCapacities.laws(whole), new long[whole.arcCount()]);
    }

    /** The same on a skeleton that was made from this one's. */
    public CutSpace on(Skeleton smaller) {
        return smaller.equals(skeleton) ? this : new CutSpace(smaller, laws, flows);
    }

    /** The graph of the skeleton, whose nodes, arcs and ends are meant everywhere here. */
    public Problem problem() {
        return problem;
    }

    public Skeleton skeleton() {
        return skeleton;
    }

    public Laws laws() {
        return laws;
    }

    /** A cut's shortage, in steps that suffice to rank it. */
    public Shortage price(Cut cut) {
        return Shortage.of(cut, skeleton.terms(cut, laws, node -> false), laws, slack(cut));
    }

    /**
     * Whether the sink only collects demands, by fixed arcs that must all be full. Any set of nodes is then the sink's
     * side of a cut, a <em>pocket</em>, and those arcs, of which there may be thousands, add nothing to its slack.
     */
    public boolean hasOutlets() {
        return hasOutlets;
    }

    public boolean isOutlet(int arc) {
        return hasOutlets && (problem.head(arc) == problem.sink() || problem.tail(arc) == problem.sink());
    }

    /** Whether an arc is used by the flow that slacks are measured from. The loss of any other, alone, is harmless. */
    public boolean carriesFlow(int arc) {
        return flows[skeleton.wholeArc(arc)] != 0;
    }

    /** The end through which that flow leaves by an arc. Every cut that can be short has such an end. */
    public int upstreamEnd(int arc) {
        return flows[skeleton.wholeArc(arc)] > 0 ? 2 * arc : 2 * arc + 1;
    }

    /** Whether an end adds a random capacity to a cut that has it on the source's side. */
    public boolean isAtRisk(int end) {
        return atRisk[end];
    }

    /** What an end adds to the slack of a cut that has it on the source's side. */
    public long slack(int end) {
        return slacks[end];
    }

    /** A cut's slack, or {@link Problem#UNLIMITED} where it is too large to count. */
    public long slack(Cut cut) {
        long sum = 0;
        for (int end : cut.ends()) {
            sum = Problem.plus(sum, Math.min(Problem.UNLIMITED, slack(end)));
        }
        return sum;
    }

    /** A number that components share if their capacities have the same law. */
    public int law(int component) {
        return lawNumbers[component];
    }

    public int lawCount() {
        return lawCount;
    }

    /** The cut in which a node other than the sink has changed sides. */
    public Cut moving(Cut cut, int node, boolean fromSourceSide) {
        int[] moved = Arrays.copyOf(cut.ends(), cut.ends().length + problem.degree(node));
        int size = cut.ends().length;
        int removed = 0;
        for (int i = 0; i < problem.degree(node); i++) {
            int crossing = fromSourceSide ? problem.end(node, i) : problem.end(node, i) ^ 1;
            int at = Arrays.binarySearch(cut.ends(), crossing);
            if (at >= 0) {
                moved[at] = Integer.MAX_VALUE;
                removed++;
            } else if (!isOutlet(crossing >> 1)) {
                moved[size++] = crossing ^ 1;
            }
        }
        Arrays.sort(moved, 0, size);
        return Cut.of(Arrays.copyOf(moved, size - removed));
    }
}
