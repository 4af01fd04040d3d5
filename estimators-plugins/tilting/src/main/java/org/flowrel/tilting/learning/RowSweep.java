package org.flowrel.tilting.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.SearchBudget;
import org.flowrel.cutsets.Shortage;
import org.flowrel.preparation.ScenarioSolver;
import org.flowrel.tilting.rows.CutCatalogue;
import org.flowrel.tilting.rows.ScenarioSpace;
import org.flowrel.tilting.rows.SharedCut;

/**
 * A first look at the rows of a table of scenarios, however quiet they seem. Every row is tried with nothing lost. The rows in
 * which some figure is at its worst get a few {@link Strikes}, and then as many others as the effort allows.
 */
final class RowSweep {
    // The work of the strikes: a tenth of a second, and more on a large network.
    private static final long WORK = 16_000_000;
    private static final long WORK_PER_ARC = 20_000;

    /** Rows are taken so many at a time, however many threads there are. */
    private static final int TASKS = 4;

    /** The fewer the rows, the more strikes each gets, so that there are this many in all. */
    private static final int LEAST_STRIKES = 256;

    /** What it takes to move to a row, for each arc. */
    private static final int LOOKS_PER_ARC = 80;

    private final ScenarioSpace space;
    private final Context context;
    private final long effort;

    /** A cut, and what it adds to the risk in the row where it was found. */
    private record Lead(CutCatalogue.Find find, double promise) {}

    private RowSweep(ScenarioSpace space, Context context) {
        this.space = space;
        this.context = context;
        effort = Math.min(WORK + WORK_PER_ARC * space.outline().arcCount(), context.effort() / TASKS);
    }

    /** Fills a catalogue. Unless time ran out, it stays empty only if no row can fail. */
    static void run(ScenarioSpace space, CutCatalogue catalogue, Context context) {
        RowSweep sweep = new RowSweep(space, context);
        Stream<Lead> leads = Stream.concat(sweep.deterministic(false), sweep.strikes(space.extremeRows()));
        catalogue.add(likeliestFirst(leads), context);
        if (catalogue.size() == 0) {
            catalogue.add(likeliestFirst(sweep.deterministic(true)), context);
        }
    }

    /** A cut that was found in one row, for all. */
    static CutCatalogue.Find share(ScenarioSpace space, CutSpace row, Shortage shortage, boolean isProven) {
        return new CutCatalogue.Find(SharedCut.of(space, row.skeleton(), shortage.cut()), isProven);
    }

    private static List<CutCatalogue.Find> likeliestFirst(Stream<Lead> leads) {
        return leads.sorted(Comparator.comparingDouble(lead -> -lead.promise()))
                .map(Lead::find)
                .toList();
    }

    /** The minimum cut of each row that fails with everything at its best, or at its worst. */
    private Stream<Lead> deterministic(boolean atWorst) {
        return ScenarioSpace.inStretches(space.rows(), context, stretch -> (Supplier<List<Lead>>) () -> {
                    ScenarioSolver solver = ScenarioSolver.open(space.outline(), context);
                    List<Lead> leads = new ArrayList<>();
                    for (int i = 0; i < stretch.length && !context.shouldStop(); i++) {
                        Problem row = solver.enter(stretch[i]);
                        int mark = solver.mark();
                        for (int component = 0; atWorst && component < row.componentCount(); component++) {
                            solver.setCapacity(
                                    component, row.distribution(component).lowest());
                        }
                        if (solver.flowUpTo(row.demand()) < row.demand()) {
                            SharedCut cut = new SharedCut(space, solver::isOnSourceSide);
                            leads.add(new Lead(new CutCatalogue.Find(cut, true), weight(stretch[i])));
                        }
                        solver.rollBack(mark);
                    }
                    return leads;
                })
                .stream()
                .flatMap(List::stream);
    }

    private Stream<Lead> strikes(int[] extremes) {
        int[] rows = IntStream.concat(
                        Arrays.stream(extremes),
                        Arrays.stream(space.rows())
                                .boxed()
                                .sorted(Comparator.comparingLong(row -> Cut.hash(row)))
                                .mapToInt(row -> row))
                .distinct()
                .toArray();
        int each = Math.max(2, LEAST_STRIKES / rows.length);
        List<Supplier<List<Lead>>> tasks = new ArrayList<>();
        for (int task = 0; task < TASKS; task++) {
            int first = task;
            RandomStream random = context.newPilotStream();
            tasks.add(() -> {
                ScenarioSolver solver = ScenarioSolver.open(space.outline(), context);
                SearchBudget budget = new SearchBudget(context, effort / TASKS);
                List<Lead> leads = new ArrayList<>();
                for (int i = first; i < rows.length && !budget.isSpent(); i += TASKS) {
                    leads.addAll(strike(rows[i], each, solver, budget, random));
                }
                return leads;
            });
        }
        return context.inParallel(tasks).stream().flatMap(List::stream);
    }

    private List<Lead> strike(int row, int times, ScenarioSolver solver, SearchBudget budget, RandomStream random) {
        Problem problem = solver.enter(row);
        budget.spend((long) LOOKS_PER_ARC * problem.arcCount());
        if (solver.flowUpTo(problem.demand()) < problem.demand()) {
            return List.of();
        }
        CutSpace cuts = new CutSpace(problem, solver);
        Rarities rarities = new Rarities(cuts);
        UsualState usual = UsualState.of(cuts, context);
        Tracer tracer = new Tracer(cuts, usual, usual.isBest() ? solver : usual.openSolver(context), random);
        Strikes strikes = new Strikes(cuts, rarities, tracer, random);
        for (int i = 0; i < times && rarities.classCount() > 0 && !budget.isSpent(); i++) {
            long before = tracer.work();
            strikes.heat(component -> true);
            strikes.locally(Strikes.LEAST_LOCAL_LIMIT);
            budget.spend(tracer.work() - before);
        }
        return leads(
                row,
                cuts,
                tracer.takeFound().stream().sorted(Shortage.LIKELIEST_FIRST).limit(times));
    }

    private List<Lead> leads(int row, CutSpace cuts, Stream<Shortage> shortages) {
        return shortages
                .filter(shortage -> shortage.probability() > 0)
                .map(shortage -> new Lead(share(space, cuts, shortage, false), weight(row) * shortage.probability()))
                .toList();
    }

    private double weight(int row) {
        return space.laws().probability(row);
    }
}
