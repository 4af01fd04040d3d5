package org.flowrel.cutsets.census;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.flowrel.api.problem.Problem;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.SearchBudget;

/**
 * Lists every <em>bond</em> between clusters: a cut whose two sides are each in one piece. If any cut that parts no cluster
 * is short, then so is a bond. Without the source's cluster, a network falls into <em>districts</em>, and the sink's side of a
 * bond lies within one.
 */
final class Bonds {
    /** A district of more clusters is not tried. */
    private static final int LARGEST_DISTRICT = 1000;

    /** One of up to so many is always tried. */
    private static final int SMALL_DISTRICT = 16;

    /** Any other is not, if its clusters have more neighbours than this on average: it has bonds by the million. */
    private static final int DENSE = 3;

    /** A try may list so many more bonds for each cluster than was asked. */
    private static final int BONDS_PER_CLUSTER = 2;

    /** It may do so much work for each. */
    private static final long WORK_PER_BOND = 1500;

    private static final byte UNDECIDED = 0;
    private static final byte BEHIND = 1;
    private static final byte BEFORE = 2;

    private final Problem problem;
    private final Clusters clusters;
    private final byte[] sides;

    /** By root: whether an arc joins it to the source's cluster. */
    private final boolean[] isFed;

    private final int[] reachedIn;
    private final int[] queue;
    private final List<Cut> found = new ArrayList<>();
    private final int[] ends;
    private final int most;
    private int searches;
    private long work;

    private Bonds(Problem problem, Clusters clusters, int most) {
        this.most = most + BONDS_PER_CLUSTER * clusters.roots().length;
        ends = new int[problem.arcCount()];
        this.problem = problem;
        this.clusters = clusters;
        sides = new byte[problem.nodeCount()];
        isFed = new boolean[sides.length];
        reachedIn = new int[sides.length];
        queue = new int[sides.length];
        sides[problem.source()] = BEFORE;
        for (int i = 0; i < clusters.degree(problem.source()); i++) {
            isFed[clusters.rootAt(clusters.end(problem.source(), i) ^ 1)] = true;
        }
    }

    /** All the bonds, unless they are more than about so many. */
    static Optional<List<Cut>> of(CutSpace space, Clusters clusters, int most, SearchBudget budget) {
        Bonds bonds = new Bonds(space.problem(), clusters, most);
        boolean isComplete = bonds.list(space.hasOutlets());
        budget.spend(bonds.work);
        return isComplete ? Optional.of(bonds.found) : Optional.empty();
    }

    private boolean list(boolean hasOutlets) {
        List<int[]> districts = new ArrayList<>();
        searches++;
        for (int root : hasOutlets ? clusters.roots() : new int[] {problem.sink()}) {
            if (reachedIn[root] != searches && root != problem.source() && (!hasOutlets || isFed[root])) {
                reachedIn[root] = searches;
                queue[0] = root;
                districts.add(Arrays.copyOf(queue, spread(1)));
            }
        }
        if (hasOutlets
                && Arrays.stream(clusters.roots())
                        .anyMatch(root -> reachedIn[root] != searches && !clusters.isTerminal(root))) {
            // An island lies behind a cut of no arcs, which is short wherever the island has a demand.
            found.add(Cut.of(new int[0]));
        }
        if (districts.stream().anyMatch(this::isHopeless)) {
            return false;
        }
        for (int[] district : districts) {
            // Each pocket is listed from the first of its clusters. Without outlets, that is the sink's.
            for (int i = 0; i < (hasOutlets ? district.length : 1); i++) {
                if (!branch(district, district[i])) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean isHopeless(int[] district) {
        if (district.length <= SMALL_DISTRICT || district.length > LARGEST_DISTRICT) {
            return district.length > LARGEST_DISTRICT;
        }
        long neighbours = 0;
        for (int root : district) {
            searches++;
            for (int i = 0; i < clusters.degree(root); i++) {
                int neighbour = clusters.rootAt(clusters.end(root, i) ^ 1);
                neighbours += reachedIn[neighbour] == searches || neighbour == problem.source() ? 0 : 1;
                reachedIn[neighbour] = searches;
            }
        }
        return neighbours > (long) DENSE * district.length;
    }

    /** Lists the bonds that also have this cluster behind them, and then leaves it before. False if they are too many. */
    private boolean branch(int[] district, int root) {
        sides[root] = BEHIND;
        int[] stranded = stranded(district);
        if (Arrays.stream(stranded).allMatch(each -> sides[each] == UNDECIDED)) {
            Arrays.stream(stranded).forEach(each -> sides[each] = BEHIND);
            Cut bond = boundary(district);
            found.add(bond);
            int[] neighbours = undecidedBefore(bond);
            for (int neighbour : neighbours) {
                if (isTooMuch() || !branch(district, neighbour)) {
                    return false;
                }
            }
            Arrays.stream(neighbours).forEach(each -> sides[each] = UNDECIDED);
            Arrays.stream(stranded).forEach(each -> sides[each] = UNDECIDED);
        }
        sides[root] = BEFORE;
        return !isTooMuch();
    }

    private int[] undecidedBefore(Cut bond) {
        searches++;
        int count = 0;
        for (int end : bond.ends()) {
            int root = clusters.rootAt(end);
            if (sides[root] == UNDECIDED && reachedIn[root] != searches) {
                reachedIn[root] = searches;
                queue[count++] = root;
            }
        }
        return Arrays.copyOf(queue, count);
    }

    private boolean isTooMuch() {
        return found.size() > most || work > WORK_PER_BOND * most;
    }

    /** The clusters that are not behind the cut, but that the source reaches only through it. */
    private int[] stranded(int[] district) {
        searches++;
        int count = 0;
        for (int root : district) {
            if (isFed[root] && sides[root] != BEHIND) {
                reachedIn[root] = searches;
                queue[count++] = root;
            }
        }
        spread(count);
        work += 50 + 4L * district.length;
        return Arrays.stream(district)
                .filter(root -> sides[root] != BEHIND && reachedIn[root] != searches)
                .toArray();
    }

    /** Queues all that can be reached from so many that are queued, but not through the source. Returns the count. */
    private int spread(int queued) {
        int count = queued;
        for (int next = 0; next < count; next++) {
            for (int i = 0; i < clusters.degree(queue[next]); i++) {
                int neighbour = clusters.rootAt(clusters.end(queue[next], i) ^ 1);
                if (reachedIn[neighbour] != searches && sides[neighbour] != BEHIND && neighbour != problem.source()) {
                    reachedIn[neighbour] = searches;
                    queue[count++] = neighbour;
                }
            }
            work += clusters.degree(queue[next]);
        }
        return count;
    }

    private Cut boundary(int[] district) {
        int count = 0;
        for (int root : district) {
            for (int i = 0; sides[root] == BEHIND && i < clusters.degree(root); i++) {
                int outer = clusters.end(root, i) ^ 1;
                if (sides[clusters.rootAt(outer)] != BEHIND) {
                    ends[count++] = outer;
                    work += 12;
                }
                work++;
            }
        }
        return Cut.of(Arrays.copyOf(ends, count));
    }
}
