package org.flowrel.sweep;

/**
 * Arithmetic on tables that hold a number from 0 to the demand for each way to put the slots on the two sides of a cut.
 * Bit i of an entry's index is set if slot i is on the source's side. Entries are packed into lanes of a word, whose top
 * bits stay clear, so that one subtraction compares them all.
 *
 * <p>A table does not depend on a free slot, so it grows by repeating itself and shrinks by being cut short.
 */
final class CutTables {
    private final int laneBits;
    private final int slotsInWord;
    private final long ones;
    private final long tops;
    private final long full;
    private final long[] sourceSideInWord;

    CutTables(long demand) {
        laneBits = 2 * Integer.highestOneBit(Long.SIZE - Long.numberOfLeadingZeros(demand));
        slotsInWord = Integer.numberOfTrailingZeros(Long.SIZE / laneBits);
        sourceSideInWord = new long[slotsInWord];
        long lowBits = 0;
        for (int lane = 0; lane < 1 << slotsInWord; lane++) {
            lowBits |= 1L << (lane * laneBits);
            for (int slot = 0; slot < slotsInWord; slot++) {
                sourceSideInWord[slot] |=
                        (((lane >> slot) & 1) * (-1L >>> (Long.SIZE - laneBits))) << (lane * laneBits);
            }
        }
        ones = lowBits;
        tops = ones << (laneBits - 1);
        full = ones * demand;
    }

    /** The length of a table over so many slots. */
    int words(int slots) {
        return 1 << Math.max(0, slots - slotsInWord);
    }

    /** A word with the demand in every lane. */
    long full() {
        return full;
    }

    /** A word with one amount in every lane. */
    long everywhere(long amount) {
        return ones * amount;
    }

    /** All bits of the lanes of a word in which the slot is on the source's side. */
    long sourceSide(int slot, int word) {
        return slot < slotsInWord ? sourceSideInWord[slot] : -(long) (word >> (slot - slotsInWord) & 1);
    }

    /** The sum in each lane, up to the demand. */
    long plus(long first, long second) {
        return first + minimum(second, full - first);
    }

    long minimum(long first, long second) {
        long firstIsAtLeast = ((first | tops) - second) & tops;
        long lanes = firstIsAtLeast - (firstIsAtLeast >>> (laneBits - 1));
        return first ^ ((first ^ second) & lanes);
    }

    /** Not zero if the first word is below the second in some lane. */
    long shortfall(long first, long second) {
        return ~((first | tops) - second) & tops;
    }

    /**
     * Lowers each entry to that with the slot on the other side, plus what the change of sides can cost: the first
     * amount to the sink's side, and the second to the source's. Both come {@link #everywhere}. With no cost, the table
     * no longer depends on the slot.
     */
    void relax(long[] table, int words, int slot, long toSinkSide, long toSourceSide) {
        if (slot < slotsInWord) {
            int shift = laneBits << slot;
            long sourceSide = sourceSideInWord[slot];
            long costs = (toSinkSide & sourceSide) | (toSourceSide & ~sourceSide);
            for (int word = 0; word < words; word++) {
                long entries = table[word];
                long swapped = (entries & sourceSide) >>> shift | (entries & ~sourceSide) << shift;
                table[word] = minimum(entries, plus(swapped, costs));
            }
            return;
        }
        int distance = 1 << (slot - slotsInWord);
        for (int word = 0; word < words; word = (word + distance + 1) & ~distance) {
            long onSinkSide = table[word];
            long onSourceSide = table[word + distance];
            table[word] = minimum(onSinkSide, plus(onSourceSide, toSourceSide));
            table[word + distance] = minimum(onSourceSide, plus(onSinkSide, toSinkSide));
        }
    }
}
