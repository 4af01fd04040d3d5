package org.flowrel.service.nodes;

import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowrel.analysis.Names;
import org.flowrel.analysis.Phrases;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Component.Kind;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.preparation.Variants;
import org.flowrel.statistics.Figure;

/** Finds why a site goes without: the likeliest outage that cuts it off, or the bottleneck behind which it is short. */
final class Causes {
    /** A component's capacity is this many times the logarithm of its rarity, so a minimum cut is a likeliest outage. */
    private static final double UNITS_PER_LOG = 1e6;
    /** Above the cost of any cut that has a probability above zero. */
    private static final long NO_CUT = 1L << 50;

    private static final int NAMES_SHOWN = 3;

    /**
     * One cause.
     *
     * @param brief for a table's cell
     * @param components those to look at first
     */
    record Cause(String brief, String sentence, List<Component> components) {}

    private final Served served;
    private final Names names;
    private final double level;
    private final Problem reach;
    private final FlowWorkspace solver;
    /** The component of each site's arc to the sink; none if there is one site. */
    private final int[] exits;

    Causes(Served served, Context context) {
        this.served = served;
        names = new Names(served.network());
        level = context.goal().confidence();
        reach = served.routes().problem();
        int first = served.problem().componentCount();
        exits = IntStream.range(first, reach.componentCount()).toArray();
        solver = context.openSolver(
                Variants.of(reach, NO_CUT, component -> Distribution.fixed(component >= first ? 0 : cost(component))));
    }

    /** Takes the probability that the site is cut off. Returns nothing if it never is. */
    Optional<Cause> ofCutOff(int site, Estimate probability) {
        int mark = solver.mark();
        if (exits.length > 0) {
            solver.setCapacity(exits[site], NO_CUT);
        }
        Optional<List<Integer>> likeliest = likeliestCut();
        int others = 0;
        for (Optional<List<Integer>> cut = likeliest;
                cut.isPresent() && cut.get().size() == 1; ) {
            solver.setCapacity(cut.get().get(0), NO_CUT);
            cut = likeliestCut();
            others += cut.filter(next -> next.size() == 1).isPresent() ? 1 : 0;
        }
        solver.rollBack(mark);
        return likeliest.isEmpty() ? Optional.empty() : Optional.of(cutOffBy(likeliest.get(), others, probability));
    }

    /** Takes failed states in which the site is short although a path leads to it. */
    Optional<Cause> ofRationing(List<Episode> episodes) {
        Map<List<Component>, Double> bottlenecks = new LinkedHashMap<>();
        Map<Component, Double> lowered = new LinkedHashMap<>();
        double whole = 0;
        for (Episode episode : episodes) {
            List<Component> ways = components(episode.bottleneck()).stream()
                    .filter(component -> component.kind() != Kind.SUPPLY)
                    .toList();
            bottlenecks.merge(ways, episode.weight(), Double::sum);
            components(episode.lowered()).forEach(each -> lowered.merge(each, episode.weight(), Double::sum));
            whole += episode.weight();
        }
        Optional<Component> culprit = heaviest(lowered);
        double share = culprit.map(lowered::get).orElse(0.0) / whole;
        boolean isVague = !episodes.isEmpty()
                && Figure.ofMoments(episodes.size(), share, share, 1)
                        .within(Bounds.NONE, level)
                        .isVague();
        return heaviest(bottlenecks).map(ways -> rationedBy(ways, culprit.filter(named -> !isVague), share));
    }

    private Cause cutOffBy(List<Integer> cut, int others, Estimate probability) {
        if (cut.isEmpty()) {
            return new Cause("no path", "No path leads to it, even with everything working.", List.of());
        }
        List<Component> down = cut.stream().map(reach::component).toList();
        double likelihood = cut.stream()
                .mapToDouble(component -> reach.distribution(component).probability(0))
                .reduce(1, (first, second) -> first * second);
        String lead = probability.isVague()
                ? "The likeliest way to cut it off is that "
                : "For " + Phrases.percent(likelihood / Math.max(likelihood, probability.value()))
                        + " of the time that it is cut off, ";
        String sentence = lead + described(down) + (down.size() == 1 ? " is down." : " are down together.");
        String brief = down.size() > NAMES_SHOWN
                ? down.size() + " down at once"
                : down.stream().map(Names::id).collect(Collectors.joining(" + "));
        return others == 0
                ? new Cause(brief, sentence, down)
                : new Cause(
                        brief + " or " + others + " more",
                        sentence + " It has no way round that, nor round " + others + " more.",
                        down);
    }

    private Cause rationedBy(List<Component> ways, Optional<Component> culprit, double share) {
        String down = culprit.map(component -> " For about " + Phrases.percent(share) + " of that time, "
                        + names.of(component) + " is down or reduced.")
                .orElse("");
        if (ways.isEmpty()) {
            return new Cause(
                    "too little supply",
                    "Most often it shares in a lack of supply that no link holds back." + down,
                    culprit.stream().toList());
        }
        return new Cause(
                "limit of " + Names.list(ways.stream().map(Names::id).toList(), NAMES_SHOWN),
                "Most often too little gets to its part of the network through " + described(ways) + "." + down,
                ways);
    }

    private Optional<List<Integer>> likeliestCut() {
        if (solver.flowUpTo(NO_CUT) == NO_CUT) {
            return Optional.empty();
        }
        return Optional.of(IntStream.range(0, reach.arcCount())
                .filter(arc -> {
                    boolean fromSourceSide = solver.isOnSourceSide(reach.tail(arc));
                    return fromSourceSide != solver.isOnSourceSide(reach.head(arc))
                            && (fromSourceSide || reach.isUndirected(arc));
                })
                .map(reach::componentOf)
                .filter(component -> !reach.distribution(component).isFixed())
                .distinct()
                .boxed()
                .toList());
    }

    private long cost(int component) {
        Distribution law = reach.distribution(component);
        if (law.isFixed()) {
            return law.highest() == 0 ? 0 : NO_CUT;
        }
        return 1 + Math.round(-UNITS_PER_LOG * Math.log(law.probability(0)));
    }

    private List<Component> components(BitSet numbers) {
        return numbers.stream()
                .mapToObj(served.problem()::component)
                .filter(component -> component.kind() != Kind.INTERNAL && component.kind() != Kind.DEMAND)
                .toList();
    }

    private String described(List<Component> components) {
        return Names.list(components.stream().map(names::of).toList(), NAMES_SHOWN);
    }

    private static <T> Optional<T> heaviest(Map<T, Double> weights) {
        return weights.entrySet().stream()
                .max(Comparator.comparingDouble(Map.Entry::getValue))
                .map(Map.Entry::getKey);
    }
}
