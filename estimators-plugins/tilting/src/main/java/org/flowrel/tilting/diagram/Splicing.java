package org.flowrel.tilting.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowrel.api.problem.Problem;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;

/**
 * Splices cuts into a {@link CutFamily}. Each cut is read in one order of the components, and the heads of two cuts may
 * swap tails wherever they leave the same gap to close.
 *
 * <p>A random circulation tells that. It crosses every cut by the same net amount, so two heads that it crosses equally
 * are, but for a chance of 2^-64, closed by the same tails. In a planar network they end at the same face.
 */
final class Splicing {
    private final CutSpace space;
    private final Problem problem;
    private final int[] ranks;
    /** The circulation on each arc, modulo 2^64. */
    private final long[] circulation;

    private final List<Link> links = new ArrayList<>();
    /** The hashes of the links, by open addressing. */
    private long[] known = new long[1 << 12];

    /** A component as part of a cut, which leads from one head to a longer one, or ends the cut. */
    private record Link(long from, long to, boolean last, int rank, CutFamily.Member member) {}

    private Splicing(CutSpace space, Collection<Cut> cuts) {
        this.space = space;
        problem = space.problem();
        ranks = ComponentOrder.ranks(problem, cuts);
        circulation = circulation();
    }

    /** The family, and those of the cuts that added to it. */
    record Spliced(CutFamily family, List<Cut> sources) {}

    /** Empty if the cuts share so little that they need more than so many links. */
    static Optional<Spliced> splice(CutSpace space, Collection<Cut> cuts, int mostLinks) {
        Splicing splicing = new Splicing(space, cuts);
        List<Cut> sources = new ArrayList<>();
        for (Cut cut : cuts) {
            int before = splicing.links.size();
            splicing.add(cut);
            if (splicing.links.size() > mostLinks) {
                return Optional.empty();
            }
            if (splicing.links.size() > before) {
                sources.add(cut);
            }
        }
        return Optional.of(new Spliced(splicing.family(), sources));
    }

    private void add(Cut cut) {
        long[] sorted = new long[cut.ends().length];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = (long) ranks[problem.componentOf(cut.ends()[i] >> 1)] << Integer.SIZE | cut.ends()[i];
        }
        Arrays.sort(sorted);
        long head = 0;
        for (int first = 0, next = 0; first < sorted.length; first = next) {
            int rank = (int) (sorted[first] >> Integer.SIZE);
            long longer = head;
            long hash = head;
            for (; next < sorted.length && sorted[next] >> Integer.SIZE == rank; next++) {
                int end = (int) sorted[next];
                longer += (end & 1) == 0 ? circulation[end >> 1] : -circulation[end >> 1];
                hash = Cut.hash(hash + end);
            }
            boolean last = next == sorted.length;
            if (isNew(last ? ~hash : hash)) {
                links.add(new Link(head, longer, last, rank, member(sorted, first, next)));
            }
            head = longer;
        }
    }

    private CutFamily.Member member(long[] ends, int from, int to) {
        int crossings = 0;
        double slack = 0;
        for (int i = from; i < to; i++) {
            crossings += space.isAtRisk((int) ends[i]) ? 1 : 0;
            slack += (double) space.slack((int) ends[i]);
        }
        return new CutFamily.Member(problem.componentOf((int) ends[from] >> 1), crossings, slack);
    }

    private boolean isNew(long hash) {
        if (2 * links.size() > known.length) {
            long[] old = known;
            known = new long[4 * old.length];
            Arrays.stream(old).filter(word -> word != 0).forEach(word -> known[slot(word)] = word);
        }
        int slot = slot(hash);
        boolean isNew = known[slot] == 0;
        known[slot] = hash;
        return isNew;
    }

    private int slot(long hash) {
        int slot = (int) hash & (known.length - 1);
        while (known[slot] != 0 && known[slot] != hash) {
            slot = (slot + 1) & (known.length - 1);
        }
        return slot;
    }

    /** From the last component to the first, each link becomes a node that takes it, or passes to its head's next. */
    private CutFamily family() {
        links.sort(Comparator.comparingInt(link -> -link.rank()));
        CutFamily.Builder family = new CutFamily.Builder(links.size());
        Map<Long, Integer> tails = new HashMap<>();
        for (int first = 0, next = 0; first < links.size(); first = next) {
            // A link leads only to later components, so those of one component all look before any is added.
            List<Integer> taken = new ArrayList<>();
            for (;
                    next < links.size()
                            && links.get(next).rank() == links.get(first).rank();
                    next++) {
                Link link = links.get(next);
                taken.add(link.last() ? CutFamily.COMPLETE : tails.getOrDefault(link.to(), CutFamily.NONE));
            }
            for (int i = first; i < next; i++) {
                Link link = links.get(i);
                int passed = tails.getOrDefault(link.from(), CutFamily.NONE);
                tails.put(link.from(), family.add(link.member(), taken.get(i - first), passed));
            }
        }
        return family.build(tails.getOrDefault(0L, CutFamily.NONE));
    }

    /** Random on the arcs outside a spanning forest, and on the forest what balances each node. */
    private long[] circulation() {
        long[] amounts = new long[problem.arcCount()];
        long[] excess = new long[problem.nodeCount()];
        if (!space.hasOutlets()) {
            // An arc back from the sink tells a head that parts source from sink from one that only rings an island.
            excess[problem.source()] = Cut.hash(-2);
            excess[problem.sink()] = -Cut.hash(-2);
        }
        for (int arc = 0; arc < amounts.length; arc++) {
            amounts[arc] = space.isOutlet(arc) ? 0 : Cut.hash(arc);
            excess[problem.tail(arc)] -= amounts[arc];
            excess[problem.head(arc)] += amounts[arc];
        }
        int[] towardsRoot = forest();
        for (int i = towardsRoot.length - 1; i >= 0; i--) {
            int end = towardsRoot[i];
            long surplus = excess[problem.nodeAt(end)];
            amounts[end >> 1] += (end & 1) == 0 ? surplus : -surplus;
            excess[problem.nodeAt(end ^ 1)] += surplus;
        }
        return amounts;
    }

    /** The end by which each node but the roots leaves towards its root, parents first. */
    private int[] forest() {
        boolean[] reached = new boolean[problem.nodeCount()];
        int[] ends = new int[problem.nodeCount()];
        int count = 0;
        for (int root = 0, next = 0; root < reached.length; root++) {
            int node = reached[root] ? -1 : root;
            reached[root] = true;
            while (node >= 0) {
                for (int i = 0; i < problem.degree(node); i++) {
                    int outer = problem.end(node, i) ^ 1;
                    if (!reached[problem.nodeAt(outer)] && !space.isOutlet(outer >> 1)) {
                        reached[problem.nodeAt(outer)] = true;
                        ends[count++] = outer;
                    }
                }
                node = next < count ? problem.nodeAt(ends[next++]) : -1;
            }
        }
        return Arrays.copyOf(ends, count);
    }
}
