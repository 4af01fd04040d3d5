package org.flowrel.outages;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.flowrel.analysis.NodeSearch;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.FlowWorkspace;
import org.flowrel.cutsets.outages.Losses;
import org.flowrel.cutsets.outages.OutageSet;

/**
 * What an outage set does while all else works.
 *
 * @param shortfall the demand that is not met; where only reach matters, the number of terminals not reached
 * @param cutOff the ids of the nodes to be served that no path reaches
 */
record Damage(OutageSet set, BigDecimal shortfall, List<String> cutOff) {
    private static final int SETS_PER_TASK = 512;

    static List<Damage> of(List<OutageSet> sets, Losses losses, Network network, Question question, Context context) {
        List<String> sinks =
                sinks(question).stream().map(name -> network.node(name).id()).toList();
        List<Supplier<List<Damage>>> tasks = new ArrayList<>();
        for (int first = 0; first < sets.size(); first += SETS_PER_TASK) {
            List<OutageSet> part = sets.subList(first, Math.min(sets.size(), first + SETS_PER_TASK));
            tasks.add(() -> assess(part, losses, sinks.isEmpty() ? lastOfTwo(network, question) : sinks, context));
        }
        return context.inParallel(tasks).stream().flatMap(List::stream).toList();
    }

    private static List<Damage> assess(List<OutageSet> sets, Losses losses, List<String> sinks, Context context) {
        Problem problem = losses.problem();
        FlowWorkspace solver = context.openSolver(problem);
        NodeSearch reached = new NodeSearch(problem);
        int[] demands = IntStream.range(0, problem.componentCount())
                .filter(component -> problem.component(component).kind() == Component.Kind.DEMAND)
                .toArray();
        solver.flowUpTo(problem.demand());
        List<Damage> damages = new ArrayList<>();
        for (OutageSet set : sets) {
            int mark = solver.mark();
            set.components().forEach(component -> losses.lose(component, solver));
            long flow = solver.flowUpTo(problem.demand());
            List<String> cutOff = flow == 0 ? sinks : List.of();
            if (demands.length > 0) {
                reached.fromSource(end -> problem.isExit(end) && solver.capacity(problem.componentOf(end >> 1)) > 0);
                cutOff = IntStream.of(demands)
                        .filter(demand -> !reached.contains(problem.tail(problem.arc(demand, 0))))
                        .mapToObj(demand -> problem.component(demand).id())
                        .toList();
            }
            damages.add(new Damage(set, problem.amount(problem.demand() - flow), cutOff));
            solver.rollBack(mark);
        }
        return damages;
    }

    private static List<String> sinks(Question question) {
        if (question instanceof Question.Flow flow) {
            return flow.sinks();
        }
        if (question instanceof Question.Terminals named) {
            return named.terminals().subList(1, named.terminals().size());
        }
        return question instanceof Question.Reach reach ? reach.sinks() : List.of();
    }

    /** Two terminals compile to a source and a sink, without a demand to tell the sink's name. */
    private static List<String> lastOfTwo(Network network, Question question) {
        return question instanceof Question.AllTerminals
                ? List.of(network.nodes().get(1).id())
                : List.of();
    }
}
