package org.flowrel.sensitivity.distribution;

import static org.flowrel.analysis.Phrases.figure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.flowrel.analysis.FlowQuestion;
import org.flowrel.analysis.Names;
import org.flowrel.analysis.Ranking;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.api.result.Findings;
import org.flowrel.sensitivity.curves.Steps;

/** Says how much can be promised, and who goes without. */
record DistributionReport(
        FlowQuestion asked,
        BigDecimal fullFlow,
        List<BigDecimal> demands,
        List<Estimate> curve,
        Estimate expectedFlow,
        Optional<Shortfall> shortfall,
        List<Consumer> consumers,
        Optional<String> varyingDemand) {
    private static final int CONSUMERS_SHOWN = 5;
    private static final List<String> PROMISES = List.of("1e-2", "1e-3", "1e-4", "1e-6", "1e-9");

    /** How far the flow falls below a demand: on average, and on average when it does. */
    record Shortfall(BigDecimal demand, Estimate probability, Estimate mean, Estimate tailMean) {}

    record Consumer(String id, Estimate isShort, Estimate isCutOff) {}

    Findings findings(boolean demandsWereNamed, List<String> warnings) {
        List<String> summary = new ArrayList<>();
        summary.add(varyingDemand
                .map(axis -> axis + " The demand that is met is " + figure(expectedFlow) + " on average.")
                .orElse("The " + asked.measure().noun() + " is " + fullFlow.toPlainString()
                        + (asked.network().scenarios() == null ? " with nothing failed" : " at the most") + ", and "
                        + figure(expectedFlow) + " on average."));
        Fields fields = new Fields().with("maxFlow", fullFlow).figure("expectedFlow", expectedFlow);
        shortfall.ifPresent(known -> describe(known, summary, fields));
        if (!demandsWereNamed && shortfall.isEmpty() && curve.get(0).interval().upper() > 0) {
            summary.add("Nothing at all gets through with probability " + figure(curve.get(0)) + ".");
        }
        promises().ifPresent(summary::add);
        List<Integer> all = IntStream.range(0, curve.size()).boxed().toList();
        fields.with(
                "points",
                all.stream()
                        .map(i -> new Fields().at("demand", demands.get(i)).unreliability(curve.get(i)))
                        .toList());
        List<Integer> shown = Steps.thinned(
                curve,
                demandsWereNamed ? all : endsOfSteps(),
                ownPoint(),
                Steps.ON_SCREEN - (consumers.isEmpty() ? 0 : CONSUMERS_SHOWN));
        List<Findings.Table> tables = new ArrayList<>(
                List.of(table("The curve", all, 0), table("The unreliability by demand", shown, shown.size())));
        if (!consumers.isEmpty()) {
            tables.add(describeConsumers(summary, fields));
        }
        return new Findings(summary, tables, fields, warnings);
    }

    private void describe(Shortfall known, List<String> summary, Fields fields) {
        fields.with("demand", known.demand())
                .figure("shortfallProbability", known.probability())
                .figure("expectedShortfall", known.mean())
                .figure("tailMeanShortfall", known.tailMean());
        String start = "It falls short"
                + (varyingDemand.isPresent() ? "" : " of " + known.demand().toPlainString()) + " with probability "
                + figure(known.probability());
        summary.add(
                known.mean().value() == 0 || asked.measure() == FlowQuestion.Measure.PATHS
                        ? start + "."
                        : start + ", and then by " + figure(known.tailMean()) + " on average: an expected shortfall of "
                                + figure(known.mean()) + ".");
    }

    /** The most that can be promised at some customary risks. */
    private Optional<String> promises() {
        List<String> promises = new ArrayList<>();
        int previous = -1;
        for (int i = PROMISES.size() - 1; i >= 0; i--) {
            double risk = Double.parseDouble(PROMISES.get(i));
            int point = IntStream.range(0, curve.size())
                    .filter(at -> curve.get(at).interval().upper() <= risk)
                    .max()
                    .orElse(-1);
            if (point > previous) {
                promises.add(0, demands.get(point).toPlainString() + " at a risk below " + PROMISES.get(i));
                previous = point;
            }
        }
        return promises.isEmpty()
                ? Optional.empty()
                : Optional.of("You can promise " + Names.list(promises, PROMISES.size()) + ".");
    }

    /** The highest demand at each unreliability that was seen, and the question's own demand. */
    private List<Integer> endsOfSteps() {
        TreeSet<Integer> ends = new TreeSet<>(List.of(curve.size() - 1, ownPoint()));
        Steps.of(curve).stream()
                .filter(step -> step > 0
                        && (curve.get(step - 1).exact()
                                || curve.get(step - 1).interval().lower() > 0))
                .forEach(step -> ends.add(step - 1));
        return List.copyOf(ends.tailSet(0));
    }

    private int ownPoint() {
        return shortfall.map(known -> demands.indexOf(known.demand())).orElse(0);
    }

    private Findings.Table describeConsumers(List<String> summary, Fields fields) {
        Names names = new Names(asked.network());
        Ranking<Consumer> ranking =
                new Ranking<>(new Ranking<>(consumers, Consumer::isCutOff).all(), Consumer::isShort);
        List<Consumer> ranked = ranking.all();
        fields.with(
                "nodes",
                ranked.stream()
                        .map(consumer -> new Fields()
                                .with("id", consumer.id())
                                .figure("short", consumer.isShort())
                                .figure("cutOff", consumer.isCutOff()))
                        .toList());
        double worst = ranked.get(0).isShort().value();
        List<String> worstServed = ranking.ranked().stream()
                .filter(consumer -> consumer.isShort().value() >= 0.8 * worst)
                .map(consumer -> names.node(consumer.id()))
                .toList();
        Optional<String> doubt = ranking.doubt("nodes");
        doubt.ifPresent(summary::add);
        if (!worstServed.isEmpty()) {
            summary.add(
                    worstServed.size() == ranked.size()
                            ? "All " + ranked.size()
                                    + " nodes are short about equally often, so look at what they share."
                            : (doubt.isEmpty() ? "Short" : "Of the rest, short") + " most often: "
                                    + Names.list(worstServed, CONSUMERS_SHOWN) + ". Reinforce those first.");
        }
        return new Findings.Table(
                ranking.title("The nodes (all that compete for one shortage count as short)", CONSUMERS_SHOWN),
                List.of("node", "short", "cut off"),
                ranked.stream()
                        .map(consumer ->
                                List.<Object>of(names.node(consumer.id()), consumer.isShort(), consumer.isCutOff()))
                        .toList(),
                CONSUMERS_SHOWN);
    }

    private Findings.Table table(String title, List<Integer> points, int shown) {
        List<List<Object>> rows = points.stream()
                .map(point -> List.<Object>of(demands.get(point), curve.get(point)))
                .toList();
        return new Findings.Table(title, List.of("demand", "unreliability"), rows, shown);
    }
}
