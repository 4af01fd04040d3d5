package org.flowrel.tilting.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.Skeleton;
import org.flowrel.cutsets.pricing.Laws;
import org.flowrel.cutsets.pricing.WeightedCut;

/** A cut, which serves every row with that row's laws and slack. Immutable. */
public final class SharedCut {
    /** The slacks that share a price or a law agree in so many binary digits. */
    private static final int DIGITS = 6;

    /** They share none if the probability falls by more than this factor between them. */
    private static final double JUMP = 1.5;

    private final ScenarioSpace space;
    private final Cut cut;
    private final WeightedCut terms;
    private final long key;

    /** The components that vary and add to the slack, each as often as it does; and the demands that take from it. */
    private final int[] giving;

    private final int[] taking;

    /** The same for those that do not vary. */
    private final long given;

    private final long taken;

    /** Whether the whole demand takes from the slack too. */
    private final boolean lacksDemand;

    /** The terms whose laws vary, and their components in ascending order. */
    private final int[] varyingTerms;

    private final int[] varyingComponents;

    /** The most that the other terms can lose. */
    private final long steadyLoss;

    /** The cut between the nodes of the outline that a predicate puts on the source's side, and the rest. */
    public SharedCut(ScenarioSpace space, IntPredicate onSourceSide) {
        this(space, onSourceSide, node -> false);
    }

    private SharedCut(ScenarioSpace space, IntPredicate onSourceSide, IntPredicate isRisk) {
        this.space = space;
        Problem graph = space.skeleton().graph();
        IntStream.Builder ends = IntStream.builder();
        List<Integer> served = new ArrayList<>();
        List<Integer> beyond = new ArrayList<>();
        for (int arc = 0; arc < graph.arcCount(); arc++) {
            boolean tailBefore = onSourceSide.test(space.skeleton().wholeNode(graph.tail(arc)));
            if (space.isDemand(graph.componentOf(arc))) {
                (tailBefore ? served : beyond).add(graph.componentOf(arc));
            } else if (tailBefore != onSourceSide.test(space.skeleton().wholeNode(graph.head(arc)))) {
                ends.add(tailBefore ? 2 * arc : 2 * arc + 1);
            }
        }
        cut = Cut.of(ends.build().toArray());
        Laws outline = space.lawsOfOutline();
        terms = space.skeleton().terms(cut, outline, isRisk);
        // The demands beyond the cut are the whole less those before it, and either list may have thousands.
        lacksDemand = served.size() <= beyond.size() || !space.demandsAddUp();
        int[] gives = IntStream.concat(
                        Arrays.stream(cut.ends()).filter(graph::isExit).map(end -> graph.componentOf(end >> 1)),
                        served.stream().mapToInt(each -> each).filter(each -> lacksDemand))
                .toArray();
        int[] takes = beyond.stream()
                .mapToInt(each -> each)
                .filter(each -> !lacksDemand)
                .toArray();
        // Two cuts with the same arcs may differ in their guards, and in the islands that lie behind them.
        key = IntStream.concat(
                        IntStream.range(0, terms.size()).map(terms::component),
                        beyond.stream().mapToInt(each -> each))
                .mapToLong(component -> Cut.hash(~component))
                .reduce(cut.key(), Long::sum);
        giving = Arrays.stream(gives).filter(space::varies).toArray();
        taking = Arrays.stream(takes).filter(space::varies).toArray();
        given = sum(0, Arrays.stream(gives).filter(each -> !space.varies(each)).toArray(), outline);
        taken = sum(0, Arrays.stream(takes).filter(each -> !space.varies(each)).toArray(), outline);
        varyingTerms = IntStream.range(0, terms.size())
                .filter(term -> space.varies(terms.component(term)))
                .toArray();
        varyingComponents = Arrays.stream(varyingTerms)
                .map(terms::component)
                .sorted()
                .distinct()
                .toArray();
        steadyLoss = IntStream.range(0, terms.size())
                .filter(term -> !space.varies(terms.component(term)))
                .mapToLong(term -> greatestLoss(term, outline))
                .reduce(0, Problem::plus);
    }

    /** A cut that was found on another skeleton of the same network, with the shared risks that it had there. */
    public static SharedCut of(ScenarioSpace space, Skeleton found, Cut cut) {
        return new SharedCut(space, found.sourceSide(cut)::get, node -> found.exposedTo(node).length > 0);
    }

    /** Equal for two that are the same event in every row. */
    long key() {
        return key;
    }

    public WeightedCut terms() {
        return terms;
    }

    /** What it can lose in a row, given that row's laws; negative if it is short with nothing lost. */
    public long slack(int row, Laws laws) {
        long has = sum(given, giving, laws);
        return has == Problem.UNLIMITED ? has : has - sum(taken, taking, laws) - (lacksDemand ? space.demand(row) : 0);
    }

    boolean canLose(long amount, Laws laws) {
        long greatest = steadyLoss;
        for (int term : varyingTerms) {
            greatest = Problem.plus(greatest, greatestLoss(term, laws));
        }
        return greatest >= amount;
    }

    /**
     * The slack whose price or law stands for one, so that rows can share it: a little less, unless the probability jumps
     * between the two, as it does at the size of a large unit.
     */
    static long sharedSlack(long slack, LongToDoubleFunction probability) {
        long grain = Math.max(1, Long.highestOneBit(slack) >> DIGITS);
        long below = slack - slack % grain;
        return below < slack && probability.applyAsDouble(below) < JUMP * probability.applyAsDouble(below + grain)
                ? below
                : slack;
    }

    /** Its shortage at a slack, under laws that lose as much as any row's. */
    Shortage shortageAtWorst(long slack) {
        return Shortage.of(cut, terms, space.lawsThatLoseMost(), slack);
    }

    /** Its shortage in a row, in coarse steps, given a slack there that is not negative. */
    public Shortage shortage(int row, long slack) {
        return Shortage.of(cut, terms, lawsIn(row), slack);
    }

    /** The laws of its own terms in a row, which are all that a shortage keeps. */
    Laws lawsIn(int row) {
        List<Distribution> own = varyingLaws(row);
        Laws outline = space.lawsOfOutline();
        return own.isEmpty()
                ? outline
                : outline.with(component -> space.varies(component)
                        ? own.get(Arrays.binarySearch(varyingComponents, component))
                        : outline.of(component));
    }

    boolean hasVaryingTerms() {
        return varyingTerms.length > 0;
    }

    List<Distribution> varyingLaws(int row) {
        return Arrays.stream(varyingComponents)
                .mapToObj(component -> space.laws().distribution(row, component))
                .toList();
    }

    private long greatestLoss(int term, Laws laws) {
        if (term < terms.surcharges()) {
            return 0;
        }
        int component = terms.component(term);
        long each = terms.slots(term) != 0 || terms.surcharges() > 0
                ? laws.best(component)
                : laws.loss(component, laws.of(component).lowest());
        return each > Problem.UNLIMITED / Math.max(1, terms.weight(term))
                ? Problem.UNLIMITED
                : each * terms.weight(term);
    }

    private static long sum(long start, int[] components, Laws laws) {
        long sum = start;
        for (int component : components) {
            sum = Problem.plus(sum, laws.best(component));
        }
        return sum;
    }
}
