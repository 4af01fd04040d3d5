package org.flowrel.tilting.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.census.Census;
import org.flowrel.tilting.diagram.CutWalk;
import org.flowrel.tilting.draws.Mixture;
import org.flowrel.tilting.draws.Roulette;
import org.flowrel.tilting.shortages.CutList;

/**
 * The scouts and solvers among which a search is shared. There are as many on every machine, each with a stream of its
 * own, so what they find does not depend on the threads that run them.
 */
final class Lanes {
    static final int COUNT = 4;

    private final Context context;
    private final List<Lane> lanes;

    /** Whether the scouts use the pilots' solvers, and count their work. */
    private final boolean sharesSolvers;

    private record Lane(int number, FlowWorkspace solver, Scout scout, RandomStream random) {}

    Lanes(Census census, Context context) {
        CutSpace space = census.space();
        Rarities rarities = new Rarities(space);
        UsualState usual = UsualState.of(space, context);
        sharesSolvers = usual.isBest();
        this.context = context;
        Problem problem = space.problem();
        Problem scaled = ChernoffCuts.scaled(space);
        boolean hasSingles = census.isComplete() || (census.outageSize() > 0 && usual.isBest());
        List<Integer> singles = IntStream.range(0, hasSingles ? 0 : problem.arcCount())
                .filter(arc -> space.carriesFlow(arc) || !usual.isBest())
                .flatMap(arc -> IntStream.concat(
                        IntStream.of(problem.componentOf(arc)),
                        Arrays.stream(space.skeleton().risks(arc))))
                .filter(space.skeleton()::isInPlay)
                .distinct()
                .boxed()
                // Neighbours are kept apart, as several are tried at once.
                .sorted(Comparator.comparingLong((Integer component) -> -Math.round(rarities.of(component)))
                        .thenComparingLong(Cut::hash))
                .toList();
        List<Integer> ends = IntStream.range(0, ChernoffCuts.canPin(problem) ? problem.arcCount() : 0)
                .filter(space::carriesFlow)
                .map(space::upstreamEnd)
                .filter(space::isAtRisk)
                .boxed()
                .sorted(Comparator.comparingLong(end -> Cut.hash(end)))
                .toList();
        List<Supplier<Lane>> openings = new ArrayList<>();
        for (int i = 0; i < COUNT; i++) {
            int number = i;
            RandomStream random = context.newPilotStream();
            openings.add(() -> {
                FlowWorkspace solver = context.openSolver(space.skeleton().whole());
                solver.meetsDemand();
                ChernoffCuts chernoff = new ChernoffCuts(space, rarities, context.openSolver(scaled));
                return new Lane(
                        number,
                        solver,
                        new Scout(
                                number,
                                space,
                                rarities,
                                usual,
                                numbers(part(singles, number)),
                                numbers(part(ends, number)),
                                sharesSolvers ? solver : usual.openSolver(context),
                                chernoff,
                                random),
                        random);
            });
        }
        lanes = context.inParallel(openings);
    }

    /** The minimum cuts of failed states. Every effort here is that of all the lanes together, in looks at an arc. */
    List<Shortage> follow(List<Outages> failures, long effort) {
        return joined(lane -> lane.scout().follow(part(failures, lane.number()), effort / COUNT, context));
    }

    /** All the cuts met in following failures and in a new search. */
    List<Shortage> search(long effort, CutList known) {
        return joined(lane -> lane.scout().search(effort / COUNT, known, context));
    }

    List<Cut> wander(CutSpace space, List<Cut> starts, double theta, long effort) {
        return joined(lane -> new CutWalk(space, theta).wander(starts, effort / COUNT, lane.random(), context));
    }

    MixturePilot pilot(Mixture mixture, Roulette roulette, double magnitude, Audit audit, long effort) {
        return MixturePilot.merged(each(lane -> MixturePilot.run(
                mixture, roulette, magnitude, audit, effort / COUNT, lane.solver(), lane.random(), context)));
    }

    /** The probability, at most, of the single outages that have not been tried. */
    double untried() {
        return lanes.stream().mapToDouble(lane -> lane.scout().untried()).sum();
    }

    /** The work of the scouts and the solvers. */
    long work() {
        return lanes.stream()
                .mapToLong(lane ->
                        lane.scout().work() + (sharesSolvers ? 0 : lane.solver().work()))
                .sum();
    }

    /** A lane's part of a list. */
    private static <T> List<T> part(List<T> all, int lane) {
        return IntStream.iterate(lane, i -> i < all.size(), i -> i + COUNT)
                .mapToObj(all::get)
                .toList();
    }

    private static int[] numbers(List<Integer> list) {
        return list.stream().mapToInt(Integer::intValue).toArray();
    }

    private <T> List<T> joined(Function<Lane, List<T>> task) {
        return each(task).stream().flatMap(List::stream).toList();
    }

    private <T> List<T> each(Function<Lane, T> task) {
        return context.inParallel(
                lanes.stream().<Supplier<T>>map(lane -> () -> task.apply(lane)).toList());
    }
}
