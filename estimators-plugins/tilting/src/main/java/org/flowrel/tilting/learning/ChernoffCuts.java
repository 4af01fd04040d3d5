package org.flowrel.tilting.learning;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.Exponents;
import org.flowrel.cutsets.MinimumCuts;
import org.flowrel.cutsets.Shortage;
import org.flowrel.tilting.shortages.CutList;

/**
 * Finds likely cuts as minimum cuts, on one thread. By Chernoff's bound, a cut is seldom short unless the sum of its
 * <em>effective</em> capacities, -ln E[exp(-θ × capacity)] / θ, is low. Each θ stresses other components, and noise
 * breaks the ties.
 */
final class ChernoffCuts {
    /** Effective capacities are fractions, so the demand is scaled to this many units. */
    private static final double UNITS = 1e9;
    /** A capacity above this many demands does not decide which cuts are lightest. */
    private static final double AMPLE = 64;
    /** Cuts found under one set of weights, each by barring an arc or all of the one before. */
    private static final int SEQUENCE = 6;

    /** Disjoint cuts are taken for longer while they are about as light as the first, as along a long narrow network. */
    private static final int LONG_SEQUENCE = 200;

    private static final double AS_LIGHT = 1.25;
    private static final int MOST_BARRINGS = 12;

    private static final double MOST_NOISE = 0.4;
    private static final double SLIGHT_NOISE = 0.05;
    private static final int MOST_PINNED = 5000;

    private final CutSpace space;
    private final Problem problem;
    private final Rarities rarities;
    private final FlowWorkspace solver;
    private final MinimumCuts minimumCuts;
    private final double scale;

    /** The shared risks, likeliest first. */
    private final int[] risks;

    private long work;

    /** Takes the problem that {@link #scaled} made. */
    ChernoffCuts(CutSpace space, Rarities rarities, FlowWorkspace solverOfScaled) {
        this.space = space;
        this.rarities = rarities;
        this.solver = solverOfScaled;
        problem = space.problem();
        minimumCuts = new MinimumCuts(space);
        scale = UNITS / (double) problem.demand();
        risks = IntStream.range(0, problem.componentCount())
                .filter(component -> space.skeleton().exposedTo(component).length > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(rarities::of))
                .mapToInt(component -> component)
                .toArray();
    }

    /** A problem of the same shape, in fine units. */
    static Problem scaled(CutSpace space) {
        Problem problem = space.problem();
        Problem.Builder scaled = Problem.builder();
        IntStream.range(0, problem.nodeCount()).forEach(node -> scaled.addNode());
        double scale = UNITS / (double) problem.demand();
        for (int component = 0; component < problem.componentCount(); component++) {
            Distribution law = problem.distribution(component);
            // Rounding up keeps the demands of the outlets within reach.
            long units = (long) Math.ceil(Math.min(AMPLE * UNITS, scale * (double) law.highest()));
            Distribution fine = Distribution.twoState(units, law.isFixed() ? 0 : 0.5);
            scaled.addComponent(new Component(Component.Kind.INTERNAL, "", fine));
        }
        for (int arc = 0; arc < problem.arcCount(); arc++) {
            scaled.addArc(problem.tail(arc), problem.head(arc), problem.isUndirected(arc), problem.componentOf(arc));
        }
        // Each node can be pinned to either side, by an arc that is otherwise shut.
        for (int node = 0; canPin(problem) && node < problem.nodeCount(); node++) {
            int fromSource = scaled.addComponent(new Component(Component.Kind.INTERNAL, "", Distribution.fixed(0)));
            int toSink = scaled.addComponent(new Component(Component.Kind.INTERNAL, "", Distribution.fixed(0)));
            if (node != problem.source() && node != problem.sink()) {
                scaled.addArc(problem.source(), node, false, fromSource);
                scaled.addArc(node, problem.sink(), false, toSink);
            }
        }
        return scaled.build(problem.source(), problem.sink(), (long) UNITS);
    }

    /** The lightest cuts under a θ near that of a known cut. Each is found by barring an arc, or all, of the last. */
    List<Cut> lightest(CutList known, RandomStream random) {
        int mark = solver.mark();
        weigh(theta(known, 0.7, 1.4, random), MOST_NOISE * random.nextDouble(), random);
        takeDownSomeRisks(random);
        List<Cut> cuts = new ArrayList<>();
        int barred = random.nextBoolean() ? 1 : Integer.MAX_VALUE;
        long limit = (long) (AMPLE * UNITS);
        double least = (double) solver.flowUpTo(limit);
        for (int turn = 0; turn < (barred > 1 ? LONG_SEQUENCE : SEQUENCE); turn++) {
            long value = solver.flowUpTo(limit);
            if (value == limit || (turn >= SEQUENCE && (double) value > AS_LIGHT * least)) {
                break;
            }
            List<Cut> latest = minimumCuts.of(solver::isOnSourceSide);
            cuts.addAll(latest);
            latest.forEach(cut -> bar(cut, barred, random));
        }
        solver.rollBack(mark);
        return cuts;
    }

    /**
     * The cuts whose effective capacity is below the demand, under a θ high enough for many to be. A large one masks the
     * pockets within it, so ever more of its arcs are barred at random, until it falls apart into them.
     */
    List<Cut> overloaded(CutList known, RandomStream random) {
        int mark = solver.mark();
        weigh(theta(known, 2, 8, random), MOST_NOISE * random.nextDouble(), random);
        takeDownSomeRisks(random);
        List<Cut> cuts = new ArrayList<>();
        for (int turn = 0; turn < MOST_BARRINGS && solver.flowUpTo((long) UNITS) < (long) UNITS; turn++) {
            for (Cut cut : minimumCuts.of(solver::isOnSourceSide)) {
                cuts.add(cut);
                bar(cut, 1 + turn, random);
            }
        }
        solver.rollBack(mark);
        return cuts;
    }

    /**
     * The lightest cuts while each shared risk alone is down, for one lane's part of the risks, likeliest first, and within an
     * effort. Where the sink has outlets, they are the pockets that the risk overloads.
     */
    List<Cut> underEachRisk(int lane, long effort, CutList known, RandomStream random) {
        List<Cut> cuts = new ArrayList<>();
        if (lane < risks.length) {
            long end = work() + effort;
            int mark = solver.mark();
            weigh(theta(known, 1, 1.5, random), SLIGHT_NOISE, random);
            long limit = (long) ((space.hasOutlets() ? 1 : AMPLE) * UNITS);
            solver.flowUpTo(limit);
            for (int i = lane; i < risks.length && work() < end; i += Lanes.COUNT) {
                int allUp = solver.mark();
                takeDown(risks[i]);
                if (solver.flowUpTo(limit) < limit) {
                    cuts.addAll(minimumCuts.of(solver::isOnSourceSide));
                }
                solver.rollBack(allUp);
            }
            solver.rollBack(mark);
        }
        return cuts;
    }

    /** Whether the network is small enough for a search through its arcs to get anywhere. */
    static boolean canPin(Problem problem) {
        return problem.arcCount() <= MOST_PINNED;
    }

    /**
     * The lightest cut through each of some ends, which no lighter cut elsewhere can mask. A pocket must also hold the demand
     * that is nearest behind the end.
     */
    List<Cut> through(int[] ends, CutList known, RandomStream random) {
        int mark = solver.mark();
        weigh(theta(known, 1, 1.5, random), SLIGHT_NOISE, random);
        takeDownSomeRisks(random);
        long limit = (long) (AMPLE * UNITS);
        solver.flowUpTo(limit);
        List<Cut> cuts = new ArrayList<>();
        for (int end : ends) {
            int unpinned = solver.mark();
            solver.setCapacity(problem.componentCount() + 2 * problem.nodeAt(end), limit);
            solver.setCapacity(problem.componentCount() + 2 * problem.nodeAt(end ^ 1) + 1, limit);
            if (space.hasOutlets()) {
                solver.setCapacity(problem.componentCount() + 2 * nearestDemand(end) + 1, limit);
            }
            if (solver.flowUpTo(limit) < limit) {
                cuts.addAll(minimumCuts.of(solver::isOnSourceSide));
            }
            solver.rollBack(unpinned);
        }
        solver.rollBack(mark);
        return cuts;
    }

    private int nearestDemand(int end) {
        Set<Integer> reached = new HashSet<>(List.of(problem.nodeAt(end), problem.nodeAt(end ^ 1)));
        reached.add(problem.source());
        Deque<Integer> queue = new ArrayDeque<>(List.of(problem.nodeAt(end ^ 1)));
        while (!queue.isEmpty()) {
            int node = queue.remove();
            for (int i = 0; i < problem.degree(node); i++) {
                int next = problem.end(node, i);
                work += 10;
                if (space.isOutlet(next >> 1)) {
                    return node;
                }
                if (problem.isExit(next) && reached.add(problem.nodeAt(next ^ 1))) {
                    queue.add(problem.nodeAt(next ^ 1));
                }
            }
        }
        return problem.nodeAt(end ^ 1);
    }

    /** Between two multiples of that of a known cut; or any θ that would bite on some component. */
    private double theta(CutList known, double least, double most, RandomStream random) {
        if (known.size() > 0 && random.nextInt(4) > 0) {
            Shortage like = known.pick(random).shortage();
            work += 300L * like.size();
            return like.theta() * least * Math.pow(most / least, random.nextDouble());
        }
        int component = rarities.anyComponent(random);
        double size = (double) Math.max(1, space.laws().best(component));
        return rarities.of(component) * Math.pow(4, 2 * random.nextDouble() - 1.5) / size;
    }

    long work() {
        return work + solver.work() + minimumCuts.work();
    }

    private void weigh(double theta, double noise, RandomStream random) {
        Exponents exponents = new Exponents(space, theta);
        for (int index = 0; index < rarities.classCount(); index++) {
            for (int component : rarities.members(index)) {
                double discount = exponents.logMoment(component) / theta;
                double effective = Math.max(0, (double) space.laws().best(component) - discount);
                double shaken = effective + noise * (2 * random.nextDouble() - 1) * Math.min(effective, discount);
                solver.setCapacity(component, (long) (scale * shaken));
            }
        }
        work += 10L * problem.componentCount();
    }

    private void takeDownSomeRisks(RandomStream random) {
        // The risks that are down are a condition, under which the rest is independent. Half of the conditions have
        // none.
        while (risks.length > 0 && random.nextBoolean()) {
            takeDown(risks[(int) (risks.length * Math.pow(random.nextDouble(), 2))]);
        }
    }

    private void takeDown(int risk) {
        for (int arc : space.skeleton().exposedTo(risk)) {
            solver.setCapacity(problem.componentOf(arc), 0);
        }
    }

    /** Makes some of a cut's random arcs ample, so that it is light no more. */
    private void bar(Cut cut, int count, RandomStream random) {
        int[] ends = Arrays.stream(cut.ends()).filter(space::isAtRisk).toArray();
        ends = ends.length > 0
                ? ends
                : Arrays.stream(cut.ends()).filter(problem::isExit).toArray();
        for (int i = 0; i < Math.min(count, ends.length); i++) {
            int end = ends[count >= ends.length ? i : random.nextInt(ends.length)];
            solver.setCapacity(problem.componentOf(end >> 1), (long) (AMPLE * UNITS));
        }
    }
}
