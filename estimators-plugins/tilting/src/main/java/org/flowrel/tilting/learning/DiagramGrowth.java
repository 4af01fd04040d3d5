package org.flowrel.tilting.learning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.Exponents;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.Skeleton;
import org.flowrel.cutsets.pricing.Steepness;
import org.flowrel.tilting.diagram.CutDiagram;
import org.flowrel.tilting.draws.Batch;
import org.flowrel.tilting.shortages.CutList;
import org.flowrel.tilting.shortages.ShortageDraws;
import org.flowrel.tilting.shortages.ShortageLaw;
import org.jspecify.annotations.Nullable;

/**
 * The diagram from round to round. Its walks start from the likeliest cuts and from those of the failures that pilots
 * met. It is left as it is once more walking has stopped adding to it.
 */
final class DiagramGrowth {
    private static final int MOST_STARTS = 4000;
    /** A cut this much less likely than the likeliest is no start, unless a failure led to it. */
    private static final double LIKELY = 1e-3;
    /** At a θ far from its own, a cut's bound may exceed the unreliability so far that it would take over the diagram. */
    private static final double LOOSE = 1e3;
    /** A diagram whose bound grew by less than this share is complete, for as long as nothing is found missing. */
    private static final double COMPLETE = 0.02;

    /** So is one that left less than this share of the failures unexplained. */
    private static final double EXPLAINED = 0.003;

    // On meshes, a first diagram takes 2 to 8 nodes an arc. On data centres, whose cuts share little, it takes 30 and
    // more.
    private static final int FIRST_NODES = 20_000;
    private static final int FIRST_NODES_PER_ARC = 4;
    private static final int MOST_NODES = 200_000;

    /** The starts alone have a bound of some hundred times the unreliability on meshes, and 1e5 times on a road network. */
    private static final double TIED = 2e4;

    private static final int THETAS = 5;

    /** A cut with shared risks is drawn short so many times, for the states of those. */
    private static final int CONDITIONS = 6;

    private final Skeleton skeleton;

    /** The diagram's. It sums over cuts whose members are independent, so there each group has its arcs again. */
    private final CutSpace space;

    private final Lanes lanes;
    private final List<Shortage> traced = new ArrayList<>();
    private final Map<Long, List<Cut>> unfolded = new HashMap<>();
    private final Batch batch;
    private final State nothing;
    private List<Shortage> likely = List.of();
    private @Nullable CutDiagram last;
    private double mostTheta;
    private boolean walks;
    private boolean isComplete;
    private long work;

    DiagramGrowth(CutSpace space, Lanes lanes) {
        skeleton = space.skeleton();
        CutSpace whole = skeleton.hasRisks() ? space.on(skeleton.unfolded()) : space;
        this.space = whole.hasOutlets() == space.hasOutlets() ? whole : space;
        this.lanes = lanes;
        batch = new Batch(space.problem());
        nothing = new State(space.problem());
    }

    void add(List<Shortage> fresh, List<Shortage> ofFailures) {
        ofFailures.stream().filter(each -> each.probability() > 0).forEach(traced::add);
        List<Shortage> ranked = Stream.concat(likely.stream(), fresh.stream())
                .sorted(Shortage.LIKELIEST_FIRST)
                .limit(MOST_STARTS)
                .toList();
        likely = ranked.stream()
                .filter(each -> each.probability() > LIKELY * ranked.get(0).probability())
                .toList();
    }

    /** Forgets the diagram, which did not pay. The next is begun afresh, with the θ of a list's typical cut. */
    void forget() {
        last = null;
        isComplete = false;
    }

    /** The next diagram, given roughly the unreliability, the share of it that no known cut explained, and whether the last round found failures missing. */
    Optional<CutDiagram> next(
            CutList list,
            double magnitude,
            double unexplained,
            boolean isMissing,
            long effort,
            RandomStream random,
            Context context) {
        CutDiagram before = last;
        if (before != null && (isComplete || unexplained < EXPLAINED) && !isMissing) {
            return Optional.of(before);
        }
        double theta = before != null ? before.theta() : typicalTheta(list, random);
        Exponents exponents = new Exponents(space, theta);
        List<Cut> cuts = Stream.concat(likely.stream(), traced.stream())
                .flatMap(shortage -> conditions(shortage, random))
                .filter(cut -> Math.exp(-exponents.of(cut) - theta) < LOOSE * magnitude)
                .collect(Collectors.toCollection(ArrayList::new));
        if (cuts.isEmpty()) {
            return Optional.empty();
        }
        // Where many cuts tie, as along roads, a walk fills the diagram with twins that only distort it.
        boolean hasWalked = before != null && walks;
        walks = hasWalked
                || CutDiagram.of(space, cuts, theta, mostTheta, MOST_NODES)
                        .filter(plain -> plain.logBound() < Math.log(TIED * magnitude))
                        .isPresent();
        List<Cut> seen = walks ? lanes.wander(space, cuts, theta, effort) : List.of();
        work += walks ? effort : 0;
        cuts.addAll(before == null ? List.of() : before.sources());
        cuts.addAll(seen);
        int mostNodes = hasWalked
                ? MOST_NODES
                : FIRST_NODES + FIRST_NODES_PER_ARC * space.problem().arcCount();
        Optional<CutDiagram> grown =
                context.shouldStop() ? Optional.empty() : CutDiagram.of(space, cuts, theta, mostTheta, mostNodes);
        last = grown.orElse(null);
        isComplete = before != null && last != null && Math.abs(last.logBound() - before.logBound()) < COMPLETE;
        return grown;
    }

    long work() {
        return work;
    }

    /** A cut in the diagram's space, under some likely states of its shared risks. */
    private Stream<Cut> conditions(Shortage shortage, RandomStream random) {
        if (space.skeleton().equals(skeleton)) {
            return Stream.of(shortage.cut());
        }
        return unfolded
                .computeIfAbsent(shortage.key(), key -> {
                    Map<Long, Cut> cuts = new LinkedHashMap<>();
                    ShortageDraws draws = ShortageLaw.withoutShoulder(shortage).newDraws();
                    for (int i = 0; i < (shortage.terms().hasGuards() ? CONDITIONS : 1); i++) {
                        batch.clear();
                        draws.draw(random, batch);
                        batch.complete(nothing);
                        Set<Integer> down = IntStream.range(0, batch.start(1))
                                .filter(entry -> batch.capacity(entry) == 0)
                                .mapToObj(batch::component)
                                .collect(Collectors.toSet());
                        Cut cut = skeleton.unfold(shortage.cut(), down::contains);
                        cuts.put(cut.key(), cut);
                    }
                    work += 2 * shortage.work();
                    return List.copyOf(cuts.values());
                })
                .stream();
    }

    /** The median θ of some listed cuts, picked by their weights. */
    private double typicalTheta(CutList list, RandomStream random) {
        List<Shortage> some = Stream.generate(() -> list.pick(random).shortage())
                .limit(THETAS)
                .toList();
        mostTheta = some.stream()
                .mapToDouble(each -> new Steepness(each).greatestSoftTheta())
                .sorted()
                .toArray()[THETAS / 2];
        return Math.min(
                mostTheta, some.stream().mapToDouble(Shortage::theta).sorted().toArray()[THETAS / 2]);
    }
}
