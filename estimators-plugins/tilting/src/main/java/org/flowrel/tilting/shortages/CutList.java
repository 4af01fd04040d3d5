package org.flowrel.tilting.shortages;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.Shortage;
import org.flowrel.statistics.Figures;
import org.flowrel.tilting.draws.Batch;
import org.flowrel.tilting.draws.Proposal;

/**
 * The proposal that picks one of some listed cuts, and draws a state in which it is short or nearly so. The density of a
 * state is a sum over the cuts that its outages touch, so a sample costs what failed in it.
 */
public final class CutList implements Proposal {
    private static final long[] NO_CUTS = {};
    // A membership of a component in a cut is three words.
    private static final int CUT_AND_INDEX = 0;
    private static final int LOSS = 1;
    private static final int STEPS = 2;
    private static final int WORDS = 3;

    /** The steps of a guard, whose loss does not simply add to that of its members. */
    private static final int GUARD = -1;

    private final Problem problem;
    /** For each component, the cuts that it is part of, and what they lose when it is at its lowest. */
    private final long[][] memberships;

    private final int[] words;
    private final BitSet guards = new BitSet();
    private ShortageLaw[] laws = new ShortageLaw[16];
    /** The sum of the weights before each cut, and then of all. */
    private double[] cumulative = new double[17];

    private double[] weights = new double[16];
    private long[] fatal = new long[16];
    private int[] leastSteps = new int[16];
    private int size;

    /** An empty list. It must be complete before other threads use it. */
    public CutList(Problem problem) {
        this.problem = problem;
        memberships = new long[problem.componentCount()][];
        Arrays.fill(memberships, NO_CUTS);
        words = new int[problem.componentCount()];
    }

    /** Adds a cut, to be picked in proportion to a weight. */
    public void add(ShortageLaw law, double weight) {
        if (size == laws.length) {
            laws = Arrays.copyOf(laws, 2 * size);
            weights = Arrays.copyOf(weights, 2 * size);
            fatal = Arrays.copyOf(fatal, 2 * size);
            leastSteps = Arrays.copyOf(leastSteps, 2 * size);
            cumulative = Arrays.copyOf(cumulative, 2 * size + 1);
        }
        Shortage shortage = law.shortage();
        for (int i = 0; i < shortage.size(); i++) {
            boolean isGuard =
                    shortage.terms().isGuard(i) || i < shortage.terms().surcharges();
            if (!isGuard && !shortage.terms().hasOwnLoss(i)) {
                continue;
            }
            int component = shortage.component(i);
            int at = words[component];
            if (at == memberships[component].length) {
                memberships[component] = Arrays.copyOf(memberships[component], 2 * at + 2 * WORDS);
            }
            long loss = isGuard
                    ? shortage.exposedLoss(i)
                    : shortage.loss(i, problem.distribution(component).lowest());
            memberships[component][at + CUT_AND_INDEX] = (long) i << Integer.SIZE | size;
            memberships[component][at + LOSS] = loss;
            memberships[component][at + STEPS] = isGuard ? GUARD : shortage.stepsOf(i, loss);
            words[component] += WORDS;
            if (isGuard) {
                guards.set(component);
            }
        }
        laws[size] = law;
        weights[size] = weight;
        fatal[size] = shortage.fatal();
        leastSteps[size] = law.leastSteps();
        cumulative[size + 1] = cumulative[size] + weight;
        size++;
    }

    public int size() {
        return size;
    }

    public ShortageLaw law(int index) {
        return laws[index];
    }

    public List<Shortage> shortages() {
        return Arrays.stream(laws, 0, size).map(ShortageLaw::shortage).toList();
    }

    public double totalWeight() {
        return cumulative[size];
    }

    /** A listed cut, picked in proportion to its weight. */
    public ShortageLaw pick(RandomStream random) {
        int found = Arrays.binarySearch(cumulative, 0, size, random.nextDouble() * totalWeight());
        return laws[found >= 0 ? found : -found - 2];
    }

    /**
     * A test of components, to be taken down one after another: it passes those that still make no listed cut short, roughly.
     * Some start below their highest, at the capacities given.
     */
    public IntPredicate keepingAllWhole(IntStream lowered, IntToLongFunction capacity) {
        long[] losses = new long[size];
        lowered.forEach(component -> {
            for (int at = 0; at < words[component]; at += WORDS) {
                long word = memberships[component][at + CUT_AND_INDEX];
                losses[(int) word] +=
                        laws[(int) word].shortage().loss((int) (word >> Integer.SIZE), capacity.applyAsLong(component));
            }
        });
        return component -> {
            long[] own = memberships[component];
            for (int at = 0; at < words[component]; at += WORDS) {
                int cut = (int) own[at + CUT_AND_INDEX];
                if (losses[cut] + own[at + LOSS] >= fatal[cut]) {
                    return false;
                }
            }
            for (int at = 0; at < words[component]; at += WORDS) {
                losses[(int) own[at + CUT_AND_INDEX]] += own[at + LOSS];
            }
            return true;
        };
    }

    @Override
    public String description() {
        return size == 1 ? "the likeliest cut" : "the " + Figures.count(size) + " likeliest cuts";
    }

    @Override
    public Counter open() {
        return new Counter();
    }

    /** One thread's sums of the losses on every cut. It follows the list as that grows. */
    public final class Counter implements Proposal.Workspace {
        private long[] losses = {};
        private int[] stepsLost = {};
        private int[] touched = {};

        /** The cuts of which a guard is down. They are summed term by term, from every component's capacity. */
        private boolean[] isExposed = {};

        private long[] capacities = {};
        private long work;

        @Override
        public void draw(RandomStream random, Batch batch) {
            ShortageLaw law = pick(random);
            law.draw(random, batch);
            work += 40 + 4L * law.shortage().size();
        }

        @Override
        public void evaluate(Batch batch, double[] densities) {
            if (losses.length < laws.length) {
                losses = new long[laws.length];
                stepsLost = new int[laws.length];
                touched = new int[laws.length + 1];
                isExposed = new boolean[laws.length];
            }
            for (int state = 0; state < batch.size(); state++) {
                int touches = 0;
                for (int entry = batch.start(state); entry < batch.start(state + 1); entry++) {
                    touches = lose(batch.component(entry), batch.capacity(entry), touches);
                }
                double sum = 0;
                boolean hasCapacities = false;
                for (int i = 0; i < touches; i++) {
                    int cut = touched[i];
                    if (isExposed[cut]) {
                        if (!hasCapacities) {
                            write(batch, state, true);
                            hasCapacities = true;
                        }
                        recount(cut);
                    }
                    if (stepsLost[cut] >= leastSteps[cut]) {
                        sum += weights[cut] * laws[cut].density(stepsLost[cut]);
                    }
                    if (losses[cut] >= fatal[cut]) {
                        batch.markFailed(state);
                    }
                    losses[cut] = 0;
                    stepsLost[cut] = 0;
                }
                if (hasCapacities) {
                    write(batch, state, false);
                }
                densities[state] = sum == 0 ? 0 : sum / totalWeight();
                work += touches;
            }
        }

        @Override
        public long work() {
            return work;
        }

        /** Writes a state's capacities, or takes them back. */
        private void write(Batch batch, int state, boolean isOn) {
            if (capacities.length == 0) {
                capacities = new long[problem.componentCount()];
                Arrays.fill(capacities, Problem.UNLIMITED);
            }
            for (int entry = batch.start(state); entry < batch.start(state + 1); entry++) {
                capacities[batch.component(entry)] = isOn ? batch.capacity(entry) : Problem.UNLIMITED;
            }
        }

        private void recount(int cut) {
            Shortage shortage = laws[cut].shortage();
            isExposed[cut] = false;
            stepsLost[cut] = shortage.stepsLostIn(capacities);
            boolean isShort = shortage.isExact() ? stepsLost[cut] == shortage.steps() : shortage.isShortIn(capacities);
            losses[cut] = isShort ? fatal[cut] : 0;
            work += 4L * shortage.size();
        }

        private int lose(int component, long capacity, int touchedSoFar) {
            int touches = touchedSoFar;
            long[] own = memberships[component];
            int end = words[component];
            boolean atLowest =
                    end == 0 || capacity == problem.distribution(component).lowest();
            if (atLowest && !guards.get(component)) {
                // This loop is where the samples of a long list spend their time.
                for (int at = 0; at < end; at += WORDS) {
                    touches = lose((int) own[at + CUT_AND_INDEX], own[at + LOSS], (int) own[at + STEPS], touches);
                }
                work += 1 + end / WORDS;
                return touches;
            }
            for (int at = 0; at < end; at += WORDS) {
                int cut = (int) own[at + CUT_AND_INDEX];
                long loss = own[at + LOSS];
                int steps = (int) own[at + STEPS];
                if (steps == GUARD) {
                    isExposed[cut] |= capacity == 0 && loss > 0;
                    loss = capacity == 0 ? loss : 0;
                    steps = 0;
                } else if (!atLowest) {
                    Shortage shortage = laws[cut].shortage();
                    int term = (int) (own[at + CUT_AND_INDEX] >> Integer.SIZE);
                    loss = shortage.loss(term, capacity);
                    steps = shortage.stepsOf(term, loss);
                }
                touches = lose(cut, loss, steps, touches);
            }
            work += 1 + (long) end / WORDS * (atLowest ? 1 : 5);
            return touches;
        }

        private int lose(int cut, long loss, int steps, int touches) {
            long before = losses[cut];
            touched[touches] = cut;
            losses[cut] = Math.min(before + loss, Problem.UNLIMITED);
            stepsLost[cut] += steps;
            // Without a branch, which could not be foreseen: 1 if this is the cut's first loss.
            return touches + (int) ((before - 1 & -loss) >>> (Long.SIZE - 1));
        }
    }
}
