package org.flowrel.cutsets.pricing;

import java.util.ArrayList;
import java.util.List;

/**
 * A weighted sum of capacities that the network cannot do without. A cut of the graph gives each of its components the
 * weight 1; a flow model may give any whole number.
 *
 * <p>A <em>member</em> of the sum counts for nothing while one of its <em>guards</em> is down: a shared-risk group that it
 * is in, or a node that its flow must pass. So one cut stands for every state of the guards.
 *
 * <p>Guards and members are <em>terms</em>, in an order that a convolution can follow. A guard comes before its first
 * member, and holds a <em>slot</em>, one bit, until after its last. The slots that are <em>open</em> are all that must be
 * remembered.
 *
 * <p>Where groups overlap so much that the slots run out, a group becomes a <em>surcharge</em>: a term of its own, that loses
 * what all its members have. A member may then be lost twice, so the event that is priced and drawn is wider than the shortage.
 * That wastes draws, and misses nothing. Immutable.
 */
public final class WeightedCut {
    private static final int[] NONE = {};

    private final Term[] terms;

    /** For each surcharge, the terms of its members. The surcharges are the first terms. */
    private final int[][] surcharged;

    private final boolean hasGuards;

    /**
     * A guard or a member.
     *
     * @param weight 0 for a guard
     * @param slots a guard's own, or those of a member's guards
     * @param open the slots that are open before it
     * @param isSteady whether it is a member that keeps its best while its guards are up, being one of them itself
     */
    record Term(int component, long weight, int slots, int open, boolean isSteady) {}

    WeightedCut(List<Term> terms, int[][] surcharged) {
        this.terms = terms.toArray(Term[]::new);
        this.surcharged = surcharged;
        hasGuards = surcharged.length > 0 || terms.stream().anyMatch(term -> term.slots() != 0);
    }

    /** The number of terms. */
    public int size() {
        return terms.length;
    }

    public int component(int term) {
        return terms[term].component();
    }

    public long weight(int term) {
        return terms[term].weight();
    }

    public boolean isGuard(int term) {
        return terms[term].weight() == 0;
    }

    /** Whether a term is a member whose own capacity counts. */
    public boolean hasOwnLoss(int term) {
        return !isGuard(term) && !terms[term].isSteady();
    }

    /** A guard's slot, or those of a member's guards. */
    public int slots(int term) {
        return terms[term].slots();
    }

    /** The slots that are open before a term, or after the last. */
    public int open(int term) {
        return term < terms.length ? terms[term].open() : 0;
    }

    public boolean hasGuards() {
        return hasGuards;
    }

    /** How many of the first terms are surcharges. */
    public int surcharges() {
        return surcharged.length;
    }

    /** The terms of a surcharge's members. The array must be left as it is. */
    public int[] surcharged(int term) {
        return surcharged[term];
    }

    /** Collects the members. */
    public static final class Builder {
        private final Laws laws;
        private final List<TermOrder.Member> members = new ArrayList<>();

        /** Under these laws, whatever is random in any condition must be random. */
        public Builder(Laws laws) {
            this.laws = laws;
        }

        public Builder add(int component, long weight) {
            return add(component, weight, NONE, NONE);
        }

        /**
         * Adds a member. A component may come several times.
         *
         * @param risks guards that are up or down, and without which the sum would miss failures
         * @param nodes the guards that other cuts stand for too, which are left out where they would cost much
         */
        public Builder add(int component, long weight, int[] risks, int[] nodes) {
            if (risks.length + nodes.length > 0 || !laws.of(component).isFixed()) {
                members.add(new TermOrder.Member(component, weight, risks, nodes, false));
            }
            return this;
        }

        public WeightedCut build() {
            return TermOrder.of(members, laws);
        }
    }
}
