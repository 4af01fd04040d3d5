package org.flowrel.sensitivity.expand;

import static org.flowrel.analysis.Phrases.figure;
import static org.flowrel.analysis.Phrases.number;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.flowrel.analysis.Names;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.api.result.Findings;
import org.flowrel.sensitivity.curves.Curve;
import org.flowrel.sensitivity.curves.Steps;
import org.flowrel.statistics.Estimates;

/** Says what a curve of unreliabilities means for the link, and for a target if there is one. */
record ExpandReport(VariedLink varied, Optional<Double> target) {
    static final String LADDER = "ladder";
    /** A capacity that gives this share of the whole gain is worth naming. */
    private static final double MOST_OF_THE_GAIN = 0.99;

    Findings findings(List<Estimate> points, long samples, Bounds bounds, String sampling, List<String> moreWarnings) {
        List<Estimate> curve = reversed(Curve.rising(reversed(points)));
        List<String> summary = new ArrayList<>(gain(curve));
        Fields fields = new Fields()
                .with(
                        Names.kind(varied.problem().component(varied.component())),
                        varied.problem().component(varied.component()).id())
                .with("sampling", sampling)
                .with("bounds", bounds);
        target.ifPresent(goal -> summary.add(meet(goal, curve, fields)));
        String certain = "At every capacity the unreliability is certainly between " + number(bounds.lower()) + " and "
                + number(bounds.upper());
        if (!sampling.equals(LADDER) && bounds.width() > 0) {
            fields.with("guaranteedVarianceRatio", guaranteedRatio(bounds));
            summary.add(
                    certain + ", so a sample is worth at least " + number(guaranteedRatio(bounds)) + " crude ones.");
        }
        List<Integer> steps = Steps.of(curve);
        fields.with("steps", steps.stream().map(varied.capacities()::get).toList());
        fields.with(
                "points",
                IntStream.range(0, curve.size())
                        .mapToObj(i -> point(i, curve.get(i), samples))
                        .toList());
        List<String> warnings = new ArrayList<>(varied.problem().notes());
        warnings.addAll(moreWarnings);
        if (varied.reachOnly()) {
            warnings.add("Without a demand, all capacities above 0 are alike. Add --demand D to ask about flow.");
        }
        int meeting = first(curve, point -> Estimates.atWorst(point) <= target.orElse(1.0))
                .orElse(0);
        List<Integer> shown = Steps.thinned(curve, steps, meeting, Steps.ON_SCREEN);
        String title = shown.size() == steps.size()
                ? "The steps of the curve"
                : shown.size() + " of the curve's " + steps.size() + " steps";
        List<Findings.Table> tables = List.of(
                table(
                        "The curve",
                        curve,
                        IntStream.range(0, curve.size()).boxed().toList(),
                        0),
                table(title, curve, shown, shown.size()));
        return new Findings(summary, tables, fields, warnings);
    }

    /** The paper's R*, formula (18), written so that small unreliabilities keep their digits. */
    static double guaranteedRatio(Bounds bounds) {
        double sum =
                Math.sqrt(bounds.upper() * (1 - bounds.lower())) + Math.sqrt(bounds.lower() * (1 - bounds.upper()));
        return Math.pow(sum / bounds.width(), 2);
    }

    private List<String> gain(List<Estimate> curve) {
        String link = new Names(varied.network()).of(varied.problem().component(varied.component()));
        int last = curve.size() - 1;
        double before = curve.get(0).value();
        double after = curve.get(last).value();
        if (last == 0) {
            return List.of(
                    "With " + link + " at " + capacity(0) + ", the unreliability is " + figure(curve.get(0)) + ".");
        }
        String raising = "Raising " + link + " from " + capacity(0) + " to " + capacity(last);
        if (curve.get(0).isVague() || curve.get(last).isVague()) {
            return List.of(
                    "With " + link + " at " + capacity(0) + ", the unreliability is " + figure(curve.get(0)) + "; at "
                            + capacity(last) + ", it is " + figure(curve.get(last)) + ".",
                    "Too little was measured to say what the capacity gains.");
        }
        if (before - after <= 1e-3 * before) {
            return List.of(
                    raising + " leaves the unreliability at about " + figure(curve.get(last)) + ".",
                    "Spend elsewhere: the command 'criticality' finds the bottlenecks.");
        }
        // On a logarithmic scale, since the last factor of ten matters as much as the first.
        double enough = after * Math.pow(before / after, 1 - MOST_OF_THE_GAIN);
        int knee = first(curve, point -> Estimates.atWorst(point) <= (after == 0 ? 0 : enough))
                .orElse(last);
        return List.of(
                raising + " takes the unreliability from " + figure(curve.get(0)) + " to " + figure(curve.get(last))
                        + ".",
                knee < last
                        ? "A capacity of " + capacity(knee) + " gives nearly all of that gain."
                        : "The curve still falls at " + capacity(last) + ", so more may be worth trying.");
    }

    private String meet(double goal, List<Estimate> curve, Fields fields) {
        OptionalInt likely = first(curve, point -> Estimates.atWorst(point) <= goal);
        OptionalInt sure = first(curve, point -> point.interval().upper() <= goal);
        Fields met = new Fields().with("maxUnreliability", goal).with("met", likely.isPresent());
        likely.ifPresent(point -> met.with("capacity", varied.capacities().get(point)));
        sure.ifPresent(point -> met.with("assuredCapacity", varied.capacities().get(point)));
        fields.with("target", met);
        String aim = "the target (an unreliability of at most " + number(goal) + ")";
        if (likely.isEmpty()) {
            boolean close = curve.get(curve.size() - 1).interval().lower() <= goal;
            return "No capacity up to " + capacity(curve.size() - 1) + (close ? " is known to meet " : " meets ") + aim
                    + (close ? ", but the highest is within the error of it." : ".");
        }
        String doubt = sure.isEmpty()
                ? ", but only within the error"
                : sure.equals(likely) ? "" : ", within the error; " + capacity(sure.getAsInt()) + " meets it surely";
        return "The smallest capacity that meets " + aim + " is " + capacity(likely.getAsInt()) + doubt + ".";
    }

    private Map<String, Object> point(int point, Estimate estimate, long samples) {
        Fields fields =
                new Fields().at("capacity", varied.capacities().get(point)).unreliability(estimate);
        if (samples > 0 && estimate.standardError() > 0) {
            double crude = estimate.value() * (1 - estimate.value()) / (double) samples;
            fields.with("varianceRatio", crude / estimate.standardError() / estimate.standardError());
        }
        return fields;
    }

    private Findings.Table table(String title, List<Estimate> curve, List<Integer> points, int shown) {
        List<List<Object>> rows = points.stream()
                .map(point -> List.<Object>of(varied.capacities().get(point), curve.get(point)))
                .toList();
        return new Findings.Table(title, List.of("capacity", "unreliability"), rows, shown);
    }

    private String capacity(int point) {
        return varied.capacities().get(point).toPlainString();
    }

    private static List<Estimate> reversed(List<Estimate> curve) {
        List<Estimate> reversed = new ArrayList<>(curve);
        Collections.reverse(reversed);
        return reversed;
    }

    private static OptionalInt first(List<Estimate> curve, Predicate<Estimate> test) {
        return IntStream.range(0, curve.size())
                .filter(point -> test.test(curve.get(point)))
                .findFirst();
    }
}
