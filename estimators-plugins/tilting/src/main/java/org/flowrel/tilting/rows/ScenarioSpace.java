package org.flowrel.tilting.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.ScenarioLaws;
import org.flowrel.api.spi.Context;
import org.flowrel.cutsets.Skeleton;
import org.flowrel.cutsets.UsefulCapacities;
import org.flowrel.cutsets.pricing.Laws;
import org.flowrel.cutsets.pricing.WeightedCut;
import org.flowrel.preparation.Variants;

/** A problem with scenarios, as all methods here see it: the rows that count, and the components that vary. */
public final class ScenarioSpace {
    /** Rows are dealt to so many tasks whatever the machine, so that the digits do not depend on it. */
    public static final int TASKS = 16;

    private final Problem outline;
    private final ScenarioLaws laws;
    /** The rows of some weight and some demand. No other can add to any figure. */
    private final int[] rows;

    /** Whether the demand is the sum of the nodes', as it is unless an analysis asks for a part of it. */
    private final boolean demandsAddUp;

    private final BitSet varying = new BitSet();
    private final long[] demands;
    private final int[] varyingAtRandom;
    private final Skeleton skeleton;
    private final Laws lawsOfOutline;
    private final Laws lawsThatLoseMost;

    public ScenarioSpace(Problem outline) {
        this.outline = outline;
        this.laws = outline.scenarios().orElseThrow();
        this.demands = IntStream.range(0, laws.count()).mapToLong(laws::demand).toArray();
        this.rows = IntStream.range(0, laws.count())
                .filter(row -> laws.probability(row) > 0 && demands[row] > 0)
                .toArray();
        this.demandsAddUp = outline.demand()
                == IntStream.range(0, outline.componentCount())
                        .filter(this::isDemand)
                        .mapToLong(component -> outline.distribution(component).highest())
                        .sum();
        Arrays.stream(laws.varying()).forEach(varying::set);
        varyingAtRandom = varying.stream()
                .filter(each -> !outline.distribution(each).isFixed())
                .toArray();
        skeleton = Skeleton.of(outline);
        lawsOfOutline = UsefulCapacities.laws(outline);
        Distribution[] losing = new Distribution[outline.componentCount()];
        Arrays.setAll(losing, outline::distribution);
        Arrays.stream(varyingAtRandom).forEach(component -> losing[component] = losingMost(component));
        lawsThatLoseMost = lawsOfOutline.with(component -> losing[component]);
    }

    public Problem outline() {
        return outline;
    }

    public ScenarioLaws laws() {
        return laws;
    }

    /** The array must be left as it is. */
    public int[] rows() {
        return rows;
    }

    /** The outline's. */
    Skeleton skeleton() {
        return skeleton;
    }

    long demand(int row) {
        return demands[row];
    }

    public boolean demandsAddUp() {
        return demandsAddUp;
    }

    public boolean isDemand(int component) {
        return outline.component(component).kind() == Component.Kind.DEMAND;
    }

    /** The components that vary, and have more than one state in some row. */
    int[] varyingAtRandom() {
        return varyingAtRandom;
    }

    public Laws lawsOfOutline() {
        return lawsOfOutline;
    }

    /** Each component at its peak capacity, and at its highest failure probability. */
    Laws lawsThatLoseMost() {
        return lawsThatLoseMost;
    }

    /** A link or a supply without capacity in a row has nothing to lose there, but a group or a node takes others with it. */
    private Distribution losingMost(int component) {
        Component.Kind kind = outline.component(component).kind();
        boolean isGuard = kind == Component.Kind.GROUP || kind == Component.Kind.NODE;
        Distribution peak = outline.distribution(component);
        Distribution worst = Arrays.stream(rows)
                .mapToObj(row -> laws.distribution(row, component))
                .filter(law -> isGuard || law.highest() > 0)
                .max(Comparator.comparingDouble(law -> law.mass(0, 0)))
                .orElse(peak);
        return worst.isContinuous()
                ? worst
                : Distribution.twoState(peak.highest(), Math.min(Math.nextDown(1.0), worst.mass(0, 0)));
    }

    /** Every component's law in a row. */
    public Laws lawsIn(int row) {
        return lawsOfOutline.with(laws.problem(row)::distribution);
    }

    /** The rows in which the demand, or a component that varies, is at its worst: those that are so for most come first. */
    public int[] extremeRows() {
        int[] votes = new int[laws.count()];
        for (int component : laws.varying()) {
            int sign = isDemand(component) ? 1 : -1;
            vote(row -> sign * (double) laws.distribution(row, component).highest(), 1, votes);
            if (!outline.distribution(component).isFixed()) {
                vote(row -> laws.distribution(row, component).mass(0, 0), 1, votes);
            }
        }
        vote(row -> (double) demands[row], 2 * varying.cardinality() + 1, votes);
        return Arrays.stream(rows)
                .filter(row -> votes[row] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(row -> -votes[row]))
                .mapToInt(row -> row)
                .toArray();
    }

    private void vote(IntToDoubleFunction harm, int count, int[] votes) {
        int worst = rows[0];
        double most = Double.NEGATIVE_INFINITY;
        for (int row : rows) {
            double own = harm.applyAsDouble(row);
            worst = own > most ? row : worst;
            most = Math.max(most, own);
        }
        votes[worst] += count;
    }

    public boolean varies(int component) {
        return varying.get(component);
    }

    boolean varies(WeightedCut terms) {
        return IntStream.range(0, terms.size()).map(terms::component).anyMatch(this::varies);
    }

    /** Whether a higher demand at one node can only harm, which is not so if any of several nodes' will do. */
    public boolean hasWorstCases() {
        return demandsAddUp || Arrays.stream(laws.varying()).noneMatch(this::isDemand);
    }

    /** The problem with the highest demands, the lowest capacities and the highest failure probabilities of some rows. */
    public Problem worstCase(int[] members) {
        Problem first = laws.problem(members[0]);
        Distribution[] worst = new Distribution[first.componentCount()];
        Arrays.setAll(worst, first::distribution);
        long demand = Arrays.stream(members).mapToLong(this::demand).max().orElseThrow();
        long raised = first.demand();
        for (int component : laws.varying()) {
            boolean isDemand = isDemand(component);
            for (int row : members) {
                Distribution law = laws.distribution(row, component);
                worst[component] = isDemand
                        ? Distribution.fixed(Math.max(worst[component].highest(), law.highest()))
                        : worse(worst[component], law);
            }
            raised += isDemand
                    ? worst[component].highest() - first.distribution(component).highest()
                    : 0;
        }
        return Variants.of(first, Math.max(demand, raised), component -> worst[component]);
    }

    private static Distribution worse(Distribution one, Distribution other) {
        double failure = Math.max(one.mass(0, 0), other.mass(0, 0));
        if (one.isContinuous() || other.isContinuous()) {
            return one.mass(0, 0) == failure ? one : other;
        }
        return Distribution.twoState(Math.min(one.highest(), other.highest()), failure);
    }

    /** The mean over all rows of a figure that is given for each. */
    public double mean(double[] byRow) {
        return Arrays.stream(rows)
                .mapToDouble(row -> laws.probability(row) * byRow[row])
                .sum();
    }

    /**
     * Runs tasks side by side, each on a stretch of neighbouring rows, between which a flow changes little.
     *
     * @param task is applied on this thread, in order, and so may take a pilot stream
     */
    public static <T> List<T> inStretches(int[] rows, Context context, Function<int[], Supplier<T>> task) {
        List<Supplier<T>> tasks = new ArrayList<>();
        int length = (rows.length + TASKS - 1) / TASKS;
        for (int from = 0; from < rows.length; from += length) {
            tasks.add(task.apply(Arrays.copyOfRange(rows, from, Math.min(rows.length, from + length))));
        }
        return context.inParallel(tasks);
    }
}
