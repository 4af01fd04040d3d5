package org.flowrel.incremental;

/** The paths that led around each slot in earlier samples. Trying them is cheaper than a search, and mostly enough. */
final class Detours {
    private static final int MOST_PER_SLOT = 8;
    private static final int POOL_PER_SLOT = 64;
    private static final int LARGEST_POOL = 1 << 22;
    // A detour in the pool: the next one for its slot (or 0), its end, then its slots.
    private static final int END = 1;
    private static final int SLOTS = 2;

    long work;

    private final ResidualNetwork network;
    private final int[] first;
    private final byte[] known;
    private int[] pool = new int[0];
    private int used = 1;

    Detours(ResidualNetwork network) {
        this.network = network;
        first = new int[network.target.length];
        known = new byte[first.length];
    }

    /** Sends an excess around a slot as far as the known detours allow, and returns what is left. */
    long reroute(int slot, long excess) {
        long left = excess;
        for (int detour = first[slot]; detour != 0 && left > 0; detour = pool[detour]) {
            left -= network.sendAlong(pool, detour + SLOTS, pool[detour + END], left);
            work += pool[detour + END] - detour;
        }
        return left;
    }

    void remember(int slot, int[] path, int length) {
        if (pool.length == 0) {
            pool = new int[(int) Math.min((long) POOL_PER_SLOT * first.length, LARGEST_POOL)];
        }
        if (known[slot] == MOST_PER_SLOT || used + SLOTS + length > pool.length) {
            return;
        }
        known[slot]++;
        int detour = used;
        used += SLOTS + length;
        pool[detour + END] = used;
        System.arraycopy(path, 0, pool, detour + SLOTS, length);
        if (first[slot] == 0) {
            first[slot] = detour;
            return;
        }
        int last = first[slot];
        while (pool[last] != 0) {
            last = pool[last];
        }
        pool[last] = detour;
    }
}
