package org.flowrel.tilting.rows;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.pricing.CutLosses;
import org.flowrel.cutsets.pricing.Laws;
import org.flowrel.tilting.shortages.ShortageDraws;
import org.flowrel.tilting.shortages.ShortageLaw;

/** The cuts found so far, in whichever row, and what they say of every row's risk. */
public final class CutCatalogue {
    /** A cut with less than this share of the risk is left out. */
    private static final double NEGLIGIBLE = 1e-7;

    /** Pairs of a row and a cut that may be kept, or priced at once: a few seconds' work. */
    private static final long MOST_PAIRS = 10_000_000;

    /** Of what is found at once, so many times that is priced. */
    private static final int MOST_BATCHES = 8;

    private static final int LEAST_ROOM = 256;

    /** Every density sums over a row's cuts, so more would slow each sample too much. */
    private static final int MOST_ROOM = 4096;

    // A new cut is drawn short so many times, by its share of the risk, to see whether it adds any failures.
    private static final int LEAST_DRAWS = 4;
    private static final int MOST_DRAWS = 64;
    private static final double SHARE_PER_DRAW = 0.001;

    /** The cuts that it is held against in that are at least this likely beside it. */
    private static final double RIVAL = 0.05;

    /** A cut with no more than this share of its own in one row is judged in others. */
    private static final double CLEARLY_OWN = 0.25;

    // Those are at most so many, and fewer as the cuts to hold it against in all of them pass the second number.
    private static final int MOST_ROWS = 16;
    private static final int MOST_RIVALS = 512;

    private final ScenarioSpace space;
    private final List<Entry> entries = new ArrayList<>();
    private final Set<Long> known = new HashSet<>();
    private final double leftOut;
    private final RowStates states;
    private final double[] risks;
    private final AtomicLong bytesLeft;
    private final double[] lacks;

    /** Whether half the samples should follow the demand lost, as an analysis of failed states needs. */
    private final boolean weighsLack;

    private double meanRisk;
    private double meanLack;

    /** A cut that was found, and whether it is known to be the only one that is short in some failures. */
    public record Find(SharedCut cut, boolean isProven) {}

    /**
     * A cut that was taken, with what was seen of it in the row where it added most.
     *
     * @param own the share of its shortages in which no earlier cut is short
     * @param lack the mean amount by which it is short then
     */
    record Entry(RowPrices prices, RowLaws laws, double own, double lack) {}

    /** Takes the share of a row's risk that its mixture may leave out. */
    public CutCatalogue(ScenarioSpace space, double leftOut, Context context) {
        this.leftOut = leftOut;
        bytesLeft = new AtomicLong(context.memory() / 2);
        this.space = space;
        states = new RowStates(space);
        risks = new double[space.laws().count()];
        lacks = new double[risks.length];
        weighsLack = !context.wanted().isEmpty();
    }

    public int size() {
        return entries.size();
    }

    /** How many cuts are priced at once. */
    public int room() {
        return (int) Math.max(LEAST_ROOM, Math.min(MOST_ROOM, MOST_PAIRS / space.rows().length));
    }

    /** Roughly the probability that one of the cuts is short in a row. */
    public double risk(int row) {
        return risks[row];
    }

    /** How much a row deserves to be drawn, before its weight. */
    double concern(int row) {
        return risks[row] + lackWorth() * lacks[row];
    }

    public double meanRisk() {
        return meanRisk;
    }

    /** The number of the cut that adds most to a row's risk, or -1. */
    public int leader(int row) {
        int leader = -1;
        double most = 0;
        for (int i = 0; i < entries.size(); i++) {
            double own = entries.get(i).own() * entries.get(i).prices().in(row);
            leader = own > most ? i : leader;
            most = Math.max(most, own);
        }
        return leader;
    }

    /** The law by which a row's states are drawn. */
    public RowMixture mixture(int row) {
        return new RowMixture(space, entries, row, leftOut, lackWorth());
    }

    /**
     * Prices the new cuts in every row, as far as the work allows, and takes those that add failures.
     *
     * @return the share of the risk that is theirs
     */
    public double add(List<Find> finds, Context context) {
        Set<Long> proven = finds.stream()
                .filter(Find::isProven)
                .map(find -> find.cut().key())
                .collect(Collectors.toSet());
        Set<Long> seen = new HashSet<>();
        List<SharedCut> fresh = finds.stream()
                .map(Find::cut)
                .filter(cut -> !known.contains(cut.key()) && seen.add(cut.key()))
                .limit((long) MOST_BATCHES * room())
                .toList();
        double before = meanRisk;
        for (int first = 0; first < fresh.size(); first += room()) {
            List<SharedCut> batch = fresh.subList(first, Math.min(fresh.size(), first + room()));
            add(batch.stream().map(cut -> new RowPrices(space, cut)).toList(), proven, context);
        }
        return meanRisk == 0 ? 0 : 1 - before / meanRisk;
    }

    private void add(List<RowPrices> fresh, Set<Long> proven, Context context) {
        if (!price(fresh, context)) {
            return;
        }
        RandomStream random = context.newPilotStream();
        for (RowPrices prices : fresh.stream()
                .sorted(Comparator.comparingDouble(each -> -each.mean()))
                .toList()) {
            boolean isProven = proven.contains(prices.cut().key());
            if (prices.mean() > NEGLIGIBLE * meanRisk && entries.size() < 2 * room() && !context.shouldStop()) {
                take(judge(prices, isProven ? 1.0 / MOST_DRAWS : 0, random));
            } else {
                known.add(prices.cut().key());
            }
        }
    }

    private boolean price(List<RowPrices> fresh, Context context) {
        ScenarioSpace.inStretches(space.rows(), context, stretch -> (Supplier<Boolean>) () -> {
            for (int i = 0; i < stretch.length && !context.shouldStop(); i++) {
                Laws laws = space.lawsIn(stretch[i]);
                for (RowPrices prices : fresh) {
                    prices.note(stretch[i], laws);
                }
            }
            return true;
        });
        ScenarioSpace.inStretches(
                IntStream.range(0, fresh.size()).toArray(), context, stretch -> (Supplier<Boolean>) () -> {
                    double risk = meanRisk;
                    for (int i = 0; i < stretch.length && !context.shouldStop(); i++) {
                        fresh.get(stretch[i]).settle(risk);
                        risk = Math.max(risk, fresh.get(stretch[i]).mean());
                    }
                    return true;
                });
        return !context.shouldStop();
    }

    /** The worth of a unit of lack beside a failure: one over the mean lack of a failure, if lack is of any concern. */
    private double lackWorth() {
        return weighsLack && meanLack > 0 ? meanRisk / meanLack : 0;
    }

    /** A cut that added nothing may come again, with proof that it does. */
    private void take(Entry entry) {
        if (entry.own() > 0) {
            known.add(entry.prices().cut().key());
            entries.add(entry);
            for (int row : space.rows()) {
                double price = entry.prices().in(row);
                risks[row] = price == 1 ? 1 : Math.min(1, risks[row] + entry.own() * price);
                lacks[row] += entry.own() * price * entry.lack();
            }
            meanRisk = space.mean(risks);
            meanLack = space.mean(lacks);
        }
    }

    /**
     * Another cut may explain all of a cut's shortages in its riskiest row, and none in a quieter one. So it is also judged in
     * the rows where it stands out most from the risk that is known.
     */
    private Entry judge(RowPrices prices, double leastOwn, RandomStream random) {
        int riskiest = prices.riskiestRow();
        Entry best = judgeIn(riskiest, prices, leastOwn, random);
        if (best.own() > CLEARLY_OWN || prices.mean() < leftOut * meanRisk) {
            return best;
        }
        IntToDoubleFunction stake = row -> {
            double contrast = prices.in(row) / (prices.in(row) + risks[row]);
            return space.laws().probability(row) * prices.in(row) * contrast * contrast;
        };
        int[] starkest = prices.ascending(
                row -> row != riskiest && prices.in(row) > 0, row -> -Math.log(stake.applyAsDouble(row)));
        int count = Math.min(starkest.length, Math.max(1, Math.min(MOST_ROWS, MOST_RIVALS / (1 + entries.size()))));
        for (int i = 0; i < count && best.own() <= CLEARLY_OWN; i++) {
            Entry other = judgeIn(starkest[i], prices, leastOwn, random);
            best = other.own() > best.own() ? other : best;
        }
        return best;
    }

    private Entry judgeIn(int row, RowPrices prices, double leastOwn, RandomStream random) {
        Laws laws = space.lawsIn(row);
        long slack = prices.cut().slack(row, laws);
        RowLaws drawn = new RowLaws(prices.cut(), bytesLeft);
        if (slack < 0) {
            return new Entry(prices, drawn, risks[row] < 1 ? 1 : 1.0 / MOST_DRAWS, (double) -slack);
        }
        List<CutLosses> rivals = entries.stream()
                .map(Entry::prices)
                .filter(other -> other.in(row) > RIVAL * prices.in(row))
                .map(other -> new CutLosses(
                        laws, other.cut().terms(), Math.max(-1, other.cut().slack(row, laws))))
                .toList();
        CutLosses unlimited = new CutLosses(laws, prices.cut().terms(), Problem.UNLIMITED / 2);
        Shortage shortage = prices.cut().shortage(row, slack);
        if (shortage.probability() == 0) {
            return new Entry(prices, drawn, 1, 1);
        }
        ShortageDraws draws = ShortageLaw.withoutShoulder(shortage).newDraws();
        int count = (int) Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, prices.mean() / (SHARE_PER_DRAW * meanRisk)));
        double own = 0;
        double lack = 0;
        for (int i = 0; i < count; i++) {
            long[] capacities = states.drawAlone(draws, random);
            long excess = unlimited.lossIn(capacities) - slack;
            // The event that is drawn may be wider than the shortage, and a draw that is not short shows nothing.
            own += excess <= 0 ? 1.0 / count : rivals.stream().anyMatch(rival -> rival.isShortIn(capacities)) ? 0 : 1;
            lack += (double) Math.max(1, excess);
        }
        return new Entry(prices, drawn, Math.max(leastOwn, own / count), lack / count);
    }
}
