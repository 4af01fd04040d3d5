package org.flowrel.tilting.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Failures;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.tilting.rows.CutCatalogue;
import org.flowrel.tilting.rows.RowMixture;
import org.flowrel.tilting.rows.RowStates;
import org.flowrel.tilting.rows.ScenarioSpace;

/**
 * {@link Learning} under scenarios. A row is a condition under which cuts are priced, so the cuts are learned in a few rows,
 * just as in a problem of its own, and then serve all. The failures of those rows also audit the law that all rows are drawn by.
 *
 * @param blindSpot the share of the risk that this law may not draw in a run
 * @param isWanting whether the cuts are too many to list, so that the law misses much, or weighs it very unevenly
 * @param bounds what is certain of the unreliability
 */
public record RowLearning(CutCatalogue catalogue, double blindSpot, boolean isWanting, Bounds bounds) {
    private static final int MOST_LESSONS = 4;

    /** Another row is learned if the last added this share of the risk, or rows with as much fail in yet another way. */
    private static final double WORTH_A_LESSON = 0.05;

    /** In a row that fails this often, the defensive draws see every way of failing that matters. */
    private static final double COMMON = 0.01;

    /** A blind spot that a longer list of cuts would not mend. */
    private static final double NOTABLE = 0.01;

    /** An audit looks at so many failures, or gives up after so many samples. */
    private static final int STATES = 1024;

    private static final int MOST_SAMPLES = 100_000;

    /** What one row shows: the share of its failures that are drawn too seldom, and the variance of their weights. */
    private record Finding(double missed, double variance) {}

    public static RowLearning of(ScenarioSpace space, Context context) {
        double leftOut = ListedCuts.slight(context) * Learning.precision(context, 1) / 2;
        CutCatalogue catalogue = new CutCatalogue(space, leftOut, context);
        RowSweep.run(space, catalogue, context);
        Bounds bounds = Bounds.ofProbability(0, RowCensus.take(space, catalogue, context));
        List<Integer> heard = new ArrayList<>();
        double missed = 0;
        double unlearned = 0;
        boolean isWanting = false;
        for (double taught = 1; heard.size() < MOST_LESSONS && !isWanting && !context.shouldStop(); ) {
            OptionalInt next = nextRow(space, catalogue, heard, taught >= WORTH_A_LESSON);
            if (next.isEmpty()) {
                break;
            }
            int row = next.getAsInt();
            heard.add(row);
            Optional<Learned> learned = Learning.learn(space.laws().problem(row), Learning.Emphasis.CUTS, context);
            taught = learned.map(lesson -> catalogue.add(finds(space, lesson, catalogue.room()), context))
                    .orElse(0.0);
            if (learned.isPresent()) {
                Finding finding = audit(space, catalogue, row, learned.get(), context);
                // The row speaks for all in which failure is rare, and even together those may hold little of the risk.
                double stake = Math.min(1, learned.get().magnitude() / catalogue.meanRisk());
                double unseen = stake * finding.missed();
                missed = Math.max(missed, unseen / Math.max(Double.MIN_NORMAL, 1 - unseen));
                unlearned = Math.max(unlearned, stake * learned.get().statedBlindSpot());
                isWanting = missed >= NOTABLE || (stake > NOTABLE && stake * finding.variance() > Audit.MOST_VARIANCE);
            }
        }
        return new RowLearning(catalogue, missed + unlearned + leftOut, isWanting, bounds);
    }

    /** The listed cuts, and then those of the census, which may matter more in other rows. */
    private static List<CutCatalogue.Find> finds(ScenarioSpace space, Learned learned, int room) {
        CutSpace row = learned.census().space();
        return Stream.concat(
                        learned.listed().stream().map(cut -> RowSweep.share(space, row, cut, true)),
                        learned.census().cuts().stream()
                                .limit(room / 2)
                                .map(cut -> RowSweep.share(space, row, cut, false)))
                .limit(room)
                .toList();
    }

    /**
     * The row that adds most to the risk, among those whose likeliest cut is not that of a row already heard, if such rows
     * matter; or else among any, if the last lesson leaves reason to go on.
     */
    private static OptionalInt nextRow(
            ScenarioSpace space, CutCatalogue catalogue, List<Integer> heard, boolean goesOn) {
        Set<Integer> leaders = heard.stream().map(catalogue::leader).collect(Collectors.toSet());
        ToDoubleFunction<Integer> share = row -> space.laws().probability(row) * catalogue.risk(row);
        List<Integer> rare = Arrays.stream(space.rows())
                .filter(row -> catalogue.risk(row) < COMMON && !heard.contains(row))
                .boxed()
                .toList();
        List<Integer> unlike = rare.stream()
                .filter(row -> !leaders.contains(catalogue.leader(row)))
                .toList();
        boolean matter = unlike.stream().mapToDouble(share).sum() > WORTH_A_LESSON * catalogue.meanRisk();
        return (matter ? unlike : goesOn ? rare : List.<Integer>of())
                .stream().max(Comparator.comparingDouble(share).thenComparingLong(space.laws()::demand)).stream()
                        .mapToInt(row -> row)
                        .findFirst();
    }

    private static Finding audit(
            ScenarioSpace space, CutCatalogue catalogue, int row, Learned learned, Context context) {
        RowMixture mixture = catalogue.mixture(row);
        RowStates states = new RowStates(space);
        Failures.Workspace source = learned.failures(context).open();
        RandomStream random = context.newPilotStream();
        // Each failure's probability, and what it counts for when the row's mixture draws it.
        List<double[]> drawn = new ArrayList<>();
        for (int i = 0; i < MOST_SAMPLES && drawn.size() < STATES && !context.shouldStop(); i++) {
            source.draw(
                    random,
                    (state, weight) -> drawn.add(new double[] {weight, 1 / mixture.density(states.capacities(state))}));
        }
        double total = drawn.stream().mapToDouble(each -> each[0]).sum();
        if (total == 0) {
            return new Finding(0, 0);
        }
        double magnitude = learned.magnitude();
        double variance = drawn.stream()
                .mapToDouble(each -> each[0] / total * each[1] / magnitude)
                .sum();
        double visible = Audit.visible(magnitude, variance, Learning.precision(context, magnitude));
        double blind = drawn.stream()
                .mapToDouble(each -> each[0] / total * Audit.blindness(each[1], visible))
                .sum();
        double seenVariance = drawn.stream()
                .mapToDouble(each -> each[0] / total * Math.min(each[1], visible) / magnitude)
                .sum();
        return new Finding(blind, seenVariance);
    }
}
