package org.flowrel.cutsets;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.cutsets.pricing.Laws;
import org.flowrel.cutsets.pricing.WeightedCut;

/**
 * A problem's graph without what makes no difference to its cuts. The components keep their numbers. Immutable.
 *
 * <p>The arc of a shared-risk group lies in series with each of its links, which would split one set of links into a cut
 * for every choice of arcs. Here that arc is gone, and the group is one of the link's <em>risks</em>. Nodes that as good as
 * never part may be {@linkplain #contracted contracted} too.
 */
public final class Skeleton {
    private static final int[] NONE = {};

    /** The failing nodes at the ends of a cut's members are its guards if they number no more, counted for each member. */
    private static final int MOST_NODES_PASSED = 48;

    private static final int FEW_MEMBERS = 4;

    private final Problem whole;
    private final Problem graph;

    /** The whole problem's number for each node and arc. */
    private final int[] nodes;

    private final int[] arcs;

    /** By arc, ascending. */
    private final int[][] risks;

    /** By component: the arcs of which it is a risk. */
    private final int[][] exposed;

    /** By node: the component that all flow out of it must have passed, and that which all flow into it must pass; or -1. */
    private final int[] inlets;

    private final int[] outlets;

    /** By node: the risks of every way into it, and those of every way out. They stop whatever would pass it. */
    private final int[][] risksBefore;

    private final int[][] risksAfter;

    private Skeleton(Problem whole, Problem graph, int[] nodes, int[] arcs, int[][] risks) {
        this.whole = whole;
        this.graph = graph;
        this.nodes = nodes;
        this.arcs = arcs;
        this.risks = risks;
        Map<Integer, IntStream.Builder> ofRisk = new HashMap<>();
        for (int arc = 0; arc < arcs.length; arc++) {
            for (int risk : risks[arc]) {
                ofRisk.computeIfAbsent(risk, absent -> IntStream.builder()).add(arc);
            }
        }
        exposed = new int[graph.componentCount()][];
        Arrays.fill(exposed, NONE);
        ofRisk.forEach((risk, own) -> exposed[risk] = own.build().toArray());
        inlets = IntStream.range(0, nodes.length).map(node -> onlyWay(node, 1)).toArray();
        outlets = IntStream.range(0, nodes.length).map(node -> onlyWay(node, 0)).toArray();
        risksBefore = IntStream.range(0, nodes.length)
                .mapToObj(node -> commonRisks(node, 1))
                .toArray(int[][]::new);
        risksAfter = IntStream.range(0, nodes.length)
                .mapToObj(node -> commonRisks(node, 0))
                .toArray(int[][]::new);
    }

    public static Skeleton of(Problem whole) {
        int[] into = IntStream.range(0, whole.nodeCount()).toArray();
        int[] carriers = IntStream.range(0, whole.arcCount()).toArray();
        int[][] risks = new int[whole.arcCount()][];
        Arrays.fill(risks, NONE);
        boolean hasGroups = false;
        for (int end = 0; end < 2 * whole.arcCount(); end++) {
            int arc = end >> 1;
            // The head is tried first, as that is where a link follows its groups.
            int node = whole.nodeAt(end ^ 1);
            if (carriers[arc] == arc && into[node] == node && isSwitch(whole, arc) && isPassage(whole, node)) {
                int other = whole.end(node, 0) >> 1 == arc ? whole.end(node, 1) >> 1 : whole.end(node, 0) >> 1;
                if (root(carriers, other) != arc && root(into, whole.nodeAt(end)) != node) {
                    carriers[arc] = other;
                    into[node] = whole.nodeAt(end);
                    hasGroups = true;
                }
            }
        }
        for (int arc = 0; hasGroups && arc < carriers.length; arc++) {
            int carrier = root(carriers, arc);
            if (carrier != arc && !whole.distribution(whole.componentOf(arc)).isFixed()) {
                risks[carrier] = with(risks[carrier], whole.componentOf(arc));
            }
        }
        Skeleton plain = of(whole, risks);
        return hasGroups ? plain.contracted(node -> root(into, node)) : plain;
    }

    private static Skeleton of(Problem whole, int[][] risks) {
        int[] nodes = IntStream.range(0, whole.nodeCount()).toArray();
        return new Skeleton(
                whole, whole, nodes, IntStream.range(0, risks.length).toArray(), risks);
    }

    /** The whole problem's graph, in which each group has its arcs and none is a risk. */
    public Skeleton unfolded() {
        int[][] none = new int[whole.arcCount()][];
        Arrays.fill(none, NONE);
        return of(whole, none);
    }

    /** A cut as one of the {@link #unfolded} graph. Where a link's group is down, it takes that group's arc for the link's. */
    public Cut unfold(Cut cut, IntPredicate isDown) {
        return Cut.of(Arrays.stream(cut.ends())
                .map(end -> {
                    int own = 2 * arcs[end >> 1] + (end & 1);
                    if (!graph.isExit(end) || Arrays.stream(risks[end >> 1]).noneMatch(isDown)) {
                        return own;
                    }
                    int before = groupBehind(own, isDown);
                    int after = before < 0 ? groupBehind(own ^ 1, isDown) : -1;
                    return before >= 0 ? before : after >= 0 ? after ^ 1 : own;
                })
                .toArray());
    }

    /** Going back from an end of the whole problem over groups' arcs: the like end of the first that is down, or -1. */
    private int groupBehind(int end, IntPredicate isDown) {
        for (int at = end; isPassage(whole, whole.nodeAt(at)); ) {
            int node = whole.nodeAt(at);
            at = (whole.end(node, 0) == at ? whole.end(node, 1) : whole.end(node, 0)) ^ 1;
            if (!isSwitch(whole, at >> 1)) {
                break;
            }
            if (isDown.test(whole.componentOf(at >> 1))) {
                return at;
            }
        }
        return -1;
    }

    public boolean hasRisks() {
        return Arrays.stream(risks).anyMatch(own -> own.length > 0);
    }

    /** The skeleton in which each node is merged into one that stands for it. The source and the sink stand for themselves. */
    public Skeleton contracted(IntUnaryOperator standIn) {
        Problem.Builder builder = Problem.builder().decimals(graph.decimals());
        int[] kept = IntStream.range(0, nodes.length)
                .filter(node -> standIn.applyAsInt(node) == node)
                .toArray();
        int[] numbers = new int[nodes.length];
        Arrays.stream(kept).forEach(node -> numbers[node] = builder.addNode());
        Arrays.setAll(numbers, node -> numbers[standIn.applyAsInt(node)]);
        IntStream.range(0, graph.componentCount()).mapToObj(graph::component).forEach(builder::addComponent);
        int[] crossing = IntStream.range(0, arcs.length)
                .filter(arc -> numbers[graph.tail(arc)] != numbers[graph.head(arc)])
                .toArray();
        for (int arc : crossing) {
            builder.addArc(
                    numbers[graph.tail(arc)],
                    numbers[graph.head(arc)],
                    graph.isUndirected(arc),
                    graph.componentOf(arc));
        }
        return new Skeleton(
                whole,
                builder.build(numbers[graph.source()], numbers[graph.sink()], graph.demand()),
                Arrays.stream(kept).map(node -> nodes[node]).toArray(),
                Arrays.stream(crossing).map(arc -> arcs[arc]).toArray(),
                Arrays.stream(crossing).mapToObj(arc -> risks[arc]).toArray(int[][]::new));
    }

    /**
     * The skeleton in which each failing node that the source feeds directly is merged into it, and is a risk of the arcs
     * that leave it. A substation that serves many pockets then no longer ties their cuts together.
     */
    public Skeleton withFedNodesAsRisks() {
        BitSet fed = new BitSet();
        int[][] more = risks.clone();
        for (int i = 0; i < graph.degree(graph.source()); i++) {
            int arc = graph.end(graph.source(), i) >> 1;
            int node = graph.head(arc);
            int component = graph.componentOf(arc);
            int[] exits = IntStream.range(0, inlets[node] == component ? graph.degree(node) : 0)
                    .map(index -> graph.end(node, index) >> 1)
                    .filter(exit -> exit != arc)
                    .toArray();
            if (inlets[node] == component
                    && graph.arcCount(component) == 1
                    && risks[arc].length == 0
                    && carriesAllOrNothing(graph, component)
                    && Arrays.stream(exits).noneMatch(exit -> graph.head(exit) == graph.sink())) {
                fed.set(node);
                Arrays.stream(exits).forEach(exit -> more[exit] = with(more[exit], component));
            }
        }
        return fed.isEmpty()
                ? this
                : new Skeleton(whole, graph, nodes, arcs, more)
                        .contracted(node -> fed.get(node) ? graph.source() : node);
    }

    /** The problem that it was made from, on which all flows are found. */
    public Problem whole() {
        return whole;
    }

    public Problem graph() {
        return graph;
    }

    public int wholeNode(int node) {
        return nodes[node];
    }

    public int wholeArc(int arc) {
        return arcs[arc];
    }

    /** The groups that take an arc down. The array must be left as it is. */
    public int[] risks(int arc) {
        return risks[arc];
    }

    /** The arcs that a component takes down as one of their risks. The array must be left as it is. */
    public int[] exposedTo(int component) {
        return exposed[component];
    }

    /** Whether a component is random, and bears on some arc. */
    public boolean isInPlay(int component) {
        return !graph.distribution(component).isFixed() && graph.arcCount(component) + exposed[component].length > 0;
    }

    /**
     * A cut's capacity, as a sum over its members.
     *
     * @param isRisk which failing nodes must be among the guards, as the groups must
     */
    public WeightedCut terms(Cut cut, Laws laws, IntPredicate isRisk) {
        WeightedCut.Builder terms = new WeightedCut.Builder(laws);
        IntPredicate isWorthIt = worthGuarding(cut);
        for (int end : cut.ends()) {
            if (graph.isExit(end)) {
                int[] groups = risks[end >> 1];
                if (graph.arcCount(graph.componentOf(end >> 1)) == 1) {
                    groups = union(groups, union(risksBefore[graph.nodeAt(end)], risksAfter[graph.nodeAt(end ^ 1)]));
                }
                int[] passed = NONE;
                for (int node : new int[] {inlets[graph.nodeAt(end)], outlets[graph.nodeAt(end ^ 1)]}) {
                    groups = node >= 0 && isRisk.test(node) ? with(groups, node) : groups;
                    passed = node >= 0 && !isRisk.test(node) && isWorthIt.test(node) ? with(passed, node) : passed;
                }
                terms.add(graph.componentOf(end >> 1), 1, groups, passed);
            }
        }
        return terms.build();
    }

    /**
     * Which failing nodes next to a cut are worth making its guards. One that guards few members always is. The others are not
     * if the cut is very long, or passes through nodes itself: in a data centre, the cuts through the switches stand for such
     * cuts, and are far cheaper.
     */
    private IntPredicate worthGuarding(Cut cut) {
        Map<Integer, Integer> guarded = new HashMap<>();
        int count = 0;
        boolean passesNodes = false;
        for (int end : cut.ends()) {
            if (graph.isExit(end)) {
                passesNodes |= inlets[graph.nodeAt(end ^ 1)] == graph.componentOf(end >> 1);
                for (int node : new int[] {inlets[graph.nodeAt(end)], outlets[graph.nodeAt(end ^ 1)]}) {
                    if (node >= 0) {
                        guarded.merge(node, 1, Integer::sum);
                        count++;
                    }
                }
            }
        }
        boolean takesAll = !passesNodes && count <= MOST_NODES_PASSED;
        return node -> takesAll || guarded.getOrDefault(node, 0) <= FEW_MEMBERS;
    }

    /** The nodes of the whole problem that are joined to the source without crossing a cut, or passing the sink. */
    public BitSet sourceSide(Cut cut) {
        BitSet crossing = new BitSet();
        Arrays.stream(cut.ends()).forEach(end -> crossing.set(arcs[end >> 1]));
        BitSet side = new BitSet();
        int[] queue = new int[whole.nodeCount()];
        queue[0] = whole.source();
        side.set(whole.source());
        for (int next = 0, count = 1; next < count; next++) {
            for (int i = 0; i < whole.degree(queue[next]); i++) {
                int end = whole.end(queue[next], i);
                int neighbour = whole.nodeAt(end ^ 1);
                if (!side.get(neighbour) && !crossing.get(end >> 1) && neighbour != whole.sink()) {
                    side.set(neighbour);
                    queue[count++] = neighbour;
                }
            }
        }
        return side;
    }

    /** The risks that all the ways out of a node have ({@code flip} 0), or all the ways into it (1). */
    private int[] commonRisks(int node, int flip) {
        int[] common = null;
        for (int i = 0; i < graph.degree(node) && node != graph.source() && node != graph.sink(); i++) {
            int end = graph.end(node, i) ^ flip;
            int[] own = risks[end >> 1];
            if (graph.isExit(end)) {
                if (own.length == 0) {
                    return NONE;
                }
                common = common == null
                        ? own
                        : Arrays.stream(common)
                                .filter(risk -> Arrays.binarySearch(own, risk) >= 0)
                                .toArray();
            }
        }
        return common == null ? NONE : common;
    }

    /** The component of a failing node, if its arc is the only way out of this one ({@code flip} 0) or into it (1); or -1. */
    private int onlyWay(int node, int flip) {
        int only = -1;
        for (int i = 0; i < graph.degree(node); i++) {
            int end = graph.end(node, i) ^ flip;
            if (graph.isExit(end)) {
                if (only >= 0) {
                    return -1;
                }
                only = graph.componentOf(end >> 1);
            }
        }
        return only >= 0
                        && node != graph.source()
                        && node != graph.sink()
                        && graph.component(only).kind() == Component.Kind.NODE
                        && !graph.distribution(only).isFixed()
                        && graph.distribution(only).mass(0, 0) > 0
                ? only
                : -1;
    }

    /** Whether an arc is a group's, which switches its link on and off. */
    private static boolean isSwitch(Problem problem, int arc) {
        return problem.component(problem.componentOf(arc)).kind() == Component.Kind.GROUP
                && carriesAllOrNothing(problem, problem.componentOf(arc));
    }

    private static boolean carriesAllOrNothing(Problem problem, int component) {
        Distribution law = problem.distribution(component);
        return law.highest() >= problem.demand() && law.mass(1, law.highest() - 1) == 0;
    }

    private static int[] with(int[] ascending, int risk) {
        return union(ascending, new int[] {risk});
    }

    private static int[] union(int[] ascending, int[] other) {
        return other.length == 0
                ? ascending
                : IntStream.concat(Arrays.stream(ascending), Arrays.stream(other))
                        .distinct()
                        .sorted()
                        .toArray();
    }

    /** Whether a node only passes on, from one arc to another of its kind. */
    private static boolean isPassage(Problem problem, int node) {
        if (problem.degree(node) != 2 || node == problem.source() || node == problem.sink()) {
            return false;
        }
        int first = problem.end(node, 0);
        int second = problem.end(node, 1);
        return problem.isExit(first) == problem.isExit(second ^ 1)
                && problem.isExit(second) == problem.isExit(first ^ 1);
    }

    private static int root(int[] parents, int member) {
        int root = member;
        while (parents[root] != root) {
            root = parents[root];
        }
        return root;
    }
}
