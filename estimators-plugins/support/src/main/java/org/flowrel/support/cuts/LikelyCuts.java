package org.flowrel.support.cuts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.support.tilting.Bands;
import org.flowrel.support.tilting.Mixture;
import org.flowrel.support.tilting.Tilt;

/**
 * A proposal for rare failures, learned from a network's cuts. Most draws make one of the likely cuts short. The rest
 * come from a tempered law and from the true one, and cover the cuts that were not found.
 *
 * @param cuts how many cuts it draws from; with none, it is no better than crude sampling
 * @param magnitude a pilot's estimate of the probability that one of them is short
 * @param missing a guess at the share of the unreliability that lies in other cuts; a run may well never see that share
 * @param bounds what is certain of the unreliability
 */
public record LikelyCuts(Mixture proposal, int cuts, double magnitude, double missing, Bounds bounds) {
    private static final double TEMPERED_SHARE = 0.12;
    private static final int MOST_PILOT_DRAWS = 4000;
    private static final int LEAST_PILOT_DRAWS = 100;
    private static final int CUTS_FOR_THE_BOUND = 500;

    /**
     * Learns the cuts.
     *
     * @param tolerance the share of the unreliability that may be left to the defensive draws
     * @param effort the most work to spend, in looks at an arc
     */
    public static LikelyCuts learn(Problem problem, Context context, double tolerance, long effort) {
        Bounds extremes = extremes(problem, context);
        if (extremes.width() == 0) {
            return without(problem, extremes);
        }
        Seeds seeds = new Seeds(problem, context, effort / 2).addObvious();
        boolean thorough = seeds.addThorough();
        Flood flood = new Flood(problem, seeds.cuts());
        flood.explore(tolerance, effort * 7 / 8 - seeds.work(), context);
        List<Flood.Found> found = flood.likeliest(tolerance);
        Bounds bounds = CutBound.among(problem, affordable(problem, found, effort / 32));
        if (found.isEmpty()) {
            return without(problem, bounds);
        }
        CutUnion union = new CutUnion(problem, shortages(problem, found, effort / 16));
        Pilot pilot = Pilot.run(problem, union, k -> flood.isRecent(found.get(k)), context, effort / 16);
        Bands[] bands = Bands.of(problem);
        Tilt tempered = Tilt.tempered(problem, bands, powerFor(bands, pilot.outages() + 1));
        Mixture proposal = new Mixture(
                problem,
                List.of(new Mixture.Part(union, 1 - TEMPERED_SHARE), new Mixture.Part(tempered, TEMPERED_SHARE)));
        double missing = thorough ? Math.min(flood.recentShare(), pilot.recentShare()) : 1;
        return new LikelyCuts(proposal, found.size(), pilot.magnitude(), missing, bounds);
    }

    private static LikelyCuts without(Problem problem, Bounds bounds) {
        return new LikelyCuts(new Mixture(problem, List.of()), 0, 1, bounds.width() == 0 ? 0 : 1, bounds);
    }

    /** A network that fails at its best always fails, and one that works at its worst never does. */
    private static Bounds extremes(Problem problem, Context context) {
        FlowWorkspace solver = context.openSolver(problem);
        double atBest = solver.meetsDemand() ? 0 : 1;
        for (int component = 0; component < problem.componentCount(); component++) {
            solver.setCapacity(component, problem.distribution(component).lowest());
        }
        return new Bounds(atBest, solver.meetsDemand() ? 0 : 1);
    }

    /** The first cuts at a fine resolution, which wastes fewer draws, and the rest at a coarse one. */
    private static List<Shortage> shortages(Problem problem, List<Flood.Found> found, long effort) {
        List<Shortage> shortages = new ArrayList<>();
        long work = 0;
        for (Flood.Found cut : found) {
            Shortage.Resolution resolution = work < effort ? Shortage.Resolution.FINE : Shortage.Resolution.COARSE;
            Shortage shortage = new Shortage(problem, cut.cut(), resolution, Shortage.Rounding.WIDER);
            work += shortage.work();
            shortages.add(shortage);
        }
        return shortages;
    }

    private static List<Cut> affordable(Problem problem, List<Flood.Found> found, long effort) {
        List<Cut> cuts =
                found.stream().limit(CUTS_FOR_THE_BOUND).map(Flood.Found::cut).toList();
        if (cuts.isEmpty()) {
            return cuts;
        }
        long each = new Shortage(problem, cuts.get(0), Shortage.Resolution.FINE, Shortage.Rounding.NARROWER).work();
        return cuts.subList(0, (int) Math.max(1, Math.min(cuts.size(), effort / each)));
    }

    /** The power at which the tempered law has this many outages, in expectation. */
    private static double powerFor(Bands[] bands, double outages) {
        double hot = 0;
        double cold = 1;
        for (int i = 0; i < 10; i++) {
            double power = (hot + cold) / 2;
            if (Tilt.expectedOutages(bands, power) > outages) {
                hot = power;
            } else {
                cold = power;
            }
        }
        return cold;
    }

    /**
     * What a few draws from the union show.
     *
     * @param outages the mean capacity lost in a failure, each component's as a share of its best
     * @param recentShare an upper estimate of the share of the union that only recently found cuts cover
     */
    private record Pilot(double magnitude, double outages, double recentShare) {
        static Pilot run(Problem problem, CutUnion union, IntPredicate isRecent, Context context, long effort) {
            int count =
                    (int) Math.max(LEAST_PILOT_DRAWS, Math.min(MOST_PILOT_DRAWS, (double) effort / union.ownWork()));
            CutUnion.Draws draws = union.open(context);
            RandomStream random = context.newPilotStream();
            State state = new State(problem);
            double all = 0;
            double recent = 1;
            double outages = 0;
            for (int draw = 0; draw < count; draw++) {
                draws.draw(random, state);
                int occurring = draws.count(state);
                all += 1.0 / occurring;
                if (IntStream.range(0, occurring).map(draws::occurring).allMatch(isRecent)) {
                    recent += 1.0 / occurring;
                }
                for (int i = 0; i < state.size(); i++) {
                    outages += 1
                            - (double) state.capacity(i)
                                    / (double) problem.distribution(state.component(i))
                                            .highest();
                }
            }
            return new Pilot(union.totalProbability() * all / count, outages / count, recent / all);
        }
    }
}
