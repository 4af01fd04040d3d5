package org.flowrel.sensitivity.expand;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowrel.analysis.Amounts;
import org.flowrel.api.InputException;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.model.ScenarioTable;
import org.flowrel.api.model.ScenarioTable.Column;
import org.flowrel.api.model.ScenarioTable.Quantity;
import org.flowrel.api.model.Supply;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Problem;
import org.flowrel.preparation.Variants;
import org.jspecify.annotations.Nullable;

/**
 * A link or supply whose highest state takes each of some capacities. Its lower states stay, but never exceed the highest.
 *
 * @param capacities ascending, as the user gave them
 * @param levels the link's states that have some probability, the highest last
 * @param profile present where scenarios change its own law
 */
record VariedLink(
        Network network,
        Problem problem,
        int component,
        List<BigDecimal> capacities,
        List<Level> levels,
        boolean reachOnly,
        Optional<Profile> profile) {

    /** One state of the link, with the capacity that it has, in units, at each point of the curve. */
    @SuppressWarnings("ArrayRecordComponent") // Read in the sampling loop, and never changed.
    record Level(double probability, long[] capacities) {
        /** The paper's α. */
        long least() {
            return capacities[0];
        }

        /** The paper's β. */
        long most() {
            return capacities[capacities.length - 1];
        }
    }

    static VariedLink of(Network network, Question question, String id, List<BigDecimal> capacities) {
        Link link = network.link(id);
        if (link.from().equals(link.to())) {
            throw new InputException("Link " + id + " joins a node to itself, and carries nothing. Name another link.");
        }
        if (link.capacity() instanceof Capacity.Uniform) {
            throw new InputException("Link " + id + " has a uniform capacity, so no one capacity can vary."
                    + " Give it a capacity or states in the file.");
        }
        if (link.reverseCapacity() != null) {
            throw new InputException(
                    "Link " + id
                            + " has a capacity each way, so no one capacity can vary. Give it one capacity, or use the command 'upgrade'.");
        }
        Capacity built = builtCapacity(network, new Column(Quantity.LINK_CAPACITY, id), link.capacity());
        Network whole = network.mapLinks(
                other -> other.id().equals(id) ? link.withInService(true).withCapacity(built) : other);
        return of(
                network,
                whole,
                question,
                new Part(Component.Kind.LINK, id, built, link.failureProbability()),
                capacities);
    }

    /** A supply is an arc from the source, and varies as a link does. */
    static VariedLink ofSupply(Network network, Question question, String id, List<BigDecimal> capacities) {
        Supply supply = network.supplies().stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "supply",
                        id,
                        network.supplies().stream().map(Supply::id).toList()));
        if (!(question instanceof Question.Adequacy)) {
            throw new InputException(
                    "Supply " + id + " plays no part in this question. Leave out --source, --sink and --terminals.");
        }
        if (supply.capacity() instanceof Capacity.Uniform) {
            throw new InputException("Supply " + id + " has a uniform capacity, so no one capacity can vary."
                    + " Give it a capacity or states in the file.");
        }
        Capacity built = builtCapacity(network, new Column(Quantity.SUPPLY_CAPACITY, id), supply.capacity());
        Network whole = network.mapSupplies(other -> other.id().equals(id) ? supply.withCapacity(built) : other);
        return of(
                network,
                whole,
                question,
                new Part(Component.Kind.SUPPLY, id, built, supply.failureProbability()),
                capacities);
    }

    /** What to compile it with: any capacity will do, unless states or scenarios refer to its own. */
    private static Capacity builtCapacity(Network network, Column column, Capacity own) {
        ScenarioTable table = network.scenarios();
        return own instanceof Capacity.States || (table != null && table.placeFor(column) >= 0) ? own : Capacity.ONE;
    }

    private static VariedLink of(
            Network network, Network whole, Question question, Part part, List<BigDecimal> capacities) {
        Problem problem = Problem.of(whole, question, capacities);
        int component = IntStream.range(0, problem.componentCount())
                .filter(i -> problem.component(i).kind() == part.kind()
                        && problem.component(i).id().equals(part.id()))
                .findFirst()
                .orElseThrow();
        boolean reachOnly = !(question instanceof Question.Flow || question instanceof Question.Adequacy);
        if (problem.scenarios()
                .filter(laws -> Arrays.binarySearch(laws.varying(), component) >= 0)
                .isPresent()) {
            // One more decimal makes room for a capacity that is too small to matter.
            Problem finer = Problem.of(whole, question, List.of(BigDecimal.ONE.movePointLeft(problem.decimals() + 1)));
            return withProfile(network, finer, component, part, capacities, reachOnly);
        }
        List<Level> levels = new ArrayList<>();
        List<Capacity.Level> states = part.states();
        for (int i = 0; i < states.size(); i++) {
            BigDecimal ceiling = i + 1 < states.size() ? states.get(i).amount() : capacities.get(capacities.size() - 1);
            long[] units = capacities.stream()
                    .map(ceiling::min)
                    .mapToLong(amount -> reachOnly
                            ? amount.signum() * problem.demand()
                            : Math.min(problem.demand(), Amounts.units(problem, amount, RoundingMode.HALF_EVEN)))
                    .toArray();
            if (states.get(i).probability() > 0) {
                levels.add(new Level(states.get(i).probability(), units));
            }
        }
        return new VariedLink(
                network, problem, component, capacities, List.copyOf(levels), reachOnly, Optional.empty());
    }

    /** Its own state then stays in the problem, since no one probability could average it out. */
    private static VariedLink withProfile(
            Network network,
            Problem problem,
            int component,
            Part part,
            List<BigDecimal> capacities,
            boolean reachOnly) {
        long peak = problem.distribution(component).highest();
        if (peak == 0 || peak == Problem.UNLIMITED) {
            throw new InputException("The scenarios " + (peak == 0 ? "never give " : "set no limit on ") + part.id()
                    + (peak == 0 ? " any capacity" : "") + ", so there is nothing to scale. Give it amounts in them.");
        }
        long size = !reachOnly
                        && part.capacity() instanceof Capacity.Fixed own
                        && own.amount().signum() > 0
                ? Amounts.units(problem, own.amount(), RoundingMode.CEILING)
                : peak;
        long[] units = capacities.stream()
                .mapToLong(amount -> reachOnly
                        ? amount.signum() * problem.demand()
                        : Amounts.units(problem, amount, RoundingMode.HALF_EVEN))
                .toArray();
        Profile profile = new Profile(problem, component, size, reachOnly ? 0 : 1);
        return new VariedLink(
                network, problem, component, capacities, List.of(new Level(1, units)), reachOnly, Optional.of(profile));
    }

    /** The problem in which the link never fails, and has this capacity; or in which its profile has this size. */
    Problem at(long capacity) {
        return profile.map(scaled -> scaled.at(capacity))
                .orElseGet(() -> Variants.withFixedCapacity(problem, component, capacity));
    }

    /** Whether two points of the curve are the same problem, as all capacities beyond the demand are. */
    boolean isAlike(int point, int other) {
        return levels.stream().allMatch(level -> level.capacities()[point] == level.capacities()[other]);
    }

    /** The link or supply as it is compiled. */
    private record Part(
            Component.Kind kind,
            String id,
            Capacity capacity,
            @Nullable Double failureProbability) {
        List<Capacity.Level> states() {
            if (capacity instanceof Capacity.States states) {
                return states.levels();
            }
            double failure = failureProbability == null ? 0 : failureProbability;
            return List.of(
                    new Capacity.Level(BigDecimal.ZERO, failure), new Capacity.Level(BigDecimal.ONE, 1 - failure));
        }
    }
}
