package org.flowrel.tilting.learning;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Supplier;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.Exponents;
import org.flowrel.cutsets.Shortage;

/**
 * The cuts that have been met, and the flood that finds their neighbours: from the likeliest cut not yet explored, it
 * moves each node on the boundary to the other side.
 */
final class CutFlood {
    /** A cut this much less likely than the likeliest is not explored. */
    private static final double EXPLORED = 1e-4;
    /** One this much less likely is not kept. Even a hundred thousand such cuts are a small part of the answer. */
    private static final double KEPT = 1e-8;
    /** A neighbour is looked at only if Chernoff's bound leaves it a chance to be this likely, beside the likeliest. */
    private static final double PROMISING = 1e-5;

    /** Probabilities that differ by less than this share are taken to be those of one event. */
    private static final double SAME = 1e-3;

    private static final int MOST_WAVE = 256;
    /** Up to so many components, a convolution takes microseconds. */
    private static final int SMALL = 64;

    private final CutSpace space;
    private final Problem problem;
    private final Set<Long> seen = new HashSet<>();
    private final Set<Long> explored = new HashSet<>();
    /** Small cuts wait apart, or the costly twins of one large cut would take all the effort. */
    private final PriorityQueue<Shortage> small = new PriorityQueue<>(Shortage.LIKELIEST_FIRST);

    private final PriorityQueue<Shortage> large = new PriorityQueue<>(Shortage.LIKELIEST_FIRST);
    private List<Shortage> fresh = new ArrayList<>();
    private double likeliest;

    private record Neighbours(List<Shortage> shortages, long work) {}

    CutFlood(CutSpace space) {
        this.space = space;
        problem = space.problem();
    }

    void add(Shortage shortage) {
        if (seen.add(shortage.key()) && shortage.probability() > KEPT * likeliest) {
            likeliest = shortage.probability() > likeliest
                    ? Math.max(likeliest, shortage.cautiousProbability())
                    : likeliest;
            fresh.add(shortage);
            (isSmall(shortage) ? small : large).add(shortage);
        }
    }

    /**
     * Explores the guarded cuts of a list, whatever else waits. A cut that moves past a guard is much the same event, so such
     * twins may fill the queues; a listed cut has failures of its own. Returns the work.
     */
    long spreadFromListed(List<Shortage> listed, long effort, Context context) {
        PriorityQueue<Shortage> parents = new PriorityQueue<>(Shortage.LIKELIEST_FIRST);
        listed.stream()
                .filter(cut -> cut.terms().hasGuards() && !explored.contains(cut.key()))
                .forEach(parents::add);
        return spread(parents, effort, context);
    }

    /** Floods in waves of cuts, side by side, for an effort in looks at an arc. Returns the work. */
    long spread(long effort, Context context) {
        return spread(small, effort, context) + spread(large, effort / 2, context);
    }

    static boolean isSmall(Shortage shortage) {
        return shortage.size() <= SMALL;
    }

    private long spread(PriorityQueue<Shortage> unexplored, long effort, Context context) {
        long work = 0;
        for (int size = 1; work < effort && !isExplored(unexplored); size = Math.min(MOST_WAVE, size + 1 + size / 2)) {
            List<Shortage> wave = new ArrayList<>();
            while (wave.size() < size && !isExplored(unexplored)) {
                Shortage parent = unexplored.remove();
                explored.add(parent.key());
                wave.add(parent);
            }
            long each = (effort - work) / wave.size();
            List<Neighbours> found = context.inParallel(wave.stream()
                    .<Supplier<Neighbours>>map(
                            parent -> () -> neighbours(parent, 4 * each + 100 * parent.work(), context))
                    .toList());
            if (context.shouldStop()) {
                break;
            }
            for (Neighbours neighbours : found) {
                neighbours.shortages().forEach(this::add);
                work += neighbours.work();
            }
        }
        return work;
    }

    /** Whether every cut that matters has had its neighbours looked at. */
    boolean isExplored() {
        return isExplored(small) && isExplored(large);
    }

    private boolean isExplored(PriorityQueue<Shortage> unexplored) {
        return unexplored.isEmpty() || unexplored.element().probability() < EXPLORED * likeliest;
    }

    /** The probability that the likeliest cut is short. */
    double likeliest() {
        return likeliest;
    }

    /** The cuts that were new since the last call. */
    List<Shortage> takeFresh() {
        List<Shortage> taken = fresh;
        fresh = new ArrayList<>();
        taken.removeIf(shortage -> shortage.probability() <= KEPT * likeliest);
        return taken;
    }

    private Neighbours neighbours(Shortage parent, long effort, Context context) {
        Cut cut = parent.cut();
        double theta = parent.theta();
        Exponents exponents = new Exponents(space, theta);
        double mostRise = -Math.log(PROMISING * likeliest) - theta - exponents.of(cut);
        if (parent.terms().hasGuards()) {
            // The exponents take each guard to be a member's own, and so are no bound; their differences still guide.
            mostRise = Math.max(mostRise, Math.log(parent.probability() / (PROMISING * likeliest)));
        }
        List<Shortage> found = new ArrayList<>();
        Set<Integer> tried = new HashSet<>(List.of(problem.source(), problem.sink()));
        long work = 100L * parent.size() + space.lawCount();
        for (int i = 0; i < 2 * cut.ends().length && work < effort && !context.shouldStop(); i++) {
            int side = i & 1;
            int node = problem.nodeAt(cut.ends()[i >> 1] ^ side);
            if (tried.add(node)) {
                work += 8L * problem.degree(node);
                Cut moved = rise(cut, node, side, exponents) < mostRise ? space.moving(cut, node, side == 0) : cut;
                if (!seen.contains(moved.key())) {
                    Shortage shortage = space.price(moved);
                    if (!isSameEvent(shortage, parent)) {
                        found.add(shortage);
                    }
                    work += 2 * shortage.work();
                }
            }
        }
        return new Neighbours(found, work);
    }

    /** Whether a neighbour only takes more members, which a guard keeps from mattering. */
    private static boolean isSameEvent(Shortage neighbour, Shortage parent) {
        return neighbour.terms().hasGuards()
                && neighbour.size() > parent.size()
                && Math.abs(neighbour.probability() - parent.probability()) < SAME * parent.probability();
    }

    /** How much Chernoff's exponent rises if a node on one side, 0 for the source's, moves to the other. */
    private double rise(Cut cut, int node, int side, Exponents exponents) {
        double rise = 0;
        for (int i = 0; i < problem.degree(node); i++) {
            int crossing = problem.end(node, i) ^ side;
            if (!space.isOutlet(crossing >> 1)) {
                rise += cut.has(crossing) ? -exponents.of(crossing) : exponents.of(crossing ^ 1);
            }
        }
        return rise;
    }
}
