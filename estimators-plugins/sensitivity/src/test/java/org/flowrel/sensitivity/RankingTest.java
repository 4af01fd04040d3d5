package org.flowrel.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.flowrel.analysis.Phrases;
import org.flowrel.analysis.Ranking;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A figure that is not known to within its own size is a range, and ranks nothing. */
class RankingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10      | 8     | 12    | 10.0 ± 2
            0       | 0     | 0     | 0
            10      | 10    | 15    | 10.0 (10.0 to 15.0)
            0       | 0     | 32.3  | at most 33
            1.9e-12 | 1e-13 | 6200  | between 1e-13 and 6200
            100     | 1.99  | 100   | between 1.9 and 100
            4380    | 0     | 8760  | at most 8760
            1       | -3    | 5     | between -3 and 5
            """)
    void aVagueFigureIsItsRangeRoundedOutwards(double value, double lower, double upper, String text) {
        assertThat(Phrases.figure(estimate(value, lower, upper))).isEqualTo(text);
    }

    @Test
    void vagueFiguresFollowTheKnownOnesAndAreSaidToBeRivals() {
        Estimate never = estimate(0, 0, 0);
        Estimate unmeasured = estimate(50, 0, 100);
        Estimate tiny = estimate(0, 0, 1);
        Estimate low = estimate(2, 1.9, 2.1);
        Estimate high = estimate(5, 4, 6);
        Ranking<Estimate> ranking = new Ranking<>(List.of(never, tiny, unmeasured, low, high), figure -> figure);

        assertThat(ranking.all()).containsExactly(high, low, unmeasured, tiny, never);
        assertThat(ranking.ranked()).containsExactly(high, low);
        assertThat(ranking.doubt("nodes"))
                .contains("Too little was measured to rank 1 of the nodes, which may come first.");
        assertThat(new Ranking<>(List.of(tiny, high), figure -> figure).doubt("nodes"))
                .isEmpty();
    }

    private static Estimate estimate(double value, double lower, double upper) {
        Interval interval = new Interval(lower, upper, 0.95, "test");
        return new Estimate(value, 0, interval, new Bounds(-8760, 8760), lower == upper, true, List.of());
    }
}
