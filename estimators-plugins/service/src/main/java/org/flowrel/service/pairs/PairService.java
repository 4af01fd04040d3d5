package org.flowrel.service.pairs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.flowrel.analysis.ComponentRates;
import org.flowrel.analysis.Watch;
import org.flowrel.api.InputException;
import org.flowrel.api.io.SideTable;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Findings;
import org.flowrel.api.spi.Context;
import org.flowrel.service.cutoff.CutOffs;
import org.flowrel.service.figures.Downtime;
import org.flowrel.service.figures.SurveyedExperiment;
import org.flowrel.service.figures.SystemDowntime;
import org.flowrel.service.figures.Tallies;
import org.flowrel.service.routes.Routes;

/**
 * The availability of pairs of nodes. Those that need only a path share one sweep if links are two-way, and else one for
 * each node at which any start. A pair with a demand is a problem of its own, and has the network to itself.
 */
public final class PairService extends SurveyedExperiment {
    /** In place of a table: every two nodes. */
    public static final String ALL = "all";

    /** So many pairs are shown in text, and held to the precision that was asked for. */
    static final int WORST = 15;

    /** A pair, and where its figures come from. */
    record Entry(Pair pair, boolean hasRates, Function<Tallies, Downtime> downtime) {}

    private final Network network;
    private final Context context;
    private final boolean isSymmetric;
    private final List<Entry> entries = new ArrayList<>();
    private final List<CutOffs> cutOffs = new ArrayList<>();
    private final List<SystemDowntime> flows = new ArrayList<>();
    private final Set<String> lacks = new LinkedHashSet<>();

    /** Takes a table of pairs, or one named {@link #ALL} for the pairs among the question's terminals or all nodes. */
    public PairService(Network network, Question question, SideTable table, Context context) {
        this.network = network;
        this.context = context;
        List<Node> nodes = terminals(question);
        isSymmetric = new Ends(network, nodes).areTwoWay();
        List<Pair> pairs = table.name().equals(ALL) ? Pair.among(nodes, isSymmetric) : Pair.listedIn(table, network);
        List<Pair> paths = pairs.stream().filter(pair -> pair.demand() == null).toList();
        if (!paths.isEmpty()) {
            addPaths(paths);
        }
        for (Pair pair : pairs) {
            if (pair.demand() != null) {
                addFlow(
                        pair,
                        new Question.Flow(
                                List.of(pair.from().id()), List.of(pair.to().id()), pair.demand()));
            }
        }
    }

    @Override
    public Estimate watched(Tallies tallies) {
        double level = context.goal().confidence();
        Watch watch = new Watch(context.goal(), Estimate.exactly(0, level));
        figures(tallies).stream()
                .sorted(Comparator.comparing(PairFigures::missesTarget)
                        .thenComparingDouble(pair -> pair.unreliability().value())
                        .reversed())
                .limit(WORST)
                .forEach(pair -> watch.add(pair.downtime().probability().estimate(level)));
        cutOffs.forEach(routes -> routes.watch(watch, tallies));
        flows.forEach(flow -> watch.add(flow.unreliability(tallies)));
        return watch.furthest();
    }

    @Override
    public Findings conclude(Tallies tallies) {
        return new PairReport(figures(tallies), isSymmetric, context.goal().confidence())
                .findings(List.copyOf(lacks), surveys().warnings(tallies));
    }

    @Override
    public List<String> notes() {
        return cutOffs.size() == 1 ? cutOffs.get(0).notes("pairs") : List.of();
    }

    private List<PairFigures> figures(Tallies tallies) {
        return entries.stream()
                .map(entry -> new PairFigures(
                        entry.pair(),
                        entry.hasRates(),
                        entry.downtime().apply(tallies),
                        context.goal().confidence()))
                .toList();
    }

    private List<Node> terminals(Question question) {
        if (question instanceof Question.Flow || question instanceof Question.Reach) {
            throw new InputException("--pairs names its own ends, and a file of pairs its own demands."
                    + " Leave out --source, --sink and --demand.");
        }
        List<Node> nodes = question instanceof Question.Terminals named
                ? named.terminals().stream().map(network::node).distinct().toList()
                : network.nodes();
        if (nodes.size() < 2) {
            throw new InputException("There is nothing to connect. A pair needs two different nodes.");
        }
        return nodes;
    }

    private void addPaths(List<Pair> pairs) {
        if (isSymmetric) {
            Routes routes = Ends.of(network, pairs).routes(pairs);
            if (routes.areTwoWay()) {
                addRoutes(pairs, routes);
                return;
            }
        }
        Map<String, List<Pair>> byStart = pairs.stream()
                .collect(Collectors.groupingBy(pair -> pair.from().id(), LinkedHashMap::new, Collectors.toList()));
        byStart.values()
                .forEach(group -> addRoutes(group, Ends.of(network, group).routes(group)));
    }

    private void addRoutes(List<Pair> pairs, Routes routes) {
        ComponentRates rates = ratesOf(routes.problem());
        CutOffs found = new CutOffs(routes, List.of(), rates, surveys(), context);
        cutOffs.add(found);
        for (int i = 0; i < pairs.size(); i++) {
            int route = i;
            entries.add(new Entry(pairs.get(i), rates.areKnown(), tallies -> found.of(route, tallies)));
        }
    }

    private void addFlow(Pair pair, Question question) {
        Problem problem = Problem.of(network, question);
        ComponentRates rates = ratesOf(problem);
        SystemDowntime flow = new SystemDowntime(problem, rates, false, context);
        flow.join(surveys());
        flows.add(flow);
        entries.add(new Entry(pair, rates.areKnown(), flow::downtime));
    }

    private ComponentRates ratesOf(Problem problem) {
        ComponentRates rates = new ComponentRates(network, problem);
        rates.lack().ifPresent(lacks::add);
        return rates;
    }
}
