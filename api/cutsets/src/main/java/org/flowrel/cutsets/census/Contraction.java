package org.flowrel.cutsets.census;

import java.util.Arrays;
import org.flowrel.api.problem.Problem;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.SearchBudget;
import org.flowrel.cutsets.Skeleton;

/**
 * Merges nodes that as good as never part, at a known risk.
 *
 * <p>A path is <em>ample</em> while each of its arcs can carry the whole demand. No cut that parts the ends of an ample
 * path is short. So merging two nodes hides only failures in which every path between them has a gap; and for paths that
 * share no component, the probability of that is at most the product of the sums of their arcs' chances.
 */
final class Contraction {
    /** A search for a path gives up after so many looks. The paths that count are short. */
    private static final int MOST_LOOKS = 1500;

    /** The neighbours that a cluster tries in one pass. */
    private static final int MOST_TRIES = 3;

    /** Further paths are not sought once the risk is this share of what is allowed. */
    private static final double WELL_BELOW = 1e-3;

    /** An arc that is a gap this often is no part of any path. */
    private static final double USELESS = 0.3;

    private final Problem problem;
    private final Skeleton skeleton;
    private final Clusters clusters;
    private final SearchBudget budget;

    /** By arc: at most the probability that it cannot carry the whole demand. */
    private final double[] gaps;

    /** By component: the number of the last set of paths that used it. */
    private final int[] usedIn;

    /** By root: the number of the last search that reached it, and by which of its ends. */
    private final int[] reachedIn;

    private final int[] reachedBy;
    private final int[] queue;

    /** By root: the product of the gaps of its arcs to the cluster at hand. */
    private final double[] direct;

    private int paths;
    private int searches;
    private boolean isOneWay;
    private double risk;

    Contraction(CutSpace space, SearchBudget budget) {
        problem = space.problem();
        skeleton = space.skeleton();
        clusters = new Clusters(space);
        this.budget = budget;
        gaps = new double[problem.arcCount()];
        Arrays.setAll(
                gaps,
                arc -> problem.distribution(problem.componentOf(arc)).below(problem.demand())
                        + space.laws().anyDown(skeleton.risks(arc)));
        usedIn = new int[problem.componentCount()];
        reachedIn = new int[problem.nodeCount()];
        reachedBy = new int[problem.nodeCount()];
        queue = new int[problem.nodeCount()];
        direct = new double[problem.nodeCount()];
    }

    Clusters clusters() {
        return clusters;
    }

    /** At most the probability of the failures that the mergers so far hide. */
    double risk() {
        return risk;
    }

    /** The least risk at which another merger is conceivable; infinite if none is. */
    double leastRisk() {
        return Arrays.stream(clusters.roots())
                .filter(root -> !clusters.isTerminal(root))
                .mapToDouble(this::leastRisk)
                .filter(least -> least < 1)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Makes the mergers that each risk no more than this, while the whole risk is below a limit. Returns whether there were any. */
    boolean mergeUpTo(double most, double limit) {
        boolean any = false;
        for (boolean merged = true; merged && !budget.isSpent(); any |= merged) {
            merged = false;
            for (int root : outwards()) {
                merged |= !clusters.isTerminal(clusters.root(root))
                        && budget.left() > 0
                        && risk < limit
                        && leastRisk(root) <= most
                        && merge(root, most);
            }
            budget.spend(merged ? clusters.refresh() : 0);
        }
        return any;
    }

    /** The roots by their distance from the source, since one-way paths can only merge a node into the source's cluster. */
    private int[] outwards() {
        int count = 0;
        queue[count++] = problem.source();
        reachedIn[problem.source()] = ++searches;
        for (int next = 0; next < count; next++) {
            for (int i = 0; i < clusters.degree(queue[next]); i++) {
                int neighbour = clusters.rootAt(clusters.end(queue[next], i) ^ 1);
                if (reachedIn[neighbour] != searches) {
                    reachedIn[neighbour] = searches;
                    queue[count++] = neighbour;
                }
            }
            budget.spend(4L * clusters.degree(queue[next]));
        }
        return Arrays.copyOf(queue, count);
    }

    /** Every path starts with one of a cluster's own arcs. */
    private double leastRisk(int root) {
        double least = 1;
        for (int i = 0; i < clusters.degree(root); i++) {
            double gap = gaps[clusters.end(root, i) >> 1];
            least *= gap < USELESS ? gap : 1;
        }
        return least;
    }

    /** Tries the neighbours to which the direct arcs are least likely to have gaps. */
    private boolean merge(int root, double most) {
        int count = 0;
        searches++;
        for (int i = 0; i < clusters.degree(root); i++) {
            int end = clusters.end(root, i);
            int target = clusters.root(clusters.rootAt(end ^ 1));
            if (gaps[end >> 1] < USELESS && target != clusters.root(root)) {
                if (reachedIn[target] != searches) {
                    reachedIn[target] = searches;
                    direct[target] = 1;
                    queue[count++] = target;
                }
                direct[target] *= gaps[end >> 1];
            }
        }
        budget.spend(10 + 4L * clusters.degree(root));
        int[] targets = new int[Math.min(MOST_TRIES, count)];
        for (int place = 0; place < targets.length; place++) {
            int best = place;
            for (int i = place + 1; i < count; i++) {
                best = direct[queue[i]] < direct[queue[best]] ? i : best;
            }
            targets[place] = queue[best];
            queue[best] = queue[place];
        }
        boolean merged = false;
        for (int i = 0; i < targets.length && !clusters.isTerminal(clusters.root(root)); i++) {
            double parting = parting(root, targets[i], most);
            if (parting <= most && clusters.join(root, targets[i])) {
                risk += parting;
                merged = true;
            }
        }
        return merged;
    }

    /** The source is never on the sink's side of a cut, nor the sink on the source's, so one direction does for them. */
    private double parting(int root, int target, double most) {
        isOneWay = false;
        double parting = allHaveGaps(root, target, target == problem.sink() ? 0 : 1, most);
        return isOneWay && parting <= most && !clusters.isTerminal(target)
                ? parting + allHaveGaps(root, target, 0, most)
                : parting;
    }

    /** For paths from a root to a cluster ({@code flip} 0), or back (1). */
    private double allHaveGaps(int root, int target, int flip, double most) {
        paths++;
        double product = 1;
        while (product > WELL_BELOW * most) {
            int last = shortestPath(root, target, flip);
            if (last < 0) {
                break;
            }
            double sum = 0;
            for (int at = last; at != root; at = clusters.rootAt(reachedBy[at] ^ 1)) {
                sum += use(reachedBy[at] >> 1);
            }
            product *= Math.min(1, sum);
        }
        return product;
    }

    /** The root at which a path of unused arcs enters the target; or -1. */
    private int shortestPath(int root, int target, int flip) {
        int count = 0;
        int looks = 0;
        queue[count++] = root;
        reachedIn[root] = ++searches;
        for (int next = 0; next < count && looks < MOST_LOOKS; next++) {
            for (int i = 0; i < clusters.degree(queue[next]) && looks < MOST_LOOKS; i++, looks++) {
                int end = clusters.end(queue[next], i);
                int neighbour = clusters.rootAt(end ^ 1);
                if (reachedIn[neighbour] != searches && problem.isExit(end ^ flip) && isFree(end >> 1)) {
                    reachedIn[neighbour] = searches;
                    reachedBy[neighbour] = end ^ 1;
                    if (clusters.root(neighbour) == target) {
                        budget.spend(10 + 2L * looks);
                        return neighbour;
                    }
                    queue[count] = neighbour;
                    count += clusters.isTerminal(neighbour) ? 0 : 1;
                }
            }
        }
        budget.spend(10 + 2L * looks);
        return -1;
    }

    private boolean isFree(int arc) {
        if (gaps[arc] >= USELESS || usedIn[problem.componentOf(arc)] == paths) {
            return false;
        }
        for (int shared : skeleton.risks(arc)) {
            if (usedIn[shared] == paths) {
                return false;
            }
        }
        return true;
    }

    /** Returns the arc's gap. What is always ample may serve any number of paths. */
    private double use(int arc) {
        int component = problem.componentOf(arc);
        isOneWay |= !problem.isUndirected(arc);
        if (problem.distribution(component).lowest() < problem.demand()) {
            usedIn[component] = paths;
        }
        for (int shared : skeleton.risks(arc)) {
            usedIn[shared] = paths;
        }
        return gaps[arc];
    }
}
