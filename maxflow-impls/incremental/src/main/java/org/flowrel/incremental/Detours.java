package org.flowrel.incremental;

/** Reroutes flow around a slot by the paths that did so in earlier samples, and searches only where they fall short. */
final class Detours {
    private static final int MOST_PER_SLOT = 16;

    private static final int POOL_PER_SLOT = 256;
    private static final int LARGEST_POOL = 1 << 22;
    // A detour in the pool: the next one for its slot (or 0), its end, then its slots.
    private static final int END = 1;
    private static final int SLOTS = 2;

    long work;

    private final ResidualNetwork network;
    private final PathSearch search;
    private final int[] first;

    private int[] pool = new int[0];
    private int used = 1;

    Detours(ResidualNetwork network, PathSearch search) {
        this.network = network;
        this.search = search;
        first = new int[network.target.length];
    }

    /** Whether an excess can be sent around a slot. If not, the last search shows a cut that is short. */
    boolean reroute(int slot, long excess, int deadEnd) {

        long left = excess;
        int last = 0;
        int known = 0;
        for (int detour = first[slot]; detour != 0 && left > 0; detour = pool[detour]) {
            left -= network.sendAlong(pool, detour + SLOTS, pool[detour + END], left);
            work += pool[detour + END] - detour;
            last = detour;
            known++;
        }
        while (left > 0 && search.find(network.origin(slot), network.target[slot], deadEnd)) {
            left -= network.sendAlong(search.path, 0, search.length, left);
            if (known++ < MOST_PER_SLOT) {
                last = remember(slot, last);
            }
        }
        return left == 0;
    }

    /** Keeps the path just found behind a slot's last detour, if there is room, and returns the new last. */
    private int remember(int slot, int last) {
        if (pool.length == 0) {
            pool = new int[(int) Math.min((long) POOL_PER_SLOT * first.length, LARGEST_POOL)];
        }
        if (used + SLOTS + search.length > pool.length) {
            return last;
        }
        int detour = used;
        used += SLOTS + search.length;
        pool[detour + END] = used;
        System.arraycopy(search.path, 0, pool, detour + SLOTS, search.length);
        if (last == 0) {
            first[slot] = detour;
        } else {
            pool[last] = detour;
        }
        return detour;
    }
}
