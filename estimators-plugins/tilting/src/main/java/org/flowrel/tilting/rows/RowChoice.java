package org.flowrel.tilting.rows;

import java.util.function.IntToDoubleFunction;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.preparation.MassLine;

/** The law by which rows are drawn. Every row that counts has a chance, so none is ever dropped on a guess. */
final class RowChoice {
    // The shares of the draws. Most follow the risk. Some follow its square root, for rows whose risk is understated.
    // The rest go by weight alone, which bounds every sample's value, and evenly, for the rare events among the rows.
    private static final double BY_RISK = 0.8;
    private static final double BY_ROOT = 0.12;
    private static final double BY_WEIGHT = 0.05;
    private static final double EVENLY = 0.03;

    private final ScenarioSpace space;
    /** By a row's place among those that count. */
    private final double[] chances;

    private final double[] weights;
    private final MassLine line;

    private RowChoice(ScenarioSpace space, double[] chances) {
        this.space = space;
        this.chances = chances;
        this.line = new MassLine(chances);
        this.weights = new double[space.laws().count()];
        for (int i = 0; i < chances.length; i++) {
            weights[space.rows()[i]] = space.laws().probability(space.rows()[i]) * line.total() / chances[i];
        }
    }

    static RowChoice byRisk(ScenarioSpace space, IntToDoubleFunction risk) {
        double[] chances = new double[space.rows().length];
        spread(space, BY_RISK, row -> space.laws().probability(row) * risk.applyAsDouble(row), chances);
        spread(space, BY_ROOT, row -> space.laws().probability(row) * Math.sqrt(risk.applyAsDouble(row)), chances);
        spread(space, BY_WEIGHT, space.laws()::probability, chances);
        spread(space, EVENLY, row -> 1, chances);
        return new RowChoice(space, chances);
    }

    int draw(RandomStream random) {
        return space.rows()[line.at(random.nextDouble())];
    }

    /** A row's probability over its chance of being drawn. */
    double weight(int row) {
        return weights[row];
    }

    double greatestWeight() {
        double greatest = 0;
        for (int i = 0; i < chances.length; i++) {
            greatest = Math.max(greatest, weights[space.rows()[i]]);
        }
        return greatest;
    }

    private static void spread(ScenarioSpace space, double share, IntToDoubleFunction score, double[] chances) {
        double total = 0;
        for (int row : space.rows()) {
            total += score.applyAsDouble(row);
        }
        for (int i = 0; i < chances.length && total > 0; i++) {
            chances[i] += share * (score.applyAsDouble(space.rows()[i]) / total);
        }
    }
}
