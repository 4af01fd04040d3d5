package org.flowrel.auto;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Estimator;
import org.flowrel.api.spi.Goal;
import org.flowrel.api.spi.Plan;
import org.flowrel.support.statistics.Figures;
import org.jspecify.annotations.Nullable;

/**
 * Rounds of probes, each with more effort and fewer estimators than the last. It ends when the certain bounds, pooled
 * from all, meet the goal, or when running the leader costs no more than another round would.
 */
final class Tournament {
    private static final long FIRST_EFFORT = 2_000_000;
    private static final long LEAST_EFFORT_PER_ARC = 500;
    private static final int GROWTH = 5;
    /** How many sampling estimators go on from each round to the next. The first round is for the self-checking. */
    private static final int[] SURVIVORS = {Integer.MAX_VALUE, 5, 3, 0};
    /** Another round is played only if the leader needs this many times its work: it seldom changes the choice. */
    private static final int WORTH_A_ROUND = 5;
    /**
     * These go first, if they are installed. They often settle the matter, and need no rival to confirm them: they are
     * certain, or count failures, or warn when they may have missed some.
     */
    private static final List<String> SELF_CHECKING = List.of("sweep", "bounds", "crude", "cuts");

    private final Problem problem;
    private final Context context;
    private final Goal goal;
    private final List<String> notes = new ArrayList<>();
    private Bounds known = Bounds.NONE;
    private @Nullable Probe tightest;

    Tournament(Problem problem, Context context) {
        this.problem = problem;
        this.context = context;
        Goal asked = context.goal();
        // Given only a number of samples, aim at about what so many give.
        goal = asked.halfWidthAt(1) > 0
                ? asked
                : new Goal(
                        Math.max(1e-4, 1 / Math.sqrt((double) asked.samples())),
                        0,
                        asked.samples(),
                        asked.confidence());
    }

    Plan play() {
        Plan plan = rounds();
        for (String note : notes) {
            plan = plan.withNote(note);
        }
        return plan;
    }

    private Plan rounds() {
        List<Estimator> entrants = entrants();
        List<Estimator> field =
                entrants.stream().filter(Tournament::checksItself).toList();
        Map<String, Probe> latest = new LinkedHashMap<>();
        long effort = Math.max(FIRST_EFFORT, LEAST_EFFORT_PER_ARC * problem.arcCount());
        for (int round = 0; ; round++, effort *= GROWTH) {
            List<Estimator> improving = new ArrayList<>();
            for (int i = 0; i < field.size() && !context.shouldStop(); i++) {
                Optional<Probe> probe = probe(field.get(i), goal, effort);
                if (isSettled()) {
                    return certain(effort, round == 0);
                }
                if (probe.isEmpty()) {
                    continue;
                }
                Probe earlier = latest.put(field.get(i).name(), probe.get());
                if (!probe.get().plan().samples() && (earlier == null || closesFast(earlier, probe.get()))) {
                    improving.add(field.get(i));
                }
                double restOfRound = 2.0 * GROWTH * (double) effort * (round == 0 ? entrants.size() : field.size() - i);
                List<Standing> standings = Standing.of(List.copyOf(latest.values()), known, goal);
                if (!standings.isEmpty() && isSafeWithin(standings.get(0), restOfRound)) {
                    return chosen(standings);
                }
            }
            List<Standing> standings = Standing.of(List.copyOf(latest.values()), known, goal);
            List<Estimator> staying = Stream.concat(improving.stream(), survivors(standings, SURVIVORS[round]))
                    .toList();
            field = round == 0
                    ? entrants
                    : entrants.stream().filter(staying::contains).toList();
            double nextRound = 2.0 * GROWTH * (double) effort * field.size();
            boolean last = SURVIVORS[round] == 0 || field.isEmpty() || context.shouldStop();
            if (last
                    || (round > 0
                            && !standings.isEmpty()
                            && standings.get(0).handicap() <= WORTH_A_ROUND * nextRound)) {
                return standings.isEmpty() ? certain(effort, false) : chosen(standings);
            }
        }
    }

    private List<Estimator> entrants() {
        List<Estimator> entrants = context.estimators().stream()
                .filter(estimator ->
                        !estimator.delegates() && estimator.objection(problem).isEmpty())
                .filter(this::takesThisProblem)
                .sorted(Comparator.comparingInt(estimator ->
                        checksItself(estimator) ? SELF_CHECKING.indexOf(estimator.name()) : SELF_CHECKING.size()))
                .toList();
        if (entrants.isEmpty()) {
            throw new InputException("The estimator auto chooses among the others, but none that applies is installed."
                    + " Put an estimator's jar in the plugins folder.");
        }
        return entrants;
    }

    /** Options that name links mean nothing on a reduced problem. */
    private boolean takesThisProblem(Estimator estimator) {
        return estimator.acceptsReduction(context.options())
                || estimator.options().stream().noneMatch(context.options()::isSet);
    }

    /** One estimator's fault, or its need for a plugin that is absent, takes only itself out. */
    private Optional<Probe> probe(Estimator estimator, Goal aim, long effort) {
        try {
            Probe probe = Probe.run(estimator, problem, context, aim, effort);
            known = known.and(probe.plan().bounds());
            if (tightest == null
                    || probe.plan().bounds().width() < tightest.plan().bounds().width()) {
                tightest = probe;
            }
            context.showProgress(known);
            return Optional.of(probe);
        } catch (RuntimeException | LinkageError e) {
            String note = "Left out " + estimator.name() + ": " + (e instanceof InputException ? e.getMessage() : e);
            if (!notes.contains(note)) {
                notes.add(note);
            }
            return Optional.empty();
        }
    }

    private boolean isSettled() {
        return context.goal().isMetBy(Estimate.between(known, goal.confidence()));
    }

    /** Whether the bounds are narrow already, or narrowed severalfold since the round before. */
    private boolean closesFast(Probe earlier, Probe later) {
        double width = later.plan().bounds().width();
        return width < known.lower() || width < earlier.plan().bounds().width() / 3;
    }

    private static boolean checksItself(Estimator estimator) {
        return SELF_CHECKING.contains(estimator.name());
    }

    private static boolean isSafeWithin(Standing leader, double work) {
        Probe probe = leader.probe();
        return checksItself(probe.estimator())
                && probe.plan().warnings().isEmpty()
                && probe.tally().evidence() >= 20
                && leader.work() <= work;
    }

    /** Those that might do much better than the leader promises, which may include the leader itself. */
    private static Stream<Estimator> survivors(List<Standing> standings, int count) {
        return standings.stream()
                .filter(standing -> standing.hope() <= standings.get(0).handicap() / WORTH_A_ROUND)
                .sorted(Comparator.comparingDouble(Standing::hope))
                .limit(count)
                .map(standing -> standing.probe().estimator());
    }

    /** Bounds that were good enough at once may become exact for the rest of the first round's effort. */
    private Plan certain(long effort, boolean polish) {
        if (polish && known.width() > 0 && tightest != null && !tightest.plan().samples()) {
            probe(tightest.estimator(), new Goal(0, 0, Long.MAX_VALUE, goal.confidence()), effort);
        }
        if (tightest == null) {
            return Plan.certain(known);
        }
        String why = known.width() == 0
                ? "it finds the exact answer with little work."
                : isSettled() ? "its certain bounds are as close as was asked." : "its certain bounds came closest.";
        return Plan.certain(known).delegatedTo(tightest.name()).withNote("Chose " + tightest.name() + ": " + why);
    }

    private Plan chosen(List<Standing> standings) {
        Standing leader = standings.get(0);
        Probe probe = leader.probe();
        return probe.plan()
                .within(known)
                .withTrial(probe.tally())
                .delegatedTo(probe.name())
                .withNote("Chose " + probe.name() + ": " + reason(leader, standings));
    }

    private static String reason(Standing leader, List<Standing> standings) {
        if (Double.isInfinite(leader.work())) {
            return "no trial saw enough failures to be judged, and its own came nearest.";
        }
        Optional<Standing> rival = standings.stream()
                .skip(1)
                .filter(other -> Double.isFinite(other.work()))
                .findFirst();
        if (rival.isEmpty()) {
            return leader.probe().plan().isCounting()
                    ? "failure is common enough to count, which gives an exact interval."
                    : "of " + standings.size() + " trials, only its own saw the failures that matter.";
        }
        double ratio = rival.get().work() / leader.work();
        return ratio >= 1.5
                ? "the next best in trials, " + rival.get().probe().name() + ", would need "
                        + Figures.significant(ratio, 2) + " times the work."
                : "in trials it was about as fast as " + rival.get().probe().name() + ", and no riskier.";
    }
}
