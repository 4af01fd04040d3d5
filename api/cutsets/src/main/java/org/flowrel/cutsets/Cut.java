package org.flowrel.cutsets;

import java.util.Arrays;

/**
 * A division of the nodes into the source's side and the sink's, known by its boundary alone, so that it costs the same
 * in a network of any size.
 *
 * @param ends in ascending order, the end on the source's side of each arc that crosses, whichever way it points,
 *     {@linkplain CutSpace#isOutlet outlets} aside
 * @param key a hash of the boundary
 */
@SuppressWarnings("ArrayRecordComponent") // There are many cuts, and none is compared or changed.
public record Cut(int[] ends, long key) {
    /** Takes over the ends, in any order. */
    public static Cut of(int[] ends) {
        Arrays.sort(ends);
        long key = 0;
        for (int end : ends) {
            key ^= hash(end);
        }
        return new Cut(ends, key);
    }

    public boolean has(int end) {
        return Arrays.binarySearch(ends, end) >= 0;
    }

    /** A word that looks random. A cut's key is the exclusive or of those of its ends. */
    public static long hash(long number) {
        long z = (number + 1) * 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 32)) * 0xd6e8feb86659fd93L;
        z = (z ^ (z >>> 32)) * 0xd6e8feb86659fd93L;
        return z ^ (z >>> 32);
    }
}
