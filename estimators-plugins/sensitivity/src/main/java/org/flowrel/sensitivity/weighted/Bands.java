package org.flowrel.sensitivity.weighted;

import java.util.Arrays;
import org.flowrel.api.spi.Mergeable;

/** Several sets of moments in one tally, such as one for each rung of a {@link Ladder}. */
public final class Bands implements Mergeable<Bands> {
    private static final long serialVersionUID = 1L;

    private final Moments[] moments;

    public Bands(int rungs, int slots) {
        moments = new Moments[rungs];
        Arrays.setAll(moments, rung -> new Moments(slots));
    }

    public Moments of(int rung) {
        return moments[rung];
    }

    /** The samples of all the sets together. */
    public long samples() {
        return Arrays.stream(moments).mapToLong(Moments::samples).sum();
    }

    /** The covariance of a slot's total with that of an event which holds whenever the slot is added to. */
    public double covariance(int slot, int event) {
        return Arrays.stream(moments)
                .mapToDouble(rung -> rung.covariance(slot, event))
                .sum();
    }

    @Override
    public void merge(Bands later) {
        for (int rung = 0; rung < moments.length; rung++) {
            moments[rung].merge(later.moments[rung]);
        }
    }
}
