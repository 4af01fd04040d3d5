package org.flowrel.bounds;

import org.flowrel.api.spi.Context;

/** The work left for a search, in looks at an arc. A search that ends early gives wider bounds, never wrong ones. */
final class Budget {
    /** Some tenths of a second. */
    private static final long MOST = 100_000_000;

    private final Context context;
    private long left;

    /** The budget of one of the two searches: for cuts, and for paths. */
    Budget(Context context) {
        this.context = context;
        left = Math.min(context.effort() / 2, MOST);
    }

    void spend(long work) {
        left -= work;
    }

    boolean isSpent() {
        return left < 0 || context.shouldStop();
    }
}
