package org.flowrel.outages;

import java.util.Arrays;
import java.util.BitSet;
import org.flowrel.api.InputException;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.outages.Losses;
import org.flowrel.cutsets.outages.OutageSearch;
import org.flowrel.statistics.Figures;

/**
 * Foretells how large a search by size would be, from a few random ways down its tree: a way that had a choice of 10 and
 * then of 20 stands for 200 branches (Knuth's estimate).
 */
final class SizeForecast {
    // The forecast ends at the first of these; the work takes about a third of a second.
    private static final int WAYS = 4000;
    private static final long EFFORT = 50_000_000;

    /** Branches times components: about an hour of a core. */
    private static final double MOST_WORK = 3e11;

    private final Losses losses;
    private final FlowWorkspace solver;
    private final RandomStream random;

    // By the number of losses, summed over the ways.
    private final double[] branches;
    private final double[] sets;

    private SizeForecast(Losses losses, int size, Context context) {
        this.losses = losses;
        this.solver = context.openSolver(losses.problem());
        this.random = context.newPilotStream();
        branches = new double[size + 1];
        sets = new double[size + 1];
    }

    /** Refuses a size that would give millions of sets, or take hours. */
    static void requireFeasible(Losses losses, int size, Context context) {
        if (size > 1) {
            new SizeForecast(losses, size, context).check(size);
        }
    }

    static InputException refusal(int size, String reason, int feasible) {
        return new InputException("--max-size " + size + " would " + reason + ". Use --max-size " + feasible
                + ", or leave it out for the likeliest sets of any size.");
    }

    private void check(int size) {
        works();
        int ways = 0;
        for (long looks = 0; ways < WAYS && looks + solver.work() < EFFORT; ways++) {
            looks += (long) losses.count() * descend(size);
        }
        double total = 0;
        for (int k = 1; k <= size; k++) {
            total += sets[k] / ways;
            if (k > 1 && total > OutageSearch.MOST_SETS) {
                throw refusal(
                        size, "list too many sets: about " + rough(total) + " have up to " + k + " members", k - 1);
            }
            if (k > 1 && branches[k - 1] / ways * losses.problem().componentCount() > MOST_WORK) {
                throw refusal(
                        size,
                        "take hours, with about " + rough(branches[k] / ways) + " combinations of " + k + " to try",
                        k - 1);
            }
        }
    }

    /** Follows one way, and returns its length. */
    private int descend(int size) {
        BitSet spared = new BitSet();
        int[] lost = new int[size];
        int depth = 0;
        double standsFor = 1;
        int mark = solver.mark();
        while (depth < size) {
            int[] choices = Arrays.stream(losses.carrying(solver))
                    .filter(component -> !spared.get(component))
                    .toArray();
            if (choices.length == 0) {
                break;
            }
            int chosen = random.nextInt(choices.length);
            Arrays.stream(choices, 0, chosen).forEach(spared::set);
            lost[depth++] = choices[chosen];
            losses.lose(choices[chosen], solver);
            standsFor *= choices.length;
            branches[depth] += standsFor;
            if (!works()) {
                sets[depth] += Arrays.stream(lost, 0, depth).allMatch(this::isNeeded) ? standsFor : 0;
                break;
            }
        }
        solver.rollBack(mark);
        return depth + 1;
    }

    private boolean isNeeded(int component) {
        int mark = solver.mark();
        losses.mend(component, solver);
        boolean works = works();
        solver.rollBack(mark);
        return works;
    }

    private boolean works() {
        return solver.flowUpTo(losses.problem().demand()) == losses.problem().demand();
    }

    private static String rough(double count) {
        return count < 1e15
                ? Figures.count((long) Double.parseDouble(Figures.significant(count, 1)))
                : Figures.significant(count, 1);
    }
}
