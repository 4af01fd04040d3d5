package org.flowrel.tilting.learning;

import java.util.List;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Failures;
import org.flowrel.api.spi.Plan;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.api.spi.Tally;
import org.flowrel.api.spi.Worker;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.bounds.DisjointShortages;
import org.flowrel.cutsets.census.Census;
import org.flowrel.preparation.BlockSizes;
import org.flowrel.tilting.draws.Batch;
import org.flowrel.tilting.draws.Mixture;
import org.flowrel.tilting.draws.WeightedDraws;
import org.flowrel.tilting.shortages.CutList;

/**
 * A mixture that has been learned, and what is known of it.
 *
 * @param magnitude roughly the unreliability
 * @param blindSpot the share of the unreliability that the last round of the search found its predecessor blind to;
 *     infinite if that was not measured
 * @param list the cuts that it lists
 */
record Learned(Tuning tuning, MixturePilot pilot, double magnitude, double blindSpot, Census census, CutList list) {
    /** A search whose last round still found this much is far from its end, and its next might find any amount. */
    private static final double UNSETTLED = 0.05;

    Plan plan(Context context) {
        Mixture mixture = tuning.mixture();
        double heaviest = 1 / (mixture.leastDensity() * tuning.roulette().leastChance());
        double scale = Math.max(magnitude, Double.MIN_NORMAL * heaviest);
        Plan plan = Plan.averaging(0, scale, () -> worker(scale, context))
                .withCeiling(heaviest / scale)
                .within(census.bounds())
                .within(Bounds.ofProbability(DisjointShortages.lowerBound(listed()), 1))
                .withFailures(failures(context).withCeiling(heaviest))
                .withOwnWork(tuning.looksPerDraw())
                .withTrial(pilot.tally(scale))
                .withBlockSize(Math.max(mixture.batchSize(), BlockSizes.sizeFor(tuning.looksPerSample())))
                .withNote("It samples from " + mixture.description() + ".")
                .withNote(census.description());
        return blindSpot < UNSETTLED
                ? plan.withBlindSpot(blindSpot)
                : plan.withBlindSpot(Double.POSITIVE_INFINITY)
                        .withWarning("The search for the likely ways of failing did not come to an end, so the estimate"
                                + " may be far too low, and the interval allows for that. Raise --time-limit or"
                                + " --set search-effort, or try another estimator.");
    }

    /** The blind spot, unless the search is too far from its end for that to say anything. */
    double statedBlindSpot() {
        return blindSpot < UNSETTLED ? blindSpot : Double.POSITIVE_INFINITY;
    }

    /** The listed cuts, those with the most failures of their own first. */
    List<Shortage> listed() {
        return list.shortages();
    }

    private Worker<Tally> worker(double scale, Context context) {
        WeightedDraws draws = open(context);
        return (samples, random) -> {
            Tally tally = new Tally();
            for (long left = samples; left > 0; left -= Batch.MOST) {
                int count = (int) Math.min(left, Batch.MOST);
                draws.draw(count, random);
                for (int i = 0; i < count; i++) {
                    if (draws.weight(i) > 0) {
                        tally.add(draws.weight(i) / scale);
                    }
                }
            }
            tally.add(0, samples - tally.samples());
            return tally;
        };
    }

    /** Where the mixture weighs a batch of draws at once, a sample is the mean of a batch. */
    Failures failures(Context context) {
        int size = tuning.mixture().batchSize();
        return () -> new Failures.Workspace() {
            private final WeightedDraws draws = open(context);
            private long drawn;

            @Override
            public void draw(RandomStream random, Failures.Receiver receiver) {
                draws.draw(size, random);
                drawn += size;
                for (int i = 0; i < size; i++) {
                    if (draws.weight(i) > 0) {
                        receiver.accept(draws.state(i), draws.weight(i) / size);
                    }
                }
            }

            @Override
            public long work() {
                return (long) ((double) drawn * tuning.looksPerSample());
            }
        };
    }

    private WeightedDraws open(Context context) {
        Mixture mixture = tuning.mixture();
        return new WeightedDraws(mixture, tuning.roulette(), context.openSolver(mixture.problem()), context);
    }
}
