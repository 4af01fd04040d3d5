package org.flowrel.service.nodes;

import java.time.LocalDateTime;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.flowrel.analysis.Phrases;
import org.flowrel.analysis.Ranking;
import org.flowrel.analysis.Survey;
import org.flowrel.analysis.SurveyTally;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.api.result.Findings.Table;
import org.flowrel.statistics.Figures;

/** Which hours or events carry the risk: a slot for each row, and where rows have times, for each month and hour. */
final class RiskByScenario {
    private static final int MONTHS = 12;
    private static final int HOURS = 24;
    // The slots, from the first that is ours: the months, the hours, each month's hours, and two for each row.
    private static final int FIRST_HOUR = MONTHS;
    private static final int FIRST_CELL = FIRST_HOUR + HOURS;
    private static final int FIRST_ROW = FIRST_CELL + MONTHS * HOURS;

    private static final int LISTED = 100;
    private static final int SHOWN = 5;

    private final ScenarioTable table;
    private final int first;

    RiskByScenario(ScenarioTable table, int firstSlot) {
        this.table = table;
        this.first = firstSlot;
    }

    /** The slot after the last that is ours. */
    int endSlot() {
        return rowSlot(table.rows());
    }

    void record(int row, long lack, Survey.Slots slots) {
        slots.add(rowSlot(row), 1);
        slots.add(rowSlot(row) + 1, (double) lack);
        table.time(row).ifPresent(time -> {
            slots.add(first + month(time), 1);
            slots.add(first + FIRST_HOUR + time.getHour(), 1);
            slots.add(first + FIRST_CELL + cell(time), 1);
        });
    }

    private int rowSlot(int row) {
        return first + FIRST_ROW + 2 * row;
    }

    private static int month(LocalDateTime time) {
        return time.getMonthValue() - 1;
    }

    private static int cell(LocalDateTime time) {
        return HOURS * month(time) + time.getHour();
    }

    /** What the samples so far say. */
    final class Account {
        private final Served served;
        private final Survey survey;
        private final SurveyTally tally;
        private final double level;
        /** The rows that were seen to fail, by what they add to the risk. */
        private final Ranking<Integer> ranking;

        Account(Served served, Survey survey, SurveyTally tally, double level) {
            this.served = served;
            this.survey = survey;
            this.tally = tally;
            this.level = level;
            ranking = new Ranking<>(
                    IntStream.range(0, table.rows())
                            .filter(row -> survey.mean(tally, rowSlot(row)) > 0)
                            .boxed()
                            .toList(),
                    row -> share(rowSlot(row)));
        }

        void addTo(Fields fields) {
            fields.with(
                    "scenarios",
                    ranking.all().stream().limit(LISTED).map(this::entry).toList());
            if (table.time(0).isEmpty()) {
                return;
            }
            fields.with(
                    "byMonth",
                    seen(row -> month(time(row)))
                            .mapToObj(month -> new Fields()
                                    .with("month", month + 1)
                                    .figure("lossOfLoadHours", hours(first + month)))
                            .toList());
            fields.with(
                    "byHour",
                    seen(row -> time(row).getHour())
                            .mapToObj(hour -> new Fields()
                                    .with("hour", hour)
                                    .figure("lossOfLoadHours", hours(first + FIRST_HOUR + hour)))
                            .toList());
            fields.with(
                    "byMonthAndHour",
                    seen(row -> cell(time(row)))
                            .mapToObj(cell -> new Fields()
                                    .with("month", cell / HOURS + 1)
                                    .with("hour", cell % HOURS)
                                    .figure("lossOfLoadHours", hours(first + FIRST_CELL + cell)))
                            .toList());
        }

        Optional<String> sentence() {
            if (ranking.all().isEmpty() || table.rows() == 1) {
                return Optional.empty();
            }
            return Optional.of(half() + (table.time(0).isPresent() ? when() : ""));
        }

        /** How few rows carry half of the risk, if the ranked ones do. */
        private String half() {
            List<Integer> ranked = ranking.ranked();
            int count = 0;
            double carried = 0;
            for (; carried < 0.5 && count < ranked.size(); count++) {
                carried += share(rowSlot(ranked.get(count))).value();
            }
            String all = " of the " + Figures.count(table.rows()) + " scenarios";
            if (carried < 0.5) {
                return count == 0
                        ? "Too little was measured to rank the scenarios."
                        : "The " + Figures.count(count) + all + " that can be ranked "
                                + (count == 1 ? "carries " : "carry ") + Phrases.percent(carried) + " of the risk.";
            }
            return count == 1
                    ? "One" + all + ", " + table.label(ranked.get(0)) + ", carries " + Phrases.percent(carried)
                            + " of the risk."
                    : "About " + Figures.count(count) + all + " carry half of the risk.";
        }

        Table worst() {
            List<String> columns = new ArrayList<>(List.of("scenario", "share of the risk", "P(short) in it"));
            List<List<Object>> rows = ranking.all().stream()
                    .limit(SHOWN)
                    .map(row -> List.<Object>of(
                            table.label(row), Phrases.percent(share(rowSlot(row))), Phrases.cell(unreliability(row))))
                    .toList();
            return new Table(
                    ranking.title("The scenarios that add most to the risk", SHOWN), columns, rows, rows.size());
        }

        /** The month and the hour that carry most, of those that differ between the rows. */
        private String when() {
            List<String> clauses = new ArrayList<>();
            leader(row -> month(time(row)), first)
                    .ifPresent(month -> clauses.add(Phrases.percent(share(first + month)) + " falls in "
                            + Month.of(month + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH)));
            leader(row -> time(row).getHour(), first + FIRST_HOUR)
                    .ifPresent(hour -> clauses.add(Phrases.percent(share(first + FIRST_HOUR + hour))
                            + (clauses.isEmpty() ? " falls" : "") + " in the hour from " + hour + ":00"));
            return clauses.isEmpty() ? "" : " Of the whole, " + String.join(", and ", clauses) + ".";
        }

        private Optional<Integer> leader(IntUnaryOperator partOfRow, int firstSlot) {
            List<Integer> parts = seen(partOfRow).boxed().toList();
            Ranking<Integer> byShare = new Ranking<>(parts, part -> share(firstSlot + part));
            return byShare.ranked().stream()
                    .findFirst()
                    .filter(part -> parts.size() > 1 && byShare.doubt("").isEmpty());
        }

        private Fields entry(int row) {
            Fields entry = new Fields().with("row", row + 1).with("name", table.label(row));
            table.time(row).ifPresent(time -> entry.with("time", time.toString()));
            entry.with("hours", table.probability(row) * table.periodHours())
                    .figure("share", share(rowSlot(row)))
                    .figure("short", unreliability(row))
                    .figure("lossOfLoadHours", hours(rowSlot(row)));
            if (served.hasAmounts()) {
                double demand = (double) served.problem().demand();
                double factor = served.unit() * table.periodHours();
                entry.figure(
                        "unserved",
                        survey.sum(tally, rowSlot(row) + 1, survey.likelyMost(tally, rowSlot(row) + 1, demand))
                                .times(factor)
                                .within(new Bounds(0, demand * factor * table.probability(row)), level));
            }
            return entry;
        }

        private Estimate unreliability(int row) {
            return survey.sum(tally, rowSlot(row), 1)
                    .times(1 / table.probability(row))
                    .within(Bounds.NONE, level);
        }

        private Estimate hours(int slot) {
            double period = table.periodHours();
            return survey.sum(tally, slot, 1)
                    .times(period)
                    .within(new Bounds(0, period * survey.plan().bounds().upper()), level);
        }

        private Estimate share(int slot) {
            return survey.given(tally, slot, 1).within(Bounds.NONE, level);
        }

        private IntStream seen(IntUnaryOperator partOfRow) {
            return IntStream.range(0, table.rows()).map(partOfRow).distinct().sorted();
        }

        private LocalDateTime time(int row) {
            return table.time(row).orElseThrow();
        }
    }
}
