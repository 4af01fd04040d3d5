package org.flowrel.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.flowrel.api.InputException;
import org.flowrel.api.problem.Component;
import org.flowrel.api.problem.Component.Kind;
import org.flowrel.api.problem.Problem;

/**
 * Reads the paths and cuts that the user gives, such as {@code 1,4,11;3,9,18}, and checks that they are what they are
 * said to be: a wrong one would give bounds that are called certain, and are false.
 */
final class GivenSets {
    private final Connectivity network;
    private final Problem problem;
    private final Router router;
    private final Map<String, Integer> componentsByName = new LinkedHashMap<>();

    GivenSets(Connectivity network) {
        this.network = network;
        this.problem = network.problem();
        router = new Router(network);
        for (int i = 0; i < problem.componentCount(); i++) {
            Component component = problem.component(i);
            switch (component.kind()) {
                case LINK -> componentsByName.put(component.id(), i);
                case NODE, GROUP, SUPPLY ->
                    componentsByName.putIfAbsent(
                            component.kind().name().toLowerCase(Locale.ROOT) + ":" + component.id(), i);
                case DEMAND, INTERNAL -> {}
            }
        }
    }

    /** The paths, each with the nodes and groups added that its links depend on. */
    List<int[]> paths(String text) {
        List<int[]> paths = new ArrayList<>();
        for (String names : text.split(";", -1)) {
            BitSet path = read("Path", names);
            int[] needed = router.tree(component -> isLink(component) && !path.get(component)
                            ? Double.POSITIVE_INFINITY
                            : network.risk(component))
                    .orElseThrow(() -> new InputException("The path '" + names.strip()
                            + "' does not lead from the source to " + goal() + ". List all its links."));
            Arrays.stream(needed).forEach(path::set);
            paths.add(path.stream().filter(network::isRandom).toArray());
        }
        return paths;
    }

    /** The cuts, but for those with a member that never fails. */
    List<int[]> cuts(String text) {
        List<int[]> cuts = new ArrayList<>();
        for (String names : text.split(";", -1)) {
            BitSet cut = read("Cut", names);
            Optional<int[]> wayRound =
                    router.tree(component -> cut.get(component) ? Double.POSITIVE_INFINITY : network.risk(component));
            if (wayRound.isPresent()) {
                throw new InputException("The cut '" + names.strip() + "' leaves a way from the source to " + goal()
                        + ". List all its links.");
            }
            if (cut.stream().allMatch(component -> network.failure(component) > 0)) {
                cuts.add(cut.stream().filter(network::isRandom).toArray());
            }
        }
        return cuts;
    }

    private BitSet read(String what, String names) {
        BitSet set = new BitSet();
        for (String name : names.split(",", -1)) {
            Integer component = componentsByName.get(name.strip());
            if (component == null) {
                throw InputException.unknown("link", name.strip(), componentsByName.keySet())
                        .at(what + " '" + names.strip() + "'");
            }
            set.set(component);
        }
        return set;
    }

    private boolean isLink(int component) {
        return problem.component(component).kind() == Kind.LINK;
    }

    private String goal() {
        return network.targets().length == 1 ? "the sink" : "all the terminals";
    }
}
