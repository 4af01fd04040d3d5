package org.flowrel.tilting.learning;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.cutsets.Cut;
import org.flowrel.cutsets.CutSpace;
import org.flowrel.cutsets.SearchBudget;
import org.flowrel.cutsets.census.BondCover;
import org.flowrel.cutsets.census.CutStructure;
import org.flowrel.cutsets.pricing.Laws;
import org.flowrel.tilting.rows.CutCatalogue;
import org.flowrel.tilting.rows.ScenarioSpace;
import org.flowrel.tilting.rows.SharedCut;

/**
 * The {@link Census} of a table of scenarios. Its cuts are listed once, in the worst case of all rows, and priced in each.
 * So a pocket is on the list even if only one row lets it fail.
 */
final class RowCensus {
    private RowCensus() {}

    /** Adds the cuts to a catalogue that has a first idea of the risk, and returns a certain upper bound on the unreliability. */
    static double take(ScenarioSpace space, CutCatalogue catalogue, Context context) {
        CutSpace worst = CutSpace.withoutSlacks(space.worstCase(space.rows()));
        Supplier<SearchBudget> budgets = CutStructure.budgets(worst, context.effort(), context);
        CutStructure structure = CutStructure.of(worst, catalogue.meanRisk(), budgets);
        Function<Cut, SharedCut> sharing =
                cut -> SharedCut.of(space, structure.space().skeleton(), cut);
        List<SharedCut> bonds = structure.cover().stream()
                .flatMap(cover -> cover.bonds().stream())
                .map(sharing)
                .toList();
        Optional<BondCover> inEveryRow = structure.cover().filter(cover -> servesEveryRow(space, cover.space()));
        boolean isCovered = inEveryRow.filter(cover -> cover.risk() == 0).isPresent();
        Stream<SharedCut> regions = isCovered
                ? Stream.empty()
                : structure.regions(budgets, context).stream().map(sharing);
        catalogue.add(
                Stream.concat(bonds.stream(), regions)
                        .map(cut -> new CutCatalogue.Find(cut, false))
                        .toList(),
                context);
        return inEveryRow
                .map(cover ->
                        structure.hidden() + cover.risk() + sum(space, bonds, catalogue.meanRisk(), budgets.get()))
                .orElse(1.0);
    }

    /**
     * Whether each row fails only by a bond of the worst case. A pocket alone is a cut only while all the sink's arcs must be
     * full, and links that just carry the peak need not be in other rows.
     */
    private static boolean servesEveryRow(ScenarioSpace space, CutSpace worst) {
        Problem graph = worst.problem();
        boolean collectsDemands = space.demandsAddUp()
                && IntStream.range(0, graph.degree(graph.sink()))
                        .allMatch(i -> space.isDemand(graph.componentOf(graph.end(graph.sink(), i) >> 1)));
        return space.hasWorstCases() && (collectsDemands || !worst.hasOutlets());
    }

    /** At least the mean of the bonds' probabilities; 1 if the rows are too many to price them in all. */
    private static double sum(ScenarioSpace space, List<SharedCut> bonds, double risk, SearchBudget budget) {
        double sum = 0;
        for (int row : space.rows()) {
            Laws laws = space.lawsIn(row);
            double weight = space.laws().probability(row);
            double own = 0;
            for (SharedCut bond : bonds) {
                long slack = bond.slack(row, laws);
                if (budget.isSpent() || slack == Problem.UNLIMITED) {
                    return 1;
                }
                own += slack < 0 ? 1 : BondCover.atMost(bond.shortage(row, slack), risk / weight, budget);
            }
            sum += weight * Math.min(1, own);
        }
        return sum;
    }
}
