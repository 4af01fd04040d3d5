package org.flowrel.cutsets.outages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.FlowWorkspace;
import org.jspecify.annotations.Nullable;

/**
 * Finds every minimal outage set up to a total weight: its size, or minus the logarithm of its probability.
 *
 * <p>While some losses leave a flow that meets the demand, any outage that holds them also holds a component that
 * carries this flow. So the search loses each of those in turn, and spares it in the branches that follow.
 */
public final class OutageSearch {
    /** Beyond this many sets the list would serve nobody, and fill the memory. */
    public static final int MOST_SETS = 1_000_000;

    /** The first losses are dealt to this many tasks, however many threads there are. */
    private static final int TASKS = 8;

    /** Lets sums of logarithms that are equal but for rounding count as equal. */
    private static final double SLACK = 1e-9;

    private final Losses losses;
    private final Context context;
    private final double[] weights;
    private final double lightest;

    /**
     * What a search found.
     *
     * @param finished false if time, work or room ran out, so that sets may be missing
     * @param next no further set weighs less; infinite if there is none
     */
    public record Harvest(List<OutageSet> sets, boolean finished, double next, long work) {}

    private OutageSearch(Losses losses, Context context, IntToDoubleFunction weight) {
        this.losses = losses;
        this.context = context;
        weights = IntStream.range(0, losses.problem().componentCount())
                .mapToDouble(weight)
                .toArray();
        lightest = losses.components().mapToDouble(weight).min().orElse(Double.POSITIVE_INFINITY);
    }

    public static OutageSearch bySize(Losses losses, Context context) {
        return new OutageSearch(losses, context, component -> 1);
    }

    public static OutageSearch byProbability(Losses losses, Context context) {
        return new OutageSearch(losses, context, component -> -Math.log(losses.probability(component)));
    }

    /** The sets of at most this weight, in a network that works while nothing is lost. */
    public Harvest upTo(double weight, long effort) {
        double allowed = weight + SLACK;
        Branch root = new Branch(allowed, effort);
        int[] first = losses.carrying(root.solver);
        Reroutings reroutings = root.reroutings(first, allowed);
        List<Supplier<Branch>> tasks = IntStream.range(0, TASKS)
                .<Supplier<Branch>>mapToObj(
                        task -> () -> new Branch(allowed, effort / TASKS).takeTurns(first, reroutings, task))
                .toList();
        List<Branch> branches = context.inParallel(tasks);
        return new Harvest(
                branches.stream()
                        .flatMap(branch -> branch.found.stream())
                        .sorted()
                        .toList(),
                !context.shouldStop() && branches.stream().noneMatch(branch -> branch.gaveUp),
                branches.stream().mapToDouble(branch -> branch.next).min().orElseThrow(),
                root.work() + branches.stream().mapToLong(Branch::work).sum());
    }

    /** One task's part of the search. */
    private final class Branch {
        private final FlowWorkspace solver = context.openSolver(losses.problem());
        private final BitSet spared = new BitSet();
        private final int[] lost = new int[losses.count()];
        private final List<OutageSet> found = new ArrayList<>();
        private final double allowed;
        private final long effort;
        private int depth;
        private long looks;
        private double next = Double.POSITIVE_INFINITY;
        private boolean gaveUp;

        Branch(double allowed, long effort) {
            this.allowed = allowed;
            this.effort = effort;
            works();
        }

        Branch takeTurns(int[] first, @Nullable Reroutings reroutings, int task) {
            for (int i = 0; i < first.length; i++) {
                if (i % TASKS == task) {
                    lose(first[i], allowed, reroutings);
                }
                spared.set(first[i]);
            }
            return this;
        }

        private void lose(int component, double left, @Nullable Reroutings reroutings) {
            if (!fits(weights[component], left) || mustGiveUp()) {
                return;
            }
            int mark = solver.mark();
            losses.lose(component, solver);
            lost[depth++] = component;
            double rest = left - weights[component];
            if (!works()) {
                keepIfMinimal();
            } else if (fits(lightest, rest)) {
                branch(rest, reroutings == null ? null : reroutings.meeting(component));
            }
            depth--;
            solver.rollBack(mark);
        }

        /** @param only the components that can complete a set, where there is room for just one more */
        private void branch(double left, @Nullable BitSet only) {
            int[] choices = (only == null ? losses.components() : only.stream())
                    .filter(component -> !spared.get(component)
                            && losses.probability(component) > 0
                            && losses.carries(component, solver))
                    .toArray();
            looks += only == null ? losses.count() : only.cardinality();
            if (only != null) {
                fits(2 * lightest, left);
            } else if (left >= 2 * lightest && !fits(leastToFail(left), left)) {
                return;
            }
            Reroutings reroutings = only == null ? reroutings(losses.carrying(solver), left) : null;
            for (int component : choices) {
                lose(component, left, reroutings);
                spared.set(component);
            }
            Arrays.stream(choices).forEach(spared::clear);
        }

        /** They pay, and may be used, where there is room for just two more losses. */
        private @Nullable Reroutings reroutings(int[] carrying, double left) {
            if (left < 2 * lightest || left >= 3 * lightest) {
                return null;
            }
            int[] free = Arrays.stream(carrying)
                    .filter(component -> !spared.get(component))
                    .toArray();
            looks += (long) free.length * losses.problem().arcCount();
            return new Reroutings(losses, free, solver);
        }

        /**
         * A weight that any further losses must reach to cause a failure. They must hit every flow; so each flow is
         * charged its lightest component, that much is taken off all of its components, and the next flow avoids those
         * that have no weight left.
         */
        private double leastToFail(double enough) {
            double[] unspent = weights.clone();
            double least = 0;
            int mark = solver.mark();
            do {
                int[] carrying = Arrays.stream(losses.carrying(solver))
                        .filter(component -> !spared.get(component))
                        .toArray();
                looks += losses.count();
                double charge = Arrays.stream(carrying)
                        .mapToDouble(component -> unspent[component])
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
                least += charge;
                for (int component : carrying) {
                    unspent[component] -= charge;
                    if (unspent[component] <= 0) {
                        losses.lose(component, solver);
                    }
                }
            } while (least <= enough && works());
            solver.rollBack(mark);
            return least;
        }

        /** Whether a weight fits in what is left. If not, it notes how much would have had to be allowed. */
        private boolean fits(double weight, double left) {
            if (weight > left) {
                next = Math.min(next, allowed - left + weight - SLACK / 2);
            }
            return weight <= left;
        }

        private void keepIfMinimal() {
            for (int i = 0; i < depth - 1; i++) {
                int mark = solver.mark();
                losses.mend(lost[i], solver);
                boolean needed = works();
                solver.rollBack(mark);
                if (!needed) {
                    return;
                }
            }
            found.add(losses.set(Arrays.stream(lost, 0, depth)));
        }

        private boolean works() {
            return solver.flowUpTo(losses.problem().demand())
                    == losses.problem().demand();
        }

        private boolean mustGiveUp() {
            gaveUp = gaveUp || work() > effort || found.size() > MOST_SETS / 2 || context.shouldStop();
            return gaveUp;
        }

        private long work() {
            return looks + solver.work();
        }
    }
}
