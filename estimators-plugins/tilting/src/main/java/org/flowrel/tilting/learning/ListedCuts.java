package org.flowrel.tilting.learning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.cutsets.Shortage;
import org.flowrel.tilting.shortages.CutList;
import org.flowrel.tilting.shortages.ShortageLaw;

/** The list of cuts as it stands from round to round, with the cuts that still wait to be judged. */
final class ListedCuts {
    /** What may be left off the list for being slight, as a share of the precision asked. */
    private static final double SLIGHT = 0.02;

    /** The same for an analysis. Its figures may be a hundredth of the whole, and each must allow for all that was left off. */
    private static final double SLIGHT_FOR_ANALYSES = 0.002;
    /** The minimum cut of a failure that no listed cut explained is taken to have this share of its states to itself. */
    private static final double PROVEN = 0.02;

    // The best shoulder is the odds of a failure lying in it, over the root of the share of it that fails: about a
    // quarter.
    private static final double SHOULDER_PER_ODDS = 2;
    private static final double NARROWEST = 0.1;
    private static final double WIDEST = 16;

    private final Problem problem;
    private List<Candidate> listed = List.of();
    private List<Candidate> waiting = new ArrayList<>();
    private CutList list;
    private double shoulder;

    ListedCuts(Problem problem) {
        this.problem = problem;
        list = new CutList(problem);
    }

    /** What may be left off the list, as a share of the precision asked. */
    static double slight(Context context) {
        return context.wanted().isEmpty() ? SLIGHT : SLIGHT_FOR_ANALYSES;
    }

    CutList list() {
        return list;
    }

    /** The probability that a listed cut is short, roughly. */
    double probability() {
        return listed.stream().mapToDouble(Candidate::own).sum();
    }

    /** Fits the shoulders of the next list to the share of the failures that no known cut explained. */
    void widenFor(double unexplained) {
        double width = Math.min(WIDEST, SHOULDER_PER_ODDS * unexplained / (1 - unexplained));
        shoulder = width < NARROWEST ? 0 : width;
    }

    /** Puts up new cuts, of which some are proven to explain a failure that no listed cut does. */
    void propose(List<Shortage> fresh, List<Shortage> proven) {
        Set<Long> taken =
                listed.stream().map(each -> each.shortage().key()).collect(Collectors.toCollection(HashSet::new));
        List<Candidate> all = new ArrayList<>();
        proven.forEach(shortage -> all.add(new Candidate(shortage, null, PROVEN * shortage.probability())));
        fresh.forEach(shortage -> all.add(new Candidate(shortage, null, 0)));
        all.addAll(waiting);
        waiting = all.stream()
                .filter(each ->
                        each.probability() > 0 && taken.add(each.shortage().key()))
                .toList();
    }

    /**
     * Makes the list anew, and returns the probability that the listing found missed.
     *
     * @param allowed the half-width asked for
     */
    double revise(Listing listing, double allowed, int mostCuts, long effort, Context context) {
        List<Candidate> candidates = Stream.concat(listed.stream(), waiting.stream())
                .sorted(Comparator.comparing(Candidate::shortage, Shortage.LIKELIEST_FIRST))
                .toList();
        List<Candidate> head = withoutTail(candidates, Candidate::probability, slight(context) * allowed / 2);
        List<Candidate> passedOver = listing.judge(head, effort, context);
        // What is slight is set aside, not forgotten, or every round would lose as much again.
        Map<Boolean, List<Candidate>> slight = candidates.subList(head.size(), candidates.size()).stream()
                .collect(Collectors.partitioningBy(each -> each.law() == null));
        waiting = Stream.concat(passedOver.stream(), Objects.requireNonNull(slight.get(true)).stream())
                .toList();
        listed = Stream.concat(listing.listed().stream(), Objects.requireNonNull(slight.get(false)).stream())
                .sorted(Comparator.comparingDouble(each -> -each.own()))
                .toList();
        list = new CutList(problem);
        long bytes = 0;
        double missed = listing.missed(passedOver);
        for (Candidate each : withoutTail(listed, Candidate::own, slight(context) * allowed / 2)) {
            ShortageLaw law = shoulder == 0
                    ? Objects.requireNonNull(each.law())
                    : ShortageLaw.withShoulder(each.shortage(), shoulder);
            bytes += law.shortage().memory();
            if (bytes <= context.memory() && list.size() < mostCuts) {
                list.add(law, each.weight());
            } else if (list.size() < mostCuts) {
                missed += each.own();
            }
        }

        return missed;
    }

    private static List<Candidate> withoutTail(
            List<Candidate> descending, ToDoubleFunction<Candidate> size, double total) {
        int end = descending.size();
        for (double left = total; end > 1 && size.applyAsDouble(descending.get(end - 1)) <= left; end--) {
            left -= size.applyAsDouble(descending.get(end - 1));
        }
        return descending.subList(0, end);
    }
}
