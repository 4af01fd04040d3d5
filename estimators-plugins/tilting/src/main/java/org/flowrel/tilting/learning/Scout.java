package org.flowrel.tilting.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.Shortage;
import org.flowrel.tilting.shortages.CutList;

/**
 * Looks for ways of failing, on one thread. A likely way can be masked from any one search by an unlikely way that this
 * search happens to meet first, so the effort is shared among searches that are blind in different places.
 */
final class Scout {
    /** So many ends share the cost of one set of weights. */
    private static final int ENDS_AT_ONCE = 12;
    /** With more arcs than this, one try may be all that a search gets, so each is left to one scout. */
    static final int LARGE = 20_000;
    /** The chance that an overloaded cut is traced, so that the likeliest does not always hide those that overlap it. */
    private static final double TRACED = 0.7;

    private final CutSpace space;
    private final Rarities rarities;
    private final UsualState usual;
    private final RandomStream random;
    private final Tracer tracer;
    private final ChernoffCuts chernoff;
    private final Strikes strikes;
    /** The components whose loss alone is still to be tried, likeliest last. */
    private final int[] singles;

    private final long[] credit = new long[6];
    /** The ends through which the lightest cut is sought, in turn. */
    private final int[] ends;

    private final int number;
    private final boolean takesAllWays;
    private int nextEnd;
    private int singlesLeft;
    private int singlesAtOnce = 1;

    Scout(
            int number,
            CutSpace space,
            Rarities rarities,
            UsualState usual,
            int[] singles,
            int[] ends,
            FlowWorkspace solver,
            ChernoffCuts chernoff,
            RandomStream random) {
        this.space = space;
        this.rarities = rarities;
        this.usual = usual;
        this.random = random;
        this.chernoff = chernoff;
        this.singles = singles;
        this.ends = ends;
        this.number = number;
        takesAllWays = space.problem().arcCount() <= LARGE;
        tracer = new Tracer(space, usual, solver, random);
        strikes = new Strikes(space, rarities, tracer, random);
        singlesLeft = singles.length;
    }

    /** Searches for an effort, in looks at an arc, and returns the cuts that it met. */
    List<Shortage> search(long effort, CutList known, Context context) {
        int limit = Strikes.LEAST_LOCAL_LIMIT
                + (known.size() == 0 ? 0 : 4 * known.pick(random).shortage().size());
        List<Runnable> searches = new ArrayList<>(List.of(
                () -> weigh(known),
                () -> heat(known),
                space.hasOutlets() ? () -> strikes.locally(limit) : () -> weigh(known),
                () -> strikes.locally(limit)));
        if (known.size() > 0) {
            searches.add(() -> strikes.vary(known, limit));
            if (ends.length > 0) {
                searches.add(() -> pin(known));
            }
        }
        // A search that overran its share of an earlier round waits until the others have caught up.
        for (int way = 0; way < searches.size(); way++) {
            credit[way] += takesAllWays
                    ? effort / searches.size()
                    : way % Lanes.COUNT == number ? Lanes.COUNT * effort / searches.size() : 0;
            while (credit[way] > 0 && !context.shouldStop()) {
                long before = work();
                searches.get(way).run();

                credit[way] -= work() - before;
            }
        }
        if (effort > 0) {
            chernoff.underEachRisk(number, effort, known, random).forEach(tracer::note);
        }
        long end = work() + effort;
        while (singlesLeft > 0 && work() < end && !context.shouldStop()) {
            trySingles();
        }
        return tracer.takeFound();
    }

    /** Traces failed states, as many as the effort allows, and returns their own minimum cuts. */
    List<Shortage> follow(List<Outages> failures, long effort, Context context) {
        List<Shortage> own = new ArrayList<>();
        long end = work() + effort;
        for (int next = 0; next < failures.size() && work() < end && !context.shouldStop(); next++) {
            tracer.start(failures.get(next));
            own.addAll(tracer.trace());
        }
        return own;
    }

    /** The probability that one of the components is lost whose loss alone has not been tried, at most. */
    double untried() {
        return Arrays.stream(singles, 0, singlesLeft)
                .mapToDouble(single -> Math.exp(-rarities.of(single)))
                .sum();
    }

    long work() {
        return tracer.work() + chernoff.work() + strikes.work();
    }

    /** Half of the time no outage is allowed that would make a known cut short, so that the network must fail in a new way. */
    private void heat(CutList known) {
        strikes.heat(
                random.nextBoolean()
                        ? known.keepingAllWhole(usual.belowHighest(), usual::capacity)
                        : component -> true);
    }

    /** Minimum cuts under Chernoff's weights. Overloaded ones are too large, so the total loss of some that are apart is traced. */
    private void weigh(CutList known) {
        if (!space.hasOutlets() && random.nextInt(4) > 0) {
            chernoff.lightest(known, random).forEach(tracer::note);
            return;
        }
        List<Shortage> overloaded = chernoff.overloaded(known, random).stream()
                .map(tracer::note)
                .distinct()
                .sorted(Shortage.LIKELIEST_FIRST)
                .toList();
        BitSet taken = new BitSet();
        tracer.clear();
        for (Shortage shortage : overloaded) {
            int[] components = IntStream.range(0, shortage.size())
                    .filter(shortage.terms()::hasOwnLoss)
                    .map(shortage::component)
                    .toArray();
            if (Arrays.stream(components).noneMatch(taken::get) && random.nextDouble() < TRACED) {
                Arrays.stream(components).peek(taken::set).forEach(tracer::fail);
            }
        }
        tracer.trace();
    }

    private void pin(CutList known) {
        int[] some = Arrays.copyOfRange(ends, nextEnd, Math.min(ends.length, nextEnd + ENDS_AT_ONCE));
        nextEnd = (nextEnd + some.length) % ends.length;
        chernoff.through(some, known, random).forEach(tracer::note);
    }

    /** Tries several at once where few of them matter: if the network bears them all, it bears each. */
    private void trySingles() {
        int count = Math.min(singlesAtOnce, singlesLeft);
        tracer.clear();
        Arrays.stream(singles, singlesLeft - count, singlesLeft).forEach(tracer::fail);
        if (!tracer.fails()) {
            singlesLeft -= count;
            singlesAtOnce = count + 1 + count / 4;
        } else if (count > 1) {
            singlesAtOnce = count / 2;
        } else {
            tracer.trace();
            singlesLeft--;
        }
    }
}
