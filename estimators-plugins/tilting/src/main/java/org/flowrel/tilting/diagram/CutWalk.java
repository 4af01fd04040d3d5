package org.flowrel.tilting.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.Exponents;

/**
 * A random walk among cuts, which moves one node at a time across the boundary by the rule of Metropolis. It favours
 * cuts of a low Chernoff exponent, and needs no flow. For one thread.
 */
public final class CutWalk {
    /** Each walk multiplies the exponents by a number from this up to 1, so as also to visit the cuts that are less likely. */
    private static final double HOTTEST = 0.4;
    /** Cuts taken from one start. A boundary drifts slowly, so many short walks see more than one long one. */
    private static final int CUTS_PER_START = 24;
    /** A node of more arcs than this hardly ever changes sides, and is costly to try. */
    private static final int MOST_DEGREE = 64;

    /** A walk whose boundary has grown by this factor has melted, and ends. */
    private static final int MOST_GROWTH = 2;

    private final CutSpace space;
    private final Problem problem;
    private final Exponents exponents;
    /** Where each arc stands in the boundary, from 1; 0 if it does not cross. */
    private final int[] places;

    private final int[] boundary;
    private int size;
    private long work;

    public CutWalk(CutSpace space, double theta) {
        this.space = space;

        problem = space.problem();
        exponents = new Exponents(space, theta);
        places = new int[problem.arcCount()];
        boundary = new int[problem.arcCount()];
    }

    /** The cuts seen on walks from randomly chosen starts, within an effort in looks at an arc. */
    public List<Cut> wander(List<Cut> starts, long effort, RandomStream random, Context context) {
        List<Cut> seen = new ArrayList<>();
        while (work < effort && !context.shouldStop()) {
            Cut last = starts.get(random.nextInt(starts.size()));
            Arrays.stream(last.ends()).forEach(this::add);
            double coldness = HOTTEST + (1 - HOTTEST) * Math.pow(random.nextDouble(), 2);
            for (int taken = 0;
                    taken < CUTS_PER_START && size < MOST_GROWTH * last.ends().length + MOST_DEGREE;
                    taken++) {
                boolean moved = false;
                for (int tries = 2 * size; tries > 0 && size > 0; tries--) {
                    moved |= tryMove(coldness, random);
                }
                if (moved && size > 0) {
                    seen.add(Cut.of(Arrays.copyOf(boundary, size)));
                    // That includes putting it in a diagram.
                    work += 30L * size;
                }
                work++;
            }
            while (size > 0) {
                remove(boundary[size - 1] >> 1);
            }
        }
        return seen;
    }

    private boolean tryMove(double coldness, RandomStream random) {
        int choice = random.nextInt(2 * size);
        int side = choice & 1;
        int node = problem.nodeAt(boundary[choice >> 1] ^ side);
        int degree = problem.degree(node);
        work += 4;
        if (node == problem.source() || node == problem.sink() || degree > MOST_DEGREE) {
            return false;
        }
        double rise = 0;
        for (int i = 0; i < degree; i++) {
            int crossing = problem.end(node, i) ^ side;
            if (!space.isOutlet(crossing >> 1)) {
                rise += places[crossing >> 1] > 0 ? -exponents.of(crossing) : exponents.of(crossing ^ 1);
            }
        }
        work += 2L * degree;
        if (rise > 0 && coldness * rise > random.nextExponential()) {
            return false;
        }
        for (int i = 0; i < degree; i++) {
            int crossing = problem.end(node, i) ^ side;
            if (places[crossing >> 1] > 0) {
                remove(crossing >> 1);
            } else if (!space.isOutlet(crossing >> 1)) {
                add(crossing ^ 1);
            }
        }
        return true;
    }

    private void add(int end) {
        boundary[size++] = end;
        places[end >> 1] = size;
    }

    private void remove(int arc) {
        int last = boundary[--size];
        boundary[places[arc] - 1] = last;
        places[last >> 1] = places[arc];
        places[arc] = 0;
    }
}
