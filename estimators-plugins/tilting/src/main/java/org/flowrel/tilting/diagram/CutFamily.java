package org.flowrel.tilting.diagram;

import java.util.Arrays;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.Exponents;
import org.flowrel.cutsets.pricing.Laws;

/**
 * A family of cuts as a decision diagram. At each node a path either takes the node's component into its cut, or passes
 * it over; every path from the root to {@link #COMPLETE} is a cut. A node comes after those that it leads to.
 */
final class CutFamily {
    /** The node at which no cut goes on. */
    static final int NONE = 0;
    /** The node at which a cut is complete. */
    static final int COMPLETE = 1;

    static final int FIRST = 2;

    /**
     * A component as part of a cut.
     *
     * @param crossings how many times its losses count, which may be never
     * @param slack what it adds to the cut's slack
     */
    record Member(int component, int crossings, double slack) {}

    final Member[] members;
    final int[] taken;
    final int[] passed;
    final int root;

    private CutFamily(Builder builder, int root) {
        members = Arrays.copyOf(builder.members, builder.size);
        taken = Arrays.copyOf(builder.taken, builder.size);
        passed = Arrays.copyOf(builder.passed, builder.size);
        this.root = root;
    }

    int size() {
        return members.length;
    }

    /** For each node, the logarithm of the sum of the Chernoff bounds of the cuts that go on from it. */
    double[] logSums(CutSpace space, double theta) {
        double[] sums = new double[size()];
        sums[NONE] = Double.NEGATIVE_INFINITY;
        Exponents exponents = new Exponents(space, theta);
        for (int node = FIRST; node < size(); node++) {
            Member member = members[node];
            double logMoment = switch (member.crossings()) {
                case 0 -> 0;
                case 1 -> exponents.logMoment(member.component());
                default -> space.laws().logMoment(member.component(), theta * member.crossings());
            };
            sums[node] = logSum(logMoment - theta * member.slack() + sums[taken[node]], sums[passed[node]]);
        }
        return sums;
    }

    /** The logarithm of the sum of all the bounds. It is least at the θ under which the expected slack is just below zero. */
    double logBound(CutSpace space, double theta) {
        return logSums(space, theta)[root] - theta / 2;
    }

    /** No part of a cut adds or loses more than this. */
    double greatestSum(Laws laws) {
        double[] sums = new double[size()];
        for (int node = FIRST; node < size(); node++) {
            Member member = members[node];
            double own = Math.abs(member.slack()) + member.crossings() * (double) laws.best(member.component());
            sums[node] = Math.max(own + sums[taken[node]], sums[passed[node]]);
        }
        return sums[root];
    }

    /** The logarithm of how many cuts it holds. */
    double logCount() {
        double[] counts = new double[size()];
        counts[NONE] = Double.NEGATIVE_INFINITY;
        for (int node = FIRST; node < size(); node++) {
            counts[node] = logSum(counts[taken[node]], counts[passed[node]]);
        }
        return counts[root];
    }

    private static double logSum(double finite, double other) {
        return other == Double.NEGATIVE_INFINITY
                ? finite
                : Math.max(finite, other) + Math.log1p(Math.exp(-Math.abs(finite - other)));
    }

    /** Whether two nodes have the same component, whose losses count as often in both. */
    boolean losesLike(int node, int other) {
        return other >= FIRST
                && members[node].component() == members[other].component()
                && members[node].crossings() == members[other].crossings();
    }

    /** For each node, the chance of passing it over, so that each cut is drawn in proportion to its Chernoff bound. */
    double[] chancesOfPassing(CutSpace space, double theta) {
        double[] sums = logSums(space, theta);
        double[] chances = new double[size()];
        for (int node = FIRST; node < size(); node++) {
            chances[node] = Math.exp(sums[passed[node]] - sums[node]);
        }
        return chances;
    }

    /** This family without the nodes that are taken least: as many as are taken by a share of the draws, or need be. */
    CutFamily pruned(double[] chancesOfPassing, double share, int mostNodes) {
        double[] reach = new double[size()];
        double[] use = new double[size()];
        reach[root] = 1;
        for (int node = size() - 1; node >= FIRST; node--) {
            use[node] = reach[node] * (1 - chancesOfPassing[node]);
            reach[taken[node]] += use[node];
            reach[passed[node]] += reach[node] * chancesOfPassing[node];
        }
        double[] ascending = use.clone();
        Arrays.sort(ascending);
        double least = 0;
        double dropped = 0;
        for (int i = 0; i < size() - 1 && (dropped + ascending[i] <= share || size() - i > mostNodes); i++) {
            dropped += ascending[i];
            least = ascending[i];
        }
        Builder kept = new Builder(size());
        int[] numbers = new int[size()];
        numbers[COMPLETE] = COMPLETE;
        for (int node = FIRST; node < size(); node++) {
            boolean stays = use[node] > 0 && use[node] >= least;
            numbers[node] = kept.add(members[node], stays ? numbers[taken[node]] : NONE, numbers[passed[node]]);
        }
        return kept.build(numbers[root]);
    }

    /** Assembles a family from the last node to the root. */
    static final class Builder {
        private final Member[] members;
        private final int[] taken;
        private final int[] passed;
        private int size = FIRST;

        Builder(int mostNodes) {
            members = new Member[mostNodes + FIRST];
            taken = new int[mostNodes + FIRST];
            passed = new int[mostNodes + FIRST];
        }

        /** Returns the node, or where it passes to if taking it leads nowhere. */
        int add(Member member, int whenTaken, int whenPassed) {
            if (whenTaken == NONE) {
                return whenPassed;
            }
            members[size] = member;
            taken[size] = whenTaken;
            passed[size] = whenPassed;
            return size++;
        }

        CutFamily build(int root) {
            return new CutFamily(this, root);
        }
    }
}
