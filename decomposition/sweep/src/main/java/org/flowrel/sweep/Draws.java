package org.flowrel.sweep;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.flowrel.api.problem.Distribution;

/**
 * The outcomes of each step. A component that several steps share is drawn at the first, and its outcome is remembered
 * in a few bits of the state until the last.
 */
final class Draws {
    /** Some bits of the words that a state has for remembering. */
    record Field(int word, int shift, long mask) {
        private static final Field NONE = new Field(0, 0, 0);

        int read(long[] states, int at) {
            return (int) ((states[at + word] & mask) >>> shift);
        }

        void write(long[] state, int at, int outcome) {
            state[at + word] = (state[at + word] & ~mask) | (long) outcome << shift;
        }
    }

    /**
     * A component's capacities, in the frontier's units, with their probabilities.
     *
     * @param recalled whether an earlier step drew the outcome
     * @param kept whether a later step needs it
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
    record Draw(long[] units, double[] probabilities, Field field, boolean recalled, boolean kept) {
        /** Into how many states one can split. */
        int branches() {
            return recalled ? 1 : units.length;
        }
    }

    private final Subject subject;
    private final Frontier frontier;
    private final Draw[] draws;
    private final BitSet bitsInUse = new BitSet();
    private int words;

    Draws(Subject subject, Schedule schedule, Frontier frontier) {
        this.subject = subject;
        this.frontier = frontier;
        draws = new Draw[schedule.size()];
        int[] lastUse = new int[subject.problem().componentCount()];
        for (int step = 0; step < draws.length; step++) {
            lastUse[schedule.step(step).component()] = step;
        }
        Map<Integer, Draw> remembered = new HashMap<>();
        for (int step = 0; step < draws.length; step++) {
            int component = schedule.step(step).component();
            boolean kept = subject.isShared(component) && step < lastUse[component];
            Draw first = remembered.get(component);
            draws[step] = first == null ? fresh(component, kept) : again(first, kept);
            if (first == null && kept) {
                remembered.put(component, draws[step]);
            }
        }
    }

    Draw of(int step) {
        return draws[step];
    }

    /** How many words a state has for remembering. */
    int words() {
        return words;
    }

    private Draw fresh(int component, boolean kept) {
        Distribution law = subject.problem().distribution(component);
        long demand = subject.problem().demand();
        int below = 0;
        while (below < law.states() && law.capacity(below) < demand) {
            below++;
        }
        int outcomes = law.highest() < demand ? below : below + 1;
        long[] units = new long[outcomes];
        double[] probabilities = new double[outcomes];
        for (int i = 0; i < outcomes; i++) {
            units[i] = frontier.units(Math.min(law.capacity(i), demand));
            probabilities[i] = i < below ? law.probability(i) : law.mass(demand, law.highest());
        }
        return new Draw(units, probabilities, kept ? reserve(outcomes) : Field.NONE, false, kept);
    }

    private Draw again(Draw first, boolean kept) {
        Field field = first.field();
        if (!kept) {
            int from = field.word() * Long.SIZE + field.shift();
            bitsInUse.clear(from, from + Long.bitCount(field.mask()));
        }
        return new Draw(first.units(), first.probabilities(), field, true, kept);
    }

    private Field reserve(int outcomes) {
        int bits = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(outcomes - 1));
        int from = bitsInUse.nextClearBit(0);
        while (from % Long.SIZE + bits > Long.SIZE
                || !bitsInUse.get(from, from + bits).isEmpty()) {
            from = bitsInUse.nextClearBit(from + 1);
        }
        bitsInUse.set(from, from + bits);
        words = Math.max(words, from / Long.SIZE + 1);
        return new Field(from / Long.SIZE, from % Long.SIZE, ((1L << bits) - 1) << (from % Long.SIZE));
    }
}
