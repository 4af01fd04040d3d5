package org.flowrel.tilting.learning;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.tilting.draws.Batch;
import org.flowrel.tilting.shortages.CutList;
import org.flowrel.tilting.shortages.ShortageLaw;

/** The searches that add outages until the network fails, and hand that state to a {@link Tracer}. For one thread. */
final class Strikes {
    /** The network is tested whenever the outages have grown by this factor. */
    private static final double GROWTH = 1.5;

    /** What a source of outages gives when it has none this time. */
    private static final int SKIP = Integer.MAX_VALUE;

    /** A neighbourhood grows to at least this many outages before it is given up. */
    static final int LEAST_LOCAL_LIMIT = 24;

    private final CutSpace space;
    private final Problem problem;
    private final Rarities rarities;
    private final Tracer tracer;
    private final RandomStream random;
    private final Neighbourhood neighbourhood;
    private final Batch batch;
    private final State nothing;

    Strikes(CutSpace space, Rarities rarities, Tracer tracer, RandomStream random) {
        this.space = space;
        this.rarities = rarities;
        this.tracer = tracer;
        this.random = random;
        problem = space.problem();
        neighbourhood = new Neighbourhood(problem);
        batch = new Batch(problem);
        nothing = new State(problem);
    }

    /** The work so far, without the tracer's. */
    long work() {
        return neighbourhood.work();
    }

    /** Outages anywhere, among those that are allowed, with each class's probability raised to a power of its own. */
    void heat(IntPredicate isAllowed) {
        double[] rates = new double[rarities.classCount()];
        double power = random.nextDouble();
        int most = 0;
        for (int i = 0; i < rates.length; i++) {
            double own = 0.2 + 0.4 * (power + random.nextDouble());
            rates[i] = (i == 0 ? 0 : rates[i - 1]) + rarities.members(i).length * Math.exp(-own * rarities.limit(i));
            most += 2 * rarities.members(i).length;
        }
        tracer.clear();
        growUntilItFails(most, () -> {
            int found = Arrays.binarySearch(rates, random.nextDouble() * rates[rates.length - 1]);
            int[] members = rarities.members(found >= 0 ? found : -found - 1);
            int component = members[random.nextInt(members.length)];
            return !tracer.isDegraded(component) && isAllowed.test(component) ? component : SKIP;
        });
    }

    /** One outage of any class, and then those nearest to it. Half of the strikes are kept small, as those cost far less. */
    void locally(int limit) {
        int centre = rarities.anyComponent(random);
        tracer.clear();
        tracer.fail(centre);
        int[] exposed = space.skeleton().exposedTo(centre);
        spreadFrom(
                exposed.length > 0 ? exposed[random.nextInt(exposed.length)] : problem.arc(centre, 0),
                random.nextBoolean() ? limit : LEAST_LOCAL_LIMIT);
    }

    /** Some of the outages that make a known cut short, and then those nearest to one of its arcs. */
    void vary(CutList known, int limit) {
        ShortageLaw law = random.nextBoolean() ? known.pick(random) : known.law(random.nextInt(known.size()));
        batch.clear();
        law.draw(random, batch);
        batch.complete(nothing);
        tracer.clear();
        double kept = random.nextDouble();
        for (int entry = 0; entry < batch.start(1); entry++) {
            if (random.nextDouble() < kept) {
                tracer.degrade(batch.component(entry), batch.capacity(entry));
            }
        }
        int[] ends = law.shortage().cut().ends();
        spreadFrom(ends[random.nextInt(ends.length)] >> 1, limit);
    }

    /** Takes down the components nearest to an arc: a share of them, and none of the classes above one. */
    private void spreadFrom(int arc, int limit) {
        double rarest = rarities.limit(random.nextInt(rarities.classCount()));
        double share = Math.min(1, 0.3 + random.nextDouble());
        neighbourhood.centreOn(arc);
        growUntilItFails(limit, () -> {
            for (int near = neighbourhood.next(); near >= 0; near = neighbourhood.next()) {
                // An arc goes down by itself, or with one of its risks.
                int[] risks = space.skeleton().risks(near);
                int cause = risks.length == 0 ? 0 : random.nextInt(risks.length + 1);
                int component = cause == 0 ? problem.componentOf(near) : risks[cause - 1];
                if (rarities.of(component) <= rarest && random.nextDouble() <= share) {
                    return component;
                }
            }
            return -1;
        });
    }

    /** The source gives a negative number when it has no more. */
    private void growUntilItFails(int most, IntSupplier outages) {
        int added = 0;
        int component = 0;
        for (double next = 1 + random.nextDouble(); component >= 0 && added < most; next *= GROWTH) {
            for (; added < next && component >= 0; added++) {
                component = outages.getAsInt();
                if (component >= 0 && component != SKIP) {
                    tracer.fail(component);
                }
            }
            if (tracer.fails()) {
                tracer.trace();
                return;
            }
        }
    }
}
