package org.flowrel.sensitivity.importance;

import org.flowrel.analysis.FlowProbe;
import org.flowrel.analysis.NodeSearch;
import org.flowrel.analysis.Survey;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.Multiplicity;

/**
 * Measures in each failed state what the repair of each component alone would do. With R the risk, and R⁻ and R⁺ the same
 * with the component held at its lowest and its highest state, it adds to three differences, for both objectives.
 *
 * <p>Given the other components, the flow rises one for one with this one's capacity X up to some T, and no further.
 * So a state counts for it just when X is below T, and the weight over P(X < T) stands for all of its states.
 */
final class Repairs implements Survey.Recorder {
    /** The slot of the shortfall. */
    static final int LOST = 0;

    private static final int DIFFERENCES = 3;
    private static final int SLOTS_PER_COMPONENT = 2 * DIFFERENCES;

    /** What a slot sums to. */
    enum Difference {
        /** R⁻ - R⁺. */
        BIRNBAUM,
        /** R - R⁺: what a perfect component would remove. */
        REDUCTION,
        /** R⁻ - R: what its loss would add. */
        ACHIEVEMENT
    }

    private final Weakening ofAllRows;
    private final FlowProbe probe;
    private final boolean measuresShortfall;
    private final int[] crossing;
    private final SharedCredit credit;
    private final NodeSearch sinkSide;

    private long states;
    private long searchedIn;
    private RandomStream random = RandomStream.of(0, 0);

    // Those of the last state's row, where there are scenarios.
    private Problem problem;
    private Weakening weakening;

    /** Takes states that were drawn from a weakened problem, or from the problem as it is. */
    Repairs(Problem problem, Weakening weakening, boolean measuresShortfall, Context context) {
        this.problem = problem;
        this.weakening = weakening;
        this.ofAllRows = weakening;
        this.measuresShortfall = measuresShortfall;
        probe = new FlowProbe(problem, context);
        crossing = new int[problem.componentCount()];
        credit = new SharedCredit(problem, probe);
        sinkSide = new NodeSearch(problem);
    }

    static int slots(Problem problem) {
        return 1 + SLOTS_PER_COMPONENT * problem.componentCount();
    }

    @SuppressWarnings("EnumOrdinal") // Slots are never stored.
    static int slot(int component, Objective objective, Difference difference) {
        return 1 + SLOTS_PER_COMPONENT * component + DIFFERENCES * objective.ordinal() + difference.ordinal();
    }

    /** The slot of the risk that a slot is a part of. */
    static int base(int slot) {
        return slot == LOST || (slot - 1) % SLOTS_PER_COMPONENT < DIFFERENCES ? Survey.FAILURE : LOST;
    }

    /** How many states it has looked into. */
    long states() {
        return states;
    }

    @Override
    public void drawFrom(RandomStream random) {
        this.random = random;
    }

    @Override
    public void record(State failed, double weight, Survey.Slots slots) {
        states++;
        long flow = probe.enter(failed);
        if (!probe.problem().equals(problem)) {
            problem = probe.problem();
            weakening = ofAllRows.inScenario(failed.scenario(), problem);
        }
        long shortfall = problem.demand() - flow;
        double ratio = weakening.ratio(failed);
        slots.add(LOST, ratio * (double) shortfall);
        int count = 0;
        for (int i = 0; i < failed.size(); i++) {
            if (weakening.answersFor(failed.component(i)) && probe.crossesCut(failed.component(i))) {
                crossing[count++] = failed.component(i);
            }
        }

        for (int i = 0; i < count; i++) {
            long highest = problem.distribution(crossing[i]).highest();
            long gain = measuresShortfall ? probe.gainWith(crossing[i], highest) : shortfall;
            if (measuresShortfall && gain > 0) {
                recordGain(crossing[i], gain, ratio, slots);
            }
            if (!credit.defers(crossing[i]) && gain == shortfall) {
                recordMending(crossing[i], mendingCapacity(crossing[i], shortfall), ratio, slots);
            }
        }
        credit.record(weakening, ratio, random, slots);
        probe.leave();
    }

    /** Where one unit is missing, an arc of the cut mends the state just when it leads on to the sink, and one search tells all. */
    private long mendingCapacity(int component, long shortfall) {
        if (shortfall > 1 || problem.arcCount(component) > 1) {
            return probe.mendingCapacity(
                    component, problem.distribution(component).highest());
        }
        if (searchedIn < states) {
            sinkSide.toSink(probe::hasRoom);
            searchedIn = states;
        }
        int arc = problem.arc(component, 0);
        return sinkSide.contains(problem.head(arc)) || sinkSide.contains(problem.tail(arc))
                ? probe.capacity(component) + 1
                : FlowProbe.NEVER;
    }

    /** Adds to the three slots of a component and an objective. */
    static void add(
            int component,
            Objective objective,
            double birnbaum,
            double reduction,
            double achievement,
            Survey.Slots slots) {
        slots.add(slot(component, objective, Difference.BIRNBAUM), birnbaum);
        slots.add(slot(component, objective, Difference.REDUCTION), reduction);
        slots.add(slot(component, objective, Difference.ACHIEVEMENT), achievement);
    }

    private void recordMending(int component, long mending, double ratio, Survey.Slots slots) {
        if (mending != FlowProbe.NEVER) {
            Distribution law = problem.distribution(component);
            double factor = ratio * weakening.perState(component, probe.capacity(component), mending);
            add(component, Objective.UNRELIABILITY, factor, ratio, factor * law.mass(mending, law.highest()), slots);
        }
    }

    /** A component that can cross a cut twice may raise the flow faster, so only its lowest state tells its whole gain. */
    private void recordGain(int component, long gain, double ratio, Survey.Slots slots) {
        long capacity = probe.capacity(component);
        long aboveLowest = capacity - problem.distribution(component).lowest();
        double birnbaum = Multiplicity.of(problem, component) == 1
                ? (double) (aboveLowest + gain) * weakening.perState(component, capacity, capacity + gain)
                : aboveLowest == 0 ? (double) gain * weakening.perState(component, capacity, capacity + 1) : 0;
        add(
                component,
                Objective.SHORTFALL,
                ratio * birnbaum,
                ratio * (double) gain,
                ratio * (birnbaum - (double) gain),
                slots);
    }
}
