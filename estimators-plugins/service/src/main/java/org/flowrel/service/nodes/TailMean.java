package org.flowrel.service.nodes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.flowrel.analysis.FlowLaw;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Interval;
import org.flowrel.service.figures.Quantity;
import org.flowrel.statistics.Quantiles;

/**
 * The mean lack in the worst part of the time, also called the conditional value at risk. If that part is a share s, it is
 * the least, over thresholds t, of the <em>ceiling</em> t + E[max(0, lack - t)] / s, which is convex in t.
 * One threshold gives only an upper limit, however well its ceiling is known. So the interval reaches down
 * to the lowest that any ceiling may be, at the thresholds or between them.
 */
final class TailMean {
    /** The pilot run's quantiles are taken from half of the share to twice it, in this many steps each way. */
    private static final int STEPS = 8;

    /**
     * Whatever the pilot run saw, no threshold is further from the next than its own size over this. A ceiling rises no
     * faster than its threshold, so what lies between them leaves room for the default precision of 1%.
     */
    private static final int RUNGS = 64;

    /** The mean by which the lack exceeds a threshold. */
    record Excess(long threshold, Quantity mean) {}

    private final List<Excess> excesses = new ArrayList<>();
    private final List<Quantity> ceilings;

    /** Takes the excesses over all the {@link #thresholds}, or none if failure is certainly rarer than the tail. */
    TailMean(Quantity meanLack, List<Excess> aboveZero, double level) {
        excesses.add(new Excess(0, meanLack));
        excesses.addAll(aboveZero);
        ceilings = excesses.stream()
                .map(excess -> excess.mean().times(1 / (1 - level)).plus(Quantity.exactly((double) excess.threshold())))
                .toList();
    }

    /** Where the law of the flow is known. The least ceiling is at a lack that occurs. */
    static double exact(FlowLaw law, long demand, double level) {
        return law.flows().stream()
                .mapToDouble(flow -> (double) (demand - flow) + law.meanShortOf(flow) / (1 - level))
                .min()
                .orElseThrow();
    }

    /** From 1 to the whole demand, ascending. Lacks are whole numbers, so a quantile and the one below it settle a step. */
    static long[] thresholds(List<Episode> episodes, double level, long demand) {
        List<Episode> worstFirst = episodes.stream()
                .sorted(Comparator.comparingLong(Episode::lack).reversed())
                .toList();
        LongStream.Builder thresholds = LongStream.builder();
        double mass = 0;
        int step = -STEPS;
        for (Episode episode : worstFirst) {
            mass += episode.weight();
            for (; step <= STEPS && mass >= (1 - level) * Math.pow(2, (double) step / STEPS); step++) {
                thresholds.add(episode.lack()).add(Math.max(1, episode.lack() - 1));
            }
        }
        for (long rung = demand; rung > 0; rung -= Math.max(1, rung / RUNGS)) {
            thresholds.add(rung);
        }
        return thresholds.build().distinct().sorted().toArray();
    }

    Estimate estimate(double confidence) {
        if (ceilings.size() == 1) {
            return ceilings.get(0).estimate(confidence);
        }
        List<Estimate> each =
                ceilings.stream().map(ceiling -> ceiling.estimate(confidence)).toList();
        int best = IntStream.range(0, each.size())
                .reduce((a, b) -> value(b) < value(a) ? b : a)
                .orElseThrow();
        double most =
                each.stream().mapToDouble(one -> one.bounds().upper()).min().orElseThrow();
        Bounds bounds =
                new Bounds(Math.min(most, excesses.get(0).mean().bounds().lower()), most);
        if (bounds.width() == 0) {
            return Estimate.between(bounds, confidence);
        }
        double lowest =
                each.stream().mapToDouble(one -> one.interval().lower()).min().orElseThrow();
        double between = Math.max(dipBefore(best, best), dipBefore(best + 1, best));
        Estimate least = each.get(best);
        Interval interval = new Interval(
                bounds.clamp(lowest - between), bounds.clamp(least.interval().upper()), confidence, "least-ceiling");
        double error = Math.max(least.standardError(), interval.halfWidth() / 2 / Quantiles.normal(confidence));
        return new Estimate(bounds.clamp(least.value()), error, interval, bounds, false, true, List.of());
    }

    /** The value often lies at one end of its interval, so a run waits until the further end is near enough. */
    static Estimate watched(Estimate mean) {
        Interval ends = mean.interval();
        double reach = Math.max(mean.value() - ends.lower(), ends.upper() - mean.value());
        Interval even = new Interval(mean.value() - reach, mean.value() + reach, ends.level(), ends.method());
        return new Estimate(mean.value(), mean.standardError(), even, mean.bounds(), mean.exact(), true, List.of());
    }

    /** How far the ceiling may lie below the best one's, in the gap before a threshold. The slope after it limits that. */
    private double dipBefore(int index, int best) {
        if (index == 0 || index == ceilings.size()) {
            return 0;
        }
        double slope =
                index + 1 == ceilings.size() ? 1 : (value(index + 1) - value(index)) / (double) gapBefore(index + 1);
        return Math.max(0, value(best) - value(index) + Math.min(1, slope) * (double) (gapBefore(index) - 1));
    }

    private long gapBefore(int index) {
        return excesses.get(index).threshold() - excesses.get(index - 1).threshold();
    }

    private double value(int index) {
        return ceilings.get(index).value();
    }
}
