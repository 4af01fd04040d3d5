package org.flowrel.reductions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Component.Kind;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;

/**
 * Seeded problems made of chains, loops and small dense blocks, on which every rule has work to do. They are built arc
 * by arc, so they include wirings that no network compiles to, and continuous laws coarse enough to enumerate.
 */
final class SparseNetworks {
    private static final long MOST_STATES = 1024;

    private final Random random;
    private final Problem.Builder builder = Problem.builder();
    /** The nodes at which flow comes into each vertex and goes out. */
    private final List<int[]> vertices = new ArrayList<>();

    private final boolean reachOnly;
    private final int demand;
    private final int oneWayInFour;
    private final boolean nodesFail;
    private final boolean shares;
    private int components;
    private long states = 1;

    private SparseNetworks(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        reachOnly = oneIn(2);
        demand = 1 + random.nextInt(reachOnly ? 6 : 4);
        oneWayInFour = Math.max(0, random.nextInt(6) - 2);
        nodesFail = oneIn(3);
        shares = oneIn(3);
    }

    static Problem draw(long seed) {
        return new SparseNetworks(seed).problem();
    }

    private Problem problem() {
        newVertex();
        for (int i = 2 + random.nextInt(4); i > 0; i--) {
            int from = oneIn(2) ? vertices.size() - 1 : random.nextInt(vertices.size());
            if (oneIn(4)) {
                addClique(from);
            } else {
                addChain(from);
            }
        }
        int source = vertices.get(0)[0];
        if (oneIn(2)) {
            return builder.build(source, vertices.get(vertices.size() - 1)[1], demand);
        }
        int sink = builder.addNode();
        for (int i = 0; i < demand; i++) {
            int unit = builder.addComponent(new Component(Kind.DEMAND, "", Distribution.fixed(1)));
            builder.addArc(vertices.get(random.nextInt(vertices.size()))[oneIn(20) ? 0 : 1], sink, false, unit);
        }
        return builder.build(source, sink, demand);
    }

    private void addChain(int from) {
        int known = vertices.size();
        int last = from;
        for (int i = random.nextInt(3) + (known == 1 ? 1 : 0); i > 0; i--) {
            link(last, newVertex());
            last = vertices.size() - 1;
        }
        int to = random.nextInt(known);
        if (to != last && !oneIn(4)) {
            link(last, to);
        }
    }

    private void addClique(int from) {
        int[] members = {from, newVertex(), newVertex(), newVertex()};
        for (int i = 0; i < members.length; i++) {
            for (int j = 0; j < i; j++) {
                link(members[j], members[i]);
            }
        }
    }

    private int newVertex() {
        int in = builder.addNode();
        int out = nodesFail && oneIn(3) ? builder.addNode() : in;
        if (out != in) {
            builder.addArc(in, out, false, component(Kind.NODE, law()));
        }
        vertices.add(new int[] {in, out});
        return vertices.size() - 1;
    }

    private void link(int from, int to) {
        int[] tail = vertices.get(from);
        int[] head = vertices.get(to);
        Distribution law = law();
        int component = component(oneIn(10) ? Kind.NODE : Kind.LINK, law);
        boolean oneWay = random.nextInt(4) < oneWayInFour;
        boolean oneArc = !oneWay && tail[0] == tail[1] && head[0] == head[1] && !oneIn(10);
        builder.addArc(tail[1], head[0], oneArc, component);
        if (!oneWay && !oneArc) {
            builder.addArc(head[1], tail[0], false, component);
        } else if (oneWay && oneIn(2)) {
            builder.addArc(head[1], tail[0], false, component(Kind.LINK, oneIn(2) ? law : law()));
        }
    }

    private int component(Kind kind, Distribution law) {
        boolean fits = states * law.states() <= MOST_STATES;
        if (shares && components > 0 && oneIn(fits ? 6 : 2)) {
            return random.nextInt(components);
        }
        states *= fits ? law.states() : 1;
        components++;
        return builder.addComponent(new Component(kind, "", fits ? law : Distribution.fixed(law.highest())));
    }

    private Distribution law() {
        double failure = oneIn(4) ? 0 : oneIn(40) ? 1 : Math.pow(0.3, 1 + random.nextInt(4));
        long capacity = oneIn(8) ? Problem.UNLIMITED : demand + random.nextInt(2);
        if (reachOnly || oneIn(3)) {
            return Distribution.twoState(capacity, failure);
        }
        return switch (random.nextInt(4)) {
            case 0 -> Distribution.of(Map.of((long) random.nextInt(2), 0.1, 2L, 0.2, 3L + random.nextInt(3), 0.7));
            case 1 -> {
                int least = random.nextInt(4);
                yield Distribution.uniform(least, least + 2 + random.nextInt(2), failure);
            }
            default -> Distribution.twoState(1 + random.nextInt(demand), failure);
        };
    }

    private boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }
}
