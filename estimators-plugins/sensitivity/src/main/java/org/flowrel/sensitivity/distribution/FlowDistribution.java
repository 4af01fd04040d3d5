package org.flowrel.sensitivity.distribution;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.flowrel.analysis.Amounts;
import org.flowrel.analysis.FlowLaw;
import org.flowrel.analysis.FlowQuestion;
import org.flowrel.analysis.FlowRange;
import org.flowrel.analysis.Names;
import org.flowrel.analysis.NodeSearch;
import org.flowrel.analysis.Survey;
import org.flowrel.analysis.SurveyGroup;
import org.flowrel.analysis.Watch;
import org.flowrel.api.InputException;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Findings;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Experiment;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.Worker;
import org.flowrel.preparation.Pipeline;
import org.flowrel.sensitivity.curves.Curve;
import org.flowrel.sensitivity.curves.Ladder;
import org.flowrel.statistics.Figure;

/**
 * The distribution of the flow: its exact {@link FlowLaw} where that is in reach, and otherwise surveys on a {@link Ladder}
 * of demands. Who goes without is always sampled, on the rung of the question's own demand.
 */
final class FlowDistribution implements Experiment<SurveyGroup.Tallies, Findings> {
    /** How many rungs follow the tail down, where no demands are named. */
    private static final int SPARE_RUNGS = 3;

    /** Means of amounts may be this much less precise than the probabilities that were asked for. */
    private static final double SLACK = 3;

    /** The same, for the points of the curve that have at least a share of the probability at a listed level. */
    private static final double SHAPE_SLACK = 15;

    private static final double NEAR = 0.03;

    private final FlowQuestion asked;
    private final Problem problem;
    private final Context context;
    private final NominalFlow axis;
    private final FlowRange range;
    private final List<BigDecimal> named;
    private final List<BigDecimal> demands;
    private final long[] levels;
    private final Consumers consumers;
    private final Optional<FlowLaw> law;
    private final Ladder ladder;
    private final Curve curve;

    /** The flow from which losses are counted: the most that is possible, if that has a limit. */
    private final long full;

    /** The level of the question's own demand, or 0. */
    private final long demand;

    /** The least flow above 0, or 0 if some demand was given. A source and a sink alone ask how often less gets through. */
    private final long anyFlow;

    // The slots that follow those of the levels: a rung's part of the flow lost, and of the demand missed.
    private final int lost;
    private final int missing;
    private final int firstConsumer;

    FlowDistribution(FlowQuestion asked, List<BigDecimal> named, Context context) {
        this.asked = asked;
        this.named = named;
        this.context = context;
        problem = asked.compile(named);
        axis = new NominalFlow(problem, asked.question());
        range = axis.range(context);
        demand = asked.hasDemand() ? levelOf(problem.amount(axis.demand())) : 0;
        TreeSet<Long> wanted = new TreeSet<>(List.of(
                demand, range.most() == Problem.UNLIMITED || axis.demandVaries() ? 0 : Math.max(1, range.most())));
        named.forEach(amount -> wanted.add(levelOf(amount)));
        wanted.remove(0L);
        if (wanted.isEmpty()) {
            throw new InputException(
                    "The flow has no limit while all links work. Name the demands of interest with --demands.");
        }
        anyFlow = named.isEmpty() && !asked.hasDemand() ? Math.min(range.step(), wanted.last()) : 0;
        if (anyFlow > 0) {
            wanted.add(anyFlow);
        }
        full = axis.demandVaries() ? axis.demand() : Math.min(range.most(), wanted.last());
        consumers = new Consumers(problem, new Names(asked.network()), asked.hasDemand());
        law = Pipeline.leavesChoice(context) && problem.scenarios().isEmpty()
                ? FlowLaw.of(problem, wanted.last(), context)
                : Optional.empty();
        if (law.isEmpty()) {
            long main = asked.hasDemand() ? demand : wanted.first();
            ladder = new Ladder(
                    wanted, main, named.isEmpty() && problem.scenarios().isEmpty() ? SPARE_RUNGS : 0, axis, context);
        } else {
            TreeSet<Long> sampled = new TreeSet<>(consumers.ids().isEmpty() ? List.of() : List.of(demand));
            ladder = new Ladder(sampled, demand, 0, axis, context);
        }
        Collection<Long> seen = law.isPresent()
                ? law.get().flows()
                : ladder.rungs().stream()
                        .filter(rung -> rung.level() != anyFlow)
                        .flatMap(rung -> rung.seen().stream())
                        .toList();
        TreeSet<BigDecimal> reported =
                new TreeSet<>(named.isEmpty() ? Demands.covering(problem, range, wanted.last(), seen) : named);
        if (named.isEmpty()) {
            reported.add(problem.amount(asked.hasDemand() ? axis.demand() : anyFlow));
        }
        demands = List.copyOf(reported);
        demands.forEach(amount -> wanted.add(levelOf(amount)));
        levels = wanted.stream().mapToLong(level -> level).toArray();
        curve = new Curve(ladder, levels, context);
        lost = levels.length;
        missing = lost + 1;
        firstConsumer = lost + 2;
    }

    @Override
    public long blockSize() {
        return ladder.surveys().blockSize();
    }

    @Override
    public SurveyGroup.Tallies emptyTally() {
        return ladder.surveys().emptyTally();
    }

    @Override
    public Worker<SurveyGroup.Tallies> openWorker() {
        NodeSearch search = new NodeSearch(problem);
        return curve.openWorker(firstConsumer - levels.length + consumers.slots(), (rung, probe, slots) -> {
            double factor = axis.factor(probe);
            slots.add(lost, factor * shortOf(full, rung, (double) probe.flow() / factor));
            slots.add(missing, factor * shortOf(axis.demand(), rung, (double) probe.flow() / factor));
            if (rung.level() == demand) {
                consumers.record(probe, search, slots, firstConsumer);
            }
        });
    }

    @Override
    public Optional<String> chosen() {
        return ladder.mainPlan().flatMap(Plan::delegate);
    }

    @Override
    public List<String> notes() {
        return law.isPresent()
                ? List.of("The law of the flow is exact, by decomposition.")
                : ladder.mainPlan().map(Plan::notes).orElse(List.of());
    }

    /** The demands that the user named, and the share of the flow that is lost, which is harder to get than the rest. */
    @Override
    public Estimate watched(SurveyGroup.Tallies tallies) {
        Figure lostShare = meanShortOf(full, lost, tallies).times(1 / (double) Math.max(1, full));
        Estimate lostEstimate = lostShare.within(Bounds.NONE, confidence());
        Watch watch = new Watch(context.goal(), lostShare.times(-1).plus(1).within(Bounds.NONE, confidence()))
                .add(lostEstimate, (named.isEmpty() && !asked.hasDemand() ? 1 : SLACK) * lostEstimate.value());
        named.forEach(amount -> watch.add(below(levelOf(amount), tallies)));
        shortfall(tallies).ifPresent(shortfall -> {
            watch.add(shortfall.probability());
            // An absolute error is one of a probability, and says nothing of an amount.
            if (context.goal().relativeError() > 0) {
                watch.add(shortfall.tailMean(), SLACK * shortfall.tailMean().value());
            }
        });
        IntStream.range(0, consumers.ids().size())
                .mapToObj(i -> suffering(firstConsumer + 2 * i, tallies))
                .max(Comparator.comparingDouble(Estimate::value))
                .filter(worst -> worst.value() > 0)
                .ifPresent(worst -> watch.add(worst, SLACK * worst.value()));
        if (anyFlow > 0) {
            watch.add(below(anyFlow, tallies));
        }
        if (named.isEmpty()) {
            watchShape(tallies, watch);
        }
        return watch.furthest();
    }

    /** Asks a little of each point that is not far below the full flow's or the demand's. */
    private void watchShape(SurveyGroup.Tallies tallies, Watch watch) {
        double atFull = below(levels[levels.length - 1], tallies).value();
        double atDemand = asked.hasDemand() ? below(demand, tallies).value() : 0;
        for (long level : levels) {
            Estimate point = below(level, tallies);
            if (point.value() > NEAR * (level <= demand ? atDemand : atFull)) {
                watch.add(point, SHAPE_SLACK * point.value());
            }
        }
    }

    @Override
    public Findings conclude(SurveyGroup.Tallies tallies) {
        List<String> warnings = new ArrayList<>(asked.warnings());
        warnings.addAll(problem.notes());
        warnings.addAll(ladder.surveys().warnings(tallies));
        if (range.most() == Problem.UNLIMITED && !axis.demandVaries()) {
            warnings.add("The flow has no limit while all links work, so the expected flow counts at most "
                    + problem.amount(full).toPlainString() + ".");
        }
        List<Estimate> points = Curve.rising(
                demands.stream().map(amount -> below(levelOf(amount), tallies)).toList());
        List<DistributionReport.Consumer> sufferers = IntStream.range(
                        0, consumers.ids().size())
                .mapToObj(i -> new DistributionReport.Consumer(
                        consumers.ids().get(i),
                        suffering(firstConsumer + 2 * i, tallies),
                        suffering(firstConsumer + 2 * i + 1, tallies)))
                .toList();
        double asWorking = axis.meanFactor() * amount(full);
        Estimate expectedFlow = meanShortOf(full, lost, tallies)
                .times(-amount(1))
                .plus(asWorking)
                .within(new Bounds(Math.min(asWorking, amount(range.least())), asWorking), confidence());
        return new DistributionReport(
                        asked,
                        problem.amount(full),
                        demands,
                        points,
                        expectedFlow,
                        shortfall(tallies),
                        sufferers,
                        axis.note())
                .findings(!named.isEmpty(), warnings);
    }

    private Estimate below(long level, SurveyGroup.Tallies tallies) {
        return law.map(exact -> Estimate.exactly(exact.below(level), confidence()))
                .orElseGet(() -> curve.below(level, tallies));
    }

    /** The part of what a flow misses of an amount that lies between a rung's floor and its level. The parts add up. */
    private double shortOf(long amount, Ladder.Rung rung, double flow) {
        // The level above the most possible flow stands for all the higher ones.
        long top = rung.level() > range.most() ? amount : Math.min(amount, rung.level());
        return Math.max(0, (double) top - Math.max(flow, (double) rung.floor()));
    }

    private Figure meanShortOf(long amount, int slot, SurveyGroup.Tallies tallies) {
        return law.map(exact -> Figure.exactly(exact.meanShortOf(amount)))
                .orElseGet(() -> sumOfRungs(0, amount, slot, tallies));
    }

    private Figure sumOfRungs(int first, long amount, int slot, SurveyGroup.Tallies tallies) {
        return IntStream.range(first, ladder.rungs().size())
                .mapToObj(rung -> survey(rung).sum(tallies.of(rung), slot, mostShortOf(amount, slot, rung, tallies)))
                .reduce(Figure.ZERO, Figure::plus);
    }

    private double mostShortOf(long amount, int slot, int rung, SurveyGroup.Tallies tallies) {
        return survey(rung)
                .likelyMost(
                        tallies.of(rung),
                        slot,
                        axis.greatestFactor() * shortOf(amount, ladder.rungs().get(rung), (double) range.least()));
    }

    private Optional<DistributionReport.Shortfall> shortfall(SurveyGroup.Tallies tallies) {
        if (!asked.hasDemand()) {
            return Optional.empty();
        }
        Estimate probability = below(demand, tallies);
        Figure mean = meanShortOf(axis.demand(), missing, tallies);
        double most = probability.bounds().upper() == 0
                ? 0
                : axis.greatestFactor() * amount(Math.max(0, axis.demand() - range.least()));
        Figure tail = law.isPresent() ? mean.over(Figure.exactly(probability.value()), 0) : sampledTailMean(tallies);
        return Optional.of(new DistributionReport.Shortfall(
                problem.amount(axis.demand()),
                probability,
                mean.times(amount(1))
                        .within(new Bounds(0, most * probability.bounds().upper()), confidence()),
                tail.times(amount(1)).within(new Bounds(0, most), confidence())));
    }

    private Figure sampledTailMean(SurveyGroup.Tallies tallies) {
        int own = ladder.rungOf(demand);
        Figure failure = survey(own).sum(tallies.of(own), Survey.FAILURE, 1);
        return survey(own)
                .given(tallies.of(own), missing, mostShortOf(axis.demand(), missing, own, tallies))
                .plus(sumOfRungs(own + 1, axis.demand(), missing, tallies).over(failure, 0));
    }

    private Estimate suffering(int slot, SurveyGroup.Tallies tallies) {
        int own = ladder.rungOf(demand);
        return survey(own)
                .sum(tallies.of(own), slot, 1)
                .within(new Bounds(0, ladder.bounds(demand).upper()), confidence());
    }

    private Survey survey(int rung) {
        return ladder.rungs().get(rung).survey();
    }

    /** The least flow that meets a demand. All that nothing can meet share one level. */
    private long levelOf(BigDecimal amount) {
        return Math.min(Amounts.units(problem, amount, RoundingMode.CEILING), range.most() + 1);
    }

    private double amount(long units) {
        return problem.amount(units).doubleValue();
    }

    private double confidence() {
        return context.goal().confidence();
    }
}
