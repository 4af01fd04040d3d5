package org.flowrel.cutsets;

import org.flowrel.api.spi.Context;

/** The work left for a search, in looks at an arc. A search that ends early gives wider bounds, never wrong ones. */
public final class SearchBudget {
    private final Context context;
    private long left;

    public SearchBudget(Context context, long looks) {
        this.context = context;
        left = looks;
    }

    public void spend(long work) {
        left -= work;
    }

    public long left() {
        return Math.max(0, left);
    }

    public boolean isSpent() {
        return left < 0 || context.shouldStop();
    }
}
