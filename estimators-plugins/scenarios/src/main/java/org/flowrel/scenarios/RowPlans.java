package org.flowrel.scenarios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.flowrel.api.problem.State;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Derivatives;
import org.flowrel.api.spi.Failures;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.Tally;
import org.flowrel.api.spi.Worker;
import org.flowrel.preparation.BlockSizes;
import org.flowrel.preparation.MassLine;
import org.flowrel.tilting.rows.ScenarioSpace;

/**
 * A plan for each kind of row, joined into one. What is certain is summed. A sample picks a kind by what it adds to the
 * variance, and is one sample of that kind's plan.
 */
final class RowPlans {
    /** The share of the samples that is spread evenly, in case a pilot run saw too little of some kind. */
    private static final double EVENLY = 0.1;

    private static final int PILOT_BLOCKS = 4;

    private final ScenarioSpace space;
    private final List<LikeRows> kinds;
    private final List<Plan> plans;
    private final List<Tally> pilots = new ArrayList<>();

    private RowPlans(ScenarioSpace space, List<LikeRows> kinds, List<Plan> plans, Context context) {
        this.space = space;
        this.kinds = kinds;
        this.plans = plans;
        for (Plan plan : plans) {
            Tally pilot = plan.trial();
            if (plan.samples() && pilot.samples() == 0 && !context.shouldStop()) {
                pilot = plan.openWorker().run(PILOT_BLOCKS * plan.blockSize(), context.newPilotStream());
            }
            pilots.add(pilot);
        }
    }

    /** It makes each offer that all the plans make. */
    static Plan join(ScenarioSpace space, List<LikeRows> kinds, List<Plan> plans, Context context) {
        return join(space, kinds, plans, false, context);
    }

    /** The same for plans whose failed states have their rows already. */
    static Plan joinLabelled(ScenarioSpace space, List<LikeRows> kinds, List<Plan> plans, Context context) {
        return join(space, kinds, plans, true, context);
    }

    private static Plan join(
            ScenarioSpace space, List<LikeRows> kinds, List<Plan> plans, boolean areLabelled, Context context) {
        RowPlans all = new RowPlans(space, kinds, plans, context);
        Plan plan = plans.stream().anyMatch(Plan::samples) ? all.sampled() : Plan.certain(all.bounds());
        if (plans.stream().allMatch(each -> each.failures().isPresent())) {
            plan = plan.withFailures(all.failures(areLabelled));
        }
        if (plans.stream().allMatch(each -> each.derivatives().isPresent())) {
            plan = plan.withDerivatives(all.derivatives());
        }
        for (String warning : plans.stream()
                .flatMap(each -> each.warnings().stream())
                .distinct()
                .limit(3)
                .toList()) {
            plan = plan.withWarning("In some scenarios: " + warning);
        }
        return plan;
    }

    private Bounds bounds() {
        return Bounds.ofProbability(
                mean(kind -> plans.get(kind).bounds().lower()),
                mean(kind -> plans.get(kind).bounds().upper()));
    }

    private Plan sampled() {
        double[] chances = chances(kind -> plans.get(kind).samples() ? rootMeanSquare(kind) : Double.NaN);
        double seen = mean(this::sampledPart);
        double scale = seen > 0
                ? seen
                : mean(kind -> plans.get(kind).samples() ? plans.get(kind).scale() : 0);
        double[] factors = new double[chances.length];
        double ceiling = 0;
        double looks = 0;
        for (int kind = 0; kind < chances.length; kind++) {
            if (chances[kind] > 0) {
                factors[kind] = kinds.get(kind).probability() * (plans.get(kind).scale() / scale) / chances[kind];
                ceiling = Math.max(ceiling, factors[kind] * plans.get(kind).ceiling());
                looks += chances[kind]
                        * BlockSizes.looksPerSample(plans.get(kind).blockSize());
            }
        }
        // A kind that has only bounds counts at its lower one, and the interval reaches to its upper.
        double offset = mean(kind -> plans.get(kind).samples()
                ? plans.get(kind).offset()
                : plans.get(kind).bounds().lower());
        double open = mean(
                kind -> plans.get(kind).samples() ? 0 : plans.get(kind).bounds().width());
        double unseen = open + mean(this::blindPart);
        Plan plan = Plan.averaging(offset, scale, () -> worker(new MassLine(chances), factors))
                .withBlindSpot(unseen == 0 ? 0 : unseen / seen)
                .withBlockSize(BlockSizes.sizeFor(looks));
        return (open == 0 ? plan.withCeiling(ceiling) : plan).within(bounds());
    }

    private Worker<Tally> worker(MassLine line, double[] factors) {
        Map<Integer, Worker<Tally>> workers = new HashMap<>();
        return (samples, random) -> {
            Tally tally = new Tally();
            for (long i = 0; i < samples; i++) {
                int kind = line.at(random.nextDouble());
                Worker<Tally> worker =
                        workers.computeIfAbsent(kind, absent -> plans.get(kind).openWorker());
                tally.add(factors[kind] * worker.run(1, random).mean());
            }
            return tally;
        };
    }

    private Failures failures(boolean areLabelled) {
        double[] chances = chances(kind -> plans.get(kind).bounds().upper() == 0 ? Double.NaN : rough(kind));
        MassLine line = new MassLine(chances);
        Failures failures = () -> {
            Map<Integer, Failures.Workspace> sources = new HashMap<>();
            State labelled = new State(space.outline());
            return (random, receiver) -> {
                int kind = line.at(random.nextDouble());
                if (chances[kind] > 0) {
                    int row = kinds.get(kind).draw(random);
                    double factor = kinds.get(kind).probability() / chances[kind];
                    sources.computeIfAbsent(
                                    kind,
                                    absent -> plans.get(kind)
                                            .failures()
                                            .orElseThrow()
                                            .open())
                            .draw(
                                    random,
                                    (state, weight) -> receiver.accept(
                                            areLabelled ? state : copy(state, row, labelled), factor * weight));
                }
            };
        };
        return failures.withCeiling(IntStream.range(0, chances.length)
                .filter(kind -> chances[kind] > 0)
                .mapToDouble(kind -> kinds.get(kind).probability()
                        / chances[kind]
                        * plans.get(kind).failures().orElseThrow().ceiling())
                .max()
                .orElse(0));
    }

    private Derivatives derivatives() {
        Derivatives[] byRow = new Derivatives[space.laws().count()];
        Arrays.fill(byRow, (Derivatives) (component, state) -> 0);
        for (int kind = 0; kind < kinds.size(); kind++) {
            for (int row : kinds.get(kind).rows()) {
                byRow[row] = plans.get(kind).derivatives().orElseThrow();
            }
        }
        return new Derivatives() {
            @Override
            public double step(int component, int state) {
                throw new IllegalStateException("Each scenario has derivatives of its own");
            }

            @Override
            public Derivatives inScenario(int row) {
                return byRow[row];
            }
        };
    }

    /** Chances that sum to 1, mostly by weight times size; 0 for the kinds whose size is NaN. */
    private double[] chances(IntToDoubleFunction size) {
        double[] sizes = IntStream.range(0, kinds.size())
                .mapToDouble(kind -> kinds.get(kind).probability() * size.applyAsDouble(kind))
                .toArray();
        double[] known =
                Arrays.stream(sizes).filter(each -> !Double.isNaN(each)).toArray();
        double total = Arrays.stream(known).sum();
        return Arrays.stream(sizes)
                .map(each -> Double.isNaN(each)
                        ? 0
                        : total == 0 ? 1.0 / known.length : (1 - EVENLY) * (each / total) + EVENLY / known.length)
                .toArray();
    }

    private double rough(int kind) {
        Plan plan = plans.get(kind);
        return plan.samples()
                ? plan.bounds().clamp(plan.offset() + sampledPart(kind))
                : plan.bounds().middle();
    }

    private double sampledPart(int kind) {
        return plans.get(kind).scale() * pilots.get(kind).mean();
    }

    private double blindPart(int kind) {
        Plan plan = plans.get(kind);
        return !plan.samples()
                ? 0
                : Double.isInfinite(plan.blindSpot()) ? plan.bounds().width() : plan.blindSpot() * sampledPart(kind);
    }

    private double rootMeanSquare(int kind) {
        Tally pilot = pilots.get(kind);
        return plans.get(kind).scale()
                * Math.hypot(pilot.mean(), Math.sqrt(pilot.variance() * (double) pilot.samples()));
    }

    private double mean(IntToDoubleFunction ofKind) {
        return IntStream.range(0, kinds.size())
                .mapToDouble(kind -> kinds.get(kind).probability() * ofKind.applyAsDouble(kind))
                .sum();
    }

    private static State copy(State state, int row, State copy) {
        copy.clear();
        copy.setScenario(row);
        for (int i = 0; i < state.size(); i++) {
            copy.add(state.component(i), state.capacity(i));
        }
        return copy;
    }
}
