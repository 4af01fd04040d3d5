package org.flowrel.benchmarks;

import java.util.function.IntPredicate;

/** Sizes a generated network to the risk that it should have. */
final class Bisection {
    private Bisection() {}

    /** The largest number from 1 to {@code most} that is allowed, given that all below it are; 1 if none is. */
    static int largest(int most, IntPredicate allowed) {
        int low = 1;
        int high = most;
        while (low < high) {
            int middle = (low + high + 1) / 2;
            if (allowed.test(middle)) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
