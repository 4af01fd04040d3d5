package org.flowrel.incremental;

import java.util.Arrays;

/** An array of numbers whose changes can be undone. */
final class Ledger {
    /** Read it directly; write through {@link #set}. */
    final long[] cells;

    private int[] changed = new int[256];
    private long[] before = new long[256];
    private int size;
    private boolean recording;

    Ledger(int length) {
        cells = new long[length];
    }

    void set(int cell, long value) {
        if (recording) {
            if (size == changed.length) {
                grow();
            }
            changed[size] = cell;
            before[size++] = cells[cell];
        }
        cells[cell] = value;
    }

    /** Moves an amount from each of some cells to its partner. */
    void transfer(int[] list, int from, int to, int[] partners, long amount) {
        while (recording && size + 2 * (to - from) > changed.length) {
            grow();
        }
        int at = size;
        for (int i = from; i < to; i++) {
            int cell = list[i];
            int partner = partners[cell];
            if (recording) {
                changed[at] = cell;
                before[at++] = cells[cell];
                changed[at] = partner;
                before[at++] = cells[partner];
            }
            cells[cell] -= amount;
            cells[partner] += amount;
        }
        size = at;
    }

    /** How many changes there have been since the outermost mark. */
    int changes() {
        return size;
    }

    int changed(int change) {
        return changed[change];
    }

    /** The outermost mark is -1, which tells it from a second one made before any change. */
    int mark() {
        int mark = recording ? size : -1;
        recording = true;
        return mark;
    }

    void rollBack(int mark) {
        int kept = Math.max(mark, 0);
        for (int i = size - 1; i >= kept; i--) {
            cells[changed[i]] = before[i];
        }
        size = kept;
        recording = mark >= 0;
    }

    private void grow() {
        changed = Arrays.copyOf(changed, 2 * changed.length);
        before = Arrays.copyOf(before, changed.length);
    }
}
