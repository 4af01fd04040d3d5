package org.flowrel.tilting.diagram;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.pricing.Bisection;
import org.flowrel.cutsets.pricing.ExponentialTilt;
import org.flowrel.tilting.draws.Batch;
import org.flowrel.tilting.draws.Proposal;

/**
 * The proposal that draws a cut from a family, and tilts its components exponentially. The density of a state is a sum
 * over the whole family, however many cuts that holds, and takes one pass over the diagram for a whole batch of states.
 * The same pass finds whether one of the cuts is short.
 */
public final class CutDiagram implements Proposal {
    /** The share of the draws whose cuts may be pruned. Their states are still drawn, through their near twins. */
    private static final double PRUNED = 0.01;
    /** A pass over so many nodes costs about as much as a flow. */
    private static final int MOST_NODES = 40_000;
    /** How far from the θ of the cuts that went into it the diagram's own is sought. */
    private static final double REACH = 2;

    /** The slack of a path that is no cut. That of any other is less, in units, and more than minus this. */
    private static final int NO_CUT = 1 << 29;

    private final CutSpace space;
    private final CutFamily family;
    private final List<Cut> sources;
    private final double theta;
    private final double[] passing;
    private final ExponentialTilt[] tilts;
    /** For each node, the chance of taking it times the density of its component at its highest. */
    private final double[] takingIntact;
    /** Where a pass keeps each node's values. Nodes that are not needed at the same time share a row. */
    private final int[] rows;

    private final int rowCount;

    /** A pass counts slacks in this unit, rounded up, so that they fit the narrow words of which a processor takes most at once. */
    private final double unit;

    private CutDiagram(CutSpace space, CutFamily family, double theta, List<Cut> sources) {
        this.sources = sources;
        this.space = space;
        this.family = family;
        this.theta = theta;
        passing = family.chancesOfPassing(space, theta);
        tilts = new ExponentialTilt[family.size()];
        takingIntact = new double[family.size()];
        for (int node = CutFamily.FIRST; node < family.size(); node++) {
            CutFamily.Member member = family.members[node];
            tilts[node] = family.losesLike(node, node - 1)
                    ? tilts[node - 1]
                    : space.laws().tilt(member.component(), theta * member.crossings());
            takingIntact[node] = (1 - passing[node]) * Math.exp(-tilts[node].logMoment());
        }
        rows = assignRows();
        rowCount = Arrays.stream(rows).max().orElseThrow() + 1;
        unit = Math.ceil((1 + family.greatestSum(space.laws())) / NO_CUT);
    }

    /** The diagram of some cuts, and of all that can be spliced from them. Its tilt is near one θ, and at most another. Empty if the cuts share too little to fit in so many nodes before pruning. */
    public static Optional<CutDiagram> of(
            CutSpace space, Collection<Cut> cuts, double nearTheta, double mostTheta, int mostNodes) {
        return Splicing.splice(space, cuts, mostNodes).flatMap(spliced -> of(space, spliced, nearTheta, mostTheta));
    }

    private static Optional<CutDiagram> of(
            CutSpace space, Splicing.Spliced spliced, double nearTheta, double mostTheta) {
        CutFamily all = spliced.family();
        CutFamily family = all.pruned(all.chancesOfPassing(space, nearTheta), PRUNED, MOST_NODES);
        if (family.root == CutFamily.NONE) {
            return Optional.empty();
        }
        DoubleUnaryOperator logBound = theta -> family.logBound(space, theta);
        double theta = Bisection.ofLogarithm(
                nearTheta / REACH,
                Math.min(mostTheta, nearTheta * REACH),
                at -> logBound.applyAsDouble(1.001 * at) - logBound.applyAsDouble(at));
        return Optional.of(new CutDiagram(space, family, theta, spliced.sources()));
    }

    /** Those of the cuts that went into it that each added something. */
    public List<Cut> sources() {
        return sources;
    }

    /** The logarithm of the sum of its cuts' Chernoff bounds, which grows with what it holds. */
    public double logBound() {
        return family.logBound(space, theta);
    }

    public double theta() {
        return theta;
    }

    @Override
    public String description() {
        return "a diagram of about 1e" + Math.round(family.logCount() / Math.log(10)) + " cuts";
    }

    @Override
    public int batchSize() {
        return Batch.MOST;
    }

    @Override
    public Workspace open() {
        return new Pass();
    }

    private int[] assignRows() {
        int[] lastUse = new int[family.size()];
        for (int node = CutFamily.FIRST; node < family.size(); node++) {
            lastUse[family.taken[node]] = node;
            lastUse[family.passed[node]] = node;
        }
        lastUse[family.root] = -1;
        int[] assigned = new int[family.size()];
        assigned[CutFamily.COMPLETE] = CutFamily.COMPLETE;
        Deque<Integer> free = new ArrayDeque<>();
        int count = CutFamily.FIRST;
        for (int node = CutFamily.FIRST; node < family.size(); node++) {
            assigned[node] = free.isEmpty() ? count++ : free.pop();
            for (int child : new int[] {family.taken[node], family.passed[node]}) {
                if (child >= CutFamily.FIRST && lastUse[child] == node) {
                    lastUse[child] = -1;
                    free.push(assigned[child]);
                }
            }
        }
        return assigned;
    }

    private final class Pass implements Proposal.Workspace {
        /** For each row and state, the density of the rest of the path, and the least slack left on any such path. */
        private final double[][] densities = new double[rowCount][Batch.MOST];

        private final int[][] slacks = new int[rowCount][Batch.MOST];
        /** For each component its first entry in the batch, from 1, and for each entry the next and its state. */
        private final int[] firstEntry = new int[space.problem().componentCount()];

        private int[] nextEntry = {};
        private int[] stateOfEntry = {};
        /** The states in which the component at hand is degraded, with its density and loss in each. */
        private final int[] degraded = new int[Batch.MOST];

        private final double[] ratios = new double[Batch.MOST];
        private final int[] losses = new int[Batch.MOST];
        private long work;

        Pass() {
            Arrays.fill(densities[CutFamily.COMPLETE], 1);
            Arrays.fill(slacks[CutFamily.NONE], 2 * NO_CUT);
        }

        @Override
        public void draw(RandomStream random, Batch batch) {
            int node = family.root;
            double point = random.nextDouble();
            while (node != CutFamily.COMPLETE) {
                // One random number serves a whole run of nodes that are passed over.
                if (point < passing[node]) {
                    point /= passing[node];
                    node = family.passed[node];
                    work++;
                } else {
                    if (family.members[node].crossings() > 0) {
                        batch.set(family.members[node].component(), tilts[node].draw(random));
                    }
                    node = family.taken[node];
                    point = random.nextDouble();
                    work += 8;
                }
            }
        }

        @Override
        public void evaluate(Batch batch, double[] result) {
            index(batch);
            int count = 0;
            for (int node = CutFamily.FIRST; node < family.size(); node++) {
                if (tilts[node] != tilts[node - 1]) {
                    count = gather(node, batch);
                }
                combine(node, count);
            }
            for (int entry = 0; entry < batch.start(batch.size()); entry++) {
                firstEntry[batch.component(entry)] = 0;
            }
            for (int state = 0; state < batch.size(); state++) {
                result[state] = densities[rows[family.root]][state];
                if (slacks[rows[family.root]][state] < 0) {
                    batch.markFailed(state);
                }
            }
            work += 2L * batch.start(batch.size()) + 24L * family.size();
        }

        @Override
        public long work() {
            return work;
        }

        private void index(Batch batch) {
            if (nextEntry.length <= batch.start(batch.size())) {
                nextEntry = new int[2 * batch.start(batch.size()) + 1];
                stateOfEntry = new int[nextEntry.length];
            }
            for (int state = 0; state < batch.size(); state++) {
                for (int entry = batch.start(state); entry < batch.start(state + 1); entry++) {
                    nextEntry[entry] = firstEntry[batch.component(entry)];
                    stateOfEntry[entry] = state;
                    firstEntry[batch.component(entry)] = entry + 1;
                }
            }
        }

        private int gather(int node, Batch batch) {
            CutFamily.Member member = family.members[node];
            int count = 0;
            int entry = member.crossings() == 0 ? -1 : firstEntry[member.component()] - 1;
            for (long last = -1; entry >= 0; entry = nextEntry[entry] - 1, count++) {
                long capacity = batch.capacity(entry);
                degraded[count] = stateOfEntry[entry];
                if (capacity == last) {
                    ratios[count] = ratios[count - 1];
                    losses[count] = losses[count - 1];
                } else {
                    ratios[count] = Math.exp(tilts[node].logRatio(capacity));
                    losses[count] = (int)
                            (member.crossings() * (double) space.laws().loss(member.component(), capacity) / unit);
                    last = capacity;
                    work += 6;
                }
            }
            return count;
        }

        private void combine(int node, int count) {
            double[] density = densities[rows[node]];
            double[] densityTaken = densities[rows[family.taken[node]]];
            double[] densityPassed = densities[rows[family.passed[node]]];
            int[] slack = slacks[rows[node]];
            int[] slackTaken = slacks[rows[family.taken[node]]];
            int[] slackPassed = slacks[rows[family.passed[node]]];
            double intact = takingIntact[node];
            double pass = passing[node];
            int own = (int) Math.ceil(family.members[node].slack() / unit);
            for (int state = 0; state < Batch.MOST; state++) {
                density[state] = intact * densityTaken[state] + pass * densityPassed[state];
            }
            for (int state = 0; state < Batch.MOST; state++) {
                slack[state] = Math.min(own + slackTaken[state], slackPassed[state]);
            }
            for (int i = 0; i < count; i++) {
                int state = degraded[i];
                density[state] = (1 - pass) * ratios[i] * densityTaken[state] + pass * densityPassed[state];
                slack[state] = Math.min(own - losses[i] + slackTaken[state], slackPassed[state]);
            }
            work += count;
        }
    }
}
