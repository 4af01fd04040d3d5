package org.flowrel.api.model;

import java.io.Serializable;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowrel.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The hours of a year, or the storms that may come: a row for each scenario, and a column for each figure that differs
 * between them. One scenario is drawn first, by its weight; given it, the components are independent.
 *
 * <p>A table is immutable, and takes eight bytes a cell. Rows are numbered from 0.
 */
public final class ScenarioTable implements Serializable {
    /** A hundred years of hours, with room to spare. */
    public static final int MOST_ROWS = 1_000_000;

    public static final int MOST_COLUMNS = 20_000;
    /** These take 400 MB, which leaves room to read and analyse them in a heap of 2 GB. */
    public static final long MOST_CELLS = 50_000_000;

    private static final long serialVersionUID = 1L;
    /** Probabilities that were each rounded to six digits still sum to 1 within this. */
    private static final double TOLERANCE = 1e-5;

    /** A figure of the network that a scenario may change. */
    public enum Quantity {
        /** Multiplies every demand. Its column has no id. */
        DEMAND_SCALE,
        NODE_DEMAND,
        LINK_CAPACITY,
        SUPPLY_CAPACITY,
        LINK_FAILURE,
        SUPPLY_FAILURE,
        GROUP_FAILURE,
        NODE_FAILURE;

        /** Whether it is a failure probability, and not an amount. */
        public boolean isProbability() {
            return compareTo(LINK_FAILURE) >= 0;
        }

        /** Whether it is a capacity, which may be unlimited. */
        public boolean isCapacity() {
            return this == LINK_CAPACITY || this == SUPPLY_CAPACITY;
        }
    }

    /** What a column sets. One that {@linkplain #placeFor holds for} nothing in the network has no effect. */
    public record Column(Quantity quantity, String id) implements Serializable {
        public static final Column DEMAND_SCALE = new Column(Quantity.DEMAND_SCALE, "");

        /** Such as "the capacity of link 7". */
        @Override
        public String toString() {
            if (quantity == Quantity.DEMAND_SCALE) {
                return "the demand scale";
            }
            String[] words = quantity.name().toLowerCase(Locale.ROOT).split("_", -1);
            return "the " + words[1] + (quantity.isProbability() ? " probability" : "") + " of " + words[0] + " " + id;
        }
    }

    private final double[] weights;
    private final double totalWeight;
    private final boolean inHours;
    private final List<String> names;
    private final List<LocalDateTime> times;
    private final List<Column> columns;
    private final List<double[]> cells;
    /** Made when first needed, since a table is built a column at a time. */
    private transient volatile @Nullable Map<Column, Integer> places;

    private ScenarioTable(
            double[] weights,
            boolean inHours,
            List<String> names,
            List<LocalDateTime> times,
            List<Column> columns,
            List<double[]> cells) {
        requireWithinLimits(weights.length, columns.size());
        this.weights = weights;
        this.totalWeight = Arrays.stream(weights).sum();
        this.inHours = inHours;
        this.names = List.copyOf(names);
        this.times = List.copyOf(times);
        this.columns = List.copyOf(columns);
        this.cells = List.copyOf(cells);
    }

    /** Rows that each last so many hours, as yet without columns. The period is their sum. */
    public static ScenarioTable ofHours(double... hours) {
        for (double each : hours) {
            if (!(each >= 0 && each < Double.POSITIVE_INFINITY)) {
                throw new InputException("A scenario lasts " + Checks.plain(each) + " hours. Give 0 or more.");
            }
        }
        if (Arrays.stream(hours).sum() == 0) {
            throw new InputException("No scenario has any hours. Give at least one row that has.");
        }
        return new ScenarioTable(hours.clone(), true, List.of(), List.of(), List.of(), List.of());
    }

    /** Rows of which exactly one holds at any moment, as yet without columns. The period is a year. */
    public static ScenarioTable ofProbabilities(double... probabilities) {
        Arrays.stream(probabilities).forEach(each -> Checks.probability("The probability of a scenario", each));
        double total = Arrays.stream(probabilities).sum();
        if (Math.abs(total - 1) > TOLERANCE) {
            throw new InputException("The probabilities of the scenarios sum to " + Checks.plain(total) + ", not 1. "
                    + (total < 1
                            ? "Add a row for the ordinary state, with the probability " + Checks.plain(1 - total)
                                    + " and empty cells."
                            : "Correct them, or give each row's hours instead."));
        }
        return new ScenarioTable(probabilities.clone(), false, List.of(), List.of(), List.of(), List.of());
    }

    /** Refuses a table of this size if it is too large. A reader asks as it goes, and so refuses early. */
    public static void requireWithinLimits(long rows, long columns) {
        if (rows > MOST_ROWS || columns > MOST_COLUMNS || rows * columns > MOST_CELLS) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The scenarios are too many: the limits are %,d rows, %,d columns and %,d cells in all. Merge like"
                            + " rows and give their hours, add up the supplies at a node, or run a part at a time.",
                    MOST_ROWS,
                    MOST_COLUMNS,
                    MOST_CELLS));
        }
    }

    /**
     * This table with a column added or replaced.
     *
     * @param values one for each row: NaN keeps the network's figure, and an infinite capacity is unlimited
     */
    public ScenarioTable with(Column column, double... values) {
        requireOneForEachRow(values.length);
        Arrays.stream(values).forEach(value -> check(column, value));
        List<Column> moreColumns = new ArrayList<>(columns);
        List<double[]> moreCells = new ArrayList<>(cells);
        int old = columns.indexOf(column);
        if (old < 0) {
            moreColumns.add(column);
            moreCells.add(values.clone());
        } else {
            moreCells.set(old, values.clone());
        }
        return new ScenarioTable(weights, inHours, names, times, moreColumns, moreCells);
    }

    public ScenarioTable without(Predicate<Column> dropped) {
        List<Column> keptColumns = new ArrayList<>();
        List<double[]> keptCells = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            if (!dropped.test(columns.get(i))) {
                keptColumns.add(columns.get(i));
                keptCells.add(cells.get(i));
            }
        }
        return new ScenarioTable(weights, inHours, names, times, keptColumns, keptCells);
    }

    public ScenarioTable withNames(List<String> names) {
        requireOneForEachRow(names.size());
        return new ScenarioTable(weights, inHours, names, times, columns, cells);
    }

    /** Says when each row begins, by the local clock. */
    public ScenarioTable withTimes(List<LocalDateTime> times) {
        requireOneForEachRow(times.size());
        return new ScenarioTable(weights, inHours, names, times, columns, cells);
    }

    public int rows() {
        return weights.length;
    }

    public List<Column> columns() {
        return columns;
    }

    /**
     * The place in {@link #columns} of the column that holds for a figure, or -1 if none does. A link or supply without
     * a column of its own takes that of the nearest of which it is a {@linkplain CopyIds copy}.
     */
    public int placeFor(Column figure) {
        Map<Column, Integer> known = places;
        if (known == null) {
            known = IntStream.range(0, columns.size()).boxed().collect(Collectors.toMap(columns::get, place -> place));
            places = known;
        }
        List<String> ids = switch (figure.quantity()) {
            case LINK_CAPACITY, LINK_FAILURE, SUPPLY_CAPACITY, SUPPLY_FAILURE -> CopyIds.withOriginals(figure.id());
            case DEMAND_SCALE, NODE_DEMAND, GROUP_FAILURE, NODE_FAILURE -> List.of(figure.id());
        };
        for (String id : ids) {
            Integer place = known.get(new Column(figure.quantity(), id));
            if (place != null) {
                return place;
            }
        }
        return -1;
    }

    /** A cell, by its column's place in {@link #columns}; NaN where the network's figure is kept. */
    public double value(int column, int row) {
        return cells.get(column)[row];
    }

    /** A row's share of the period. */
    public double probability(int row) {
        return weights[row] / totalWeight;
    }

    /** Whether the rows were given hours, and not probabilities. */
    public boolean isInHours() {
        return inHours;
    }

    /** The hours of all rows, or a year if they have probabilities. */
    public double periodHours() {
        return inHours ? totalWeight : Rates.HOURS_A_YEAR;
    }

    public Optional<LocalDateTime> time(int row) {
        return times.isEmpty() ? Optional.empty() : Optional.of(times.get(row));
    }

    /** What to call a row: its name, or else its time, or else its number from 1. */
    public String label(int row) {
        if (!names.isEmpty() && !names.get(row).isEmpty()) {
            return names.get(row);
        }
        return time(row).map(time -> time.toString().replace('T', ' ')).orElse("row " + (row + 1));
    }

    private void requireOneForEachRow(int count) {
        if (count != rows()) {
            throw new InputException(
                    "The scenarios have " + rows() + " rows, but a column has " + count + ". Give one value a row.");
        }
    }

    private static void check(Column column, double value) {
        Quantity quantity = column.quantity();
        double most = quantity.isCapacity() ? Double.POSITIVE_INFINITY : Double.MAX_VALUE;
        if (value < 0 || value > (quantity.isProbability() ? 1 : most)) {
            throw new InputException("In a scenario, " + column + " is " + Checks.plain(value) + ". Give "
                    + (quantity.isProbability() ? "a fraction from 0 to 1." : "a finite amount of 0 or more."));
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ScenarioTable that
                && inHours == that.inHours
                && Arrays.equals(weights, that.weights)
                && names.equals(that.names)
                && times.equals(that.times)
                && columns.equals(that.columns)
                && Arrays.deepEquals(cells.toArray(), that.cells.toArray());
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(weights), columns);
    }

    @Override
    public String toString() {
        return rows() + " scenarios of " + columns.size() + " columns";
    }
}
