package org.flowrel.service.credit;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.model.Rates;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.flowrel.api.model.Supply;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.problem.ScenarioLaws;
import org.flowrel.api.problem.State;
import org.flowrel.api.spi.Context;
import org.flowrel.preparation.ScenarioSolver;

/** A network with the same extra demand in every scenario, at the node of one supply. Amounts are in its units. */
final class ExtraDemand {
    /** The unit is at most this power of ten of the supply's capacity, so that a credit need not be whole. */
    private static final int DIGITS = 4;

    private final Problem problem;
    private final ScenarioLaws laws;
    private final int supply;
    private final int outlet;
    /** Whether the node has no demand of its own, and the problem's is only there to be replaced. */
    private final boolean isIdle;

    /**
     * What a state can bear.
     *
     * @param mostExtra the most extra demand that is met with the supply, up to some limit; -1 if not even none is
     */
    record Margin(long mostExtra, boolean failsWithoutSupply) {}

    ExtraDemand(Network network, Question question, String id) {
        Supply credited = find(network, question, id);
        ScenarioTable table =
                network.scenarios() == null ? ScenarioTable.ofHours(Rates.HOURS_A_YEAR) : network.scenarios();
        Network asked = network.withScenarios(table);
        Problem plain = Problem.of(asked, question);
        long capacity = plain.distribution(
                        number(plain, Component.Kind.SUPPLY, id).orElseThrow())
                .highest();
        if (capacity == 0 || capacity == Problem.UNLIMITED) {
            throw new InputException("The supply " + id + (capacity == 0 ? " never gives anything" : " has no limit")
                    + ", so it has no credit to find. Give it a capacity, or name another.");
        }
        isIdle = number(plain, Component.Kind.DEMAND, credited.node()).isEmpty();
        if (isIdle) {
            Column own = new Column(Quantity.NODE_DEMAND, credited.node());
            asked = asked.mapNodes(node -> node.id().equals(credited.node()) ? node.withDemand(BigDecimal.ONE) : node)
                    .withScenarios(table.without(own::equals));
        }
        int decimals = plain.decimals() + DIGITS - Long.toString(capacity).length() + 1;
        problem = Problem.of(asked, question, List.of(BigDecimal.ONE.movePointLeft(decimals)));
        laws = problem.scenarios().orElseThrow();
        supply = number(problem, Component.Kind.SUPPLY, id).orElseThrow();
        outlet = number(problem, Component.Kind.DEMAND, credited.node()).orElseThrow();
    }

    /** The supply's highest capacity in any scenario. */
    long capacity() {
        return problem.distribution(supply).highest();
    }

    /** What all supplies can give, beyond which no demand is ever met. */
    long allCapacity() {
        return IntStream.range(0, problem.componentCount())
                .filter(component -> problem.component(component).kind() == Component.Kind.SUPPLY)
                .mapToLong(component -> problem.distribution(component).highest())
                .reduce(0, Problem::plus);
    }

    /** Whether {@link #failingEitherWay} takes an extra demand below the supply's capacity. */
    boolean canBeCapped() {
        return problem.distribution(supply).states() <= 2
                && problem.distribution(supply).ceiling(1) == capacity();
    }

    double amount(double units) {
        return units * problem.amount(1).doubleValue();
    }

    /**
     * The problem with an extra demand, and the supply capped at it. A state fails it if it fails without the supply, or
     * with the supply and up to that much extra demand. So one sample of its failures serves both sides of the comparison.
     */
    Problem failingEitherWay(long extra) {
        return with(extra, law -> law.highest() > extra ? Distribution.twoState(extra, law.mass(0, 0)) : law);
    }

    Problem withSupply(long extra) {
        return with(extra, law -> law);
    }

    Problem withoutSupply() {
        return with(0, law -> Distribution.fixed(0));
    }

    private Problem with(long extra, UnaryOperator<Distribution> ofSupply) {
        return laws.changed(
                problem.demand() - unasked(problem.distribution(outlet)) + extra,
                row -> laws.demand(row) - unasked(laws.distribution(row, outlet)) + extra,
                (component, law) -> component == outlet
                        ? Distribution.fixed(law.highest() - unasked(law) + extra)
                        : component == supply ? ofSupply.apply(law) : law);
    }

    /** One thread's way to measure the failed states of {@link #failingEitherWay} with the same extra demand. */
    final class Gauge {
        private final long extra;
        private final ScenarioSolver solver;

        Gauge(Problem failing, long extra, Context context) {
            this.extra = extra;
            this.solver = ScenarioSolver.open(failing, context);
        }

        Margin measure(State failed) {
            Problem row = solver.enter(failed.scenario());
            int mark = solver.mark();
            long asked = row.demand() - extra;
            solver.setCapacity(outlet, row.distribution(outlet).highest() - extra);
            long given = laws.distribution(failed.scenario(), supply).highest();
            for (int i = 0; i < failed.size(); i++) {
                solver.setCapacity(failed.component(i), failed.capacity(i));
                given = failed.component(i) == supply ? failed.capacity(i) : given;
            }
            solver.setCapacity(supply, 0);
            boolean failsWithout = solver.flowUpTo(asked) < asked;
            solver.setCapacity(supply, given);
            long mostExtra = -1;
            if (solver.flowUpTo(asked) == asked) {
                // A flow grows without taking from any demand that it meets, so all that is added goes to this node.
                solver.setCapacity(outlet, row.distribution(outlet).highest());
                mostExtra = solver.flowUpTo(row.demand()) - asked;
            }
            solver.rollBack(mark);
            return new Margin(mostExtra, failsWithout);
        }
    }

    private long unasked(Distribution demand) {
        return isIdle ? demand.highest() : 0;
    }

    private static Supply find(Network network, Question question, String id) {
        if (!(question instanceof Question.Adequacy)) {
            throw new InputException("A capacity credit is about supplies that meet demands. Leave out --source, --sink"
                    + " and --terminals.");
        }
        Supply supply = network.supplies().stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "supply",
                        id,
                        network.supplies().stream().map(Supply::id).toList()));
        if (!network.node(supply.node()).transit() || supply.capacity().equals(Capacity.UNKNOWN)) {
            throw new InputException("A credit needs a supply of known capacity, at a node through which flow may pass."
                    + " Change that for " + id + ", or name another.");
        }
        return supply;
    }

    private static OptionalInt number(Problem problem, Component.Kind kind, String id) {
        return IntStream.range(0, problem.componentCount())
                .filter(i -> problem.component(i).kind() == kind
                        && problem.component(i).id().equals(id))
                .findFirst();
    }
}
