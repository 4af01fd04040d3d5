package org.flowrel.api.problem;

/** Zero with probability {@code failure}, and otherwise any whole capacity from {@code first} to {@code highest}. */
record UniformDistribution(long first, long highest, double failure) implements Distribution {

    @Override
    public long lowest() {
        return failure > 0 ? 0 : first;
    }

    @Override
    public long states() {
        return highest - first + (lowest() < first ? 2 : 1);
    }

    @Override
    public long capacity(long state) {
        return state == 0 ? lowest() : highest - (states() - 1 - state);
    }

    @Override
    public boolean isContinuous() {
        return true;
    }

    @Override
    public double mass(long lower, long upper) {
        if (lower <= lowest() && upper >= highest) {
            return 1;
        }
        long steps = Math.max(0, Math.min(upper, highest) - Math.max(lower, first) + 1);
        return (lower <= 0 && upper >= 0 ? failure : 0) + (double) steps * step();
    }

    @Override
    public long ceiling(long capacity) {
        return capacity <= lowest() ? lowest() : Math.max(capacity, first);
    }

    @Override
    public long floor(long capacity) {
        return capacity < first ? 0 : Math.min(capacity, highest);
    }

    @Override
    public long quantile(long lower, long upper, double fraction) {
        double rest = fraction * mass(lower, upper) - (lower <= 0 ? failure : 0);
        if (rest < 0 || upper < first) {
            return 0;
        }
        return Math.min(Math.max(lower, first) + (long) (rest / step()), Math.min(upper, highest));
    }

    private double step() {
        return (1 - failure) / (double) (highest - first + 1);
    }
}
