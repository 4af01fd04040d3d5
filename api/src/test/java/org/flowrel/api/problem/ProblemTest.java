package org.flowrel.api.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.junit.jupiter.api.Test;

class ProblemTest {
    private static final Link BARE = Link.between("a", "s", "t");

    @Test
    void decimalsAreExact() {
        Network network = Network.builder()
                .link("s", "t", 0.7, 0.1)
                .link("s", "t", 0.1, 0.1)
                .build();
        Problem problem = Problem.of(network, Question.flow("s", "t", 0.8));
        assertThat(problem.distribution(0).highest() + problem.distribution(1).highest())
                .isEqualTo(problem.demand());
        assertThat(problem.amount(problem.demand())).isEqualTo(new BigDecimal("0.8"));
        assertThat(problem.notes()).isEmpty();
    }

    @Test
    void digitsThatDoNotFitAreRoundedWithANote() {
        Network network = Network.builder()
                .link("s", "t", 1e12, 0.1)
                .link("s", "t", 1.0 / 3, 0.1)
                .build();
        Problem problem = Problem.of(network, Question.flow("s", "t", 5));
        assertThat(problem.amount(problem.distribution(1).highest())).isEqualTo(new BigDecimal("0.33333"));
        assertThat(problem.notes()).singleElement().asString().contains("rounded");
    }

    @Test
    void unlimitedNeverOverflows() {
        assertThat(LongStream.generate(() -> Problem.UNLIMITED).limit(100).reduce(0, Problem::plus))
                .isEqualTo(Problem.UNLIMITED);
    }

    @Test
    void aUniformCapacityHasAFineGrid() {
        Link link = BARE.withCapacity(new Capacity.Uniform(BigDecimal.valueOf(100), BigDecimal.valueOf(200)))
                .withFailureProbability(0.2);
        Problem problem = Problem.of(Network.builder().link(link).build(), Question.flow("s", "t", 125));
        Distribution capacity = problem.distribution(0);
        assertThat(capacity.states()).isGreaterThan(1_000_000);
        assertThat(capacity.below(problem.demand())).isCloseTo(0.2 + 0.8 / 4, within(1e-15));
        assertThat(problem.amount(capacity.quantile(0, Problem.UNLIMITED, 0.6)).doubleValue())
                .isCloseTo(150, within(1e-3));
        assertThat(problem.amount(capacity.ceiling(1))).isEqualTo(new BigDecimal("100"));
        assertThat(capacity.floor(capacity.ceiling(1) - 1)).isZero();
    }

    @Test
    void tinyProbabilitiesKeepTheirDigitsInBoxes() {
        Network network = Network.builder()
                .link("s", "t", 1, 3e-20)
                .link("s", "t", 1, 2e-20)
                .build();
        BoxCursor cursor = new BoxCursor(Problem.of(network, Question.reach("s", "t")));
        cursor.narrow(0, 0, 0);
        assertThat(cursor.part(1, 0, 0).mass()).isCloseTo(6e-40, withinPercentage(1e-10));
    }

    @Test
    void aNodeIsNamedByItsIdOrByALabelThatOnlyItHas() {
        Network network = Network.builder()
                .node(Node.of("1").withLabel("Oslo"))
                .node(Node.of("2").withLabel("Paris"))
                .node(Node.of("3").withLabel("Paris"))
                .build();
        assertThat(network.node("Oslo").id()).isEqualTo("1");
        assertThatThrownBy(() -> network.node("Paris")).hasMessageContaining("2, 3");
        assertThatThrownBy(() -> network.node("olso")).hasMessageContaining("(nearest first): Oslo");
    }

    @Test
    void nothingIsInvented() {
        assertRefused(Question.reach("s", "t"), "--failure-probability", BARE);
        assertRefused(
                Question.reach("s", "t"),
                "1 of 2 links",
                BARE,
                Link.between("b", "s", "t").withFailureProbability(0.1));
        assertRefused(Question.flow("s", "t", 1), "--default-capacity", BARE.withCapacity(Capacity.UNKNOWN));
        assertRefused(Question.reach("s", "t"), "--groups", BARE.withGroups(List.of("duct")));
        assertRefused(Question.adequacy(), "--source A --sink B", BARE);
        assertRefused(Question.reach("s", "s"), "both a source and a sink", BARE);
    }

    @Test
    void impossibleDataIsRefused() {
        assertThatThrownBy(() -> BARE.withFailureProbability(5.0)).hasMessageContaining("outside 0..1");
        assertThatThrownBy(() -> BARE.withFailureProbability(Double.NaN)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Capacity.of(-1)).hasMessageContaining("negative");
        assertThatThrownBy(() -> Capacity.of(new BigDecimal("1e999999999"))).hasMessageContaining("out of range");
        assertThatThrownBy(() -> new Capacity.States(List.of(new Capacity.Level(BigDecimal.ONE, 0.9))))
                .hasMessageContaining("sum to 0.9");
    }

    private static void assertRefused(Question question, String remedy, Link... links) {
        Network.Builder network = Network.builder();
        Arrays.stream(links).forEach(network::link);
        assertThatThrownBy(() -> Problem.of(network.build(), question))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(remedy);
    }
}
