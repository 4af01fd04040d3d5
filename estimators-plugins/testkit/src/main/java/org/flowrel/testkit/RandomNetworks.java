package org.flowrel.testkit;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.model.Supply;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.RandomStream;

/**
 * Seeded networks that are small enough to enumerate, with every discrete feature of the model: mixed directions,
 * parallel links, loops, decimals, several states, failing nodes, shared risks, supplies, and every kind of question.
 */
public final class RandomNetworks {
    private static final long MOST_STATES = 1024;
    private static final double[] PROBABILITIES = {0.02, 0.1, 0.1, 0.25, 0.4};
    private static final String[] AMOUNTS = {"0.7", "1", "1", "1.3", "2", "2", "3"};

    private final RandomStream random;
    /** Half the networks have nothing but two-state links, since many methods need that. */
    private final boolean plain;

    private final int nodes;
    private long states = 1;

    private RandomNetworks(long seed, int attempt) {
        random = RandomStream.of(seed, attempt);
        plain = random.nextInt(2) == 0;
        nodes = 3 + random.nextInt(4);
    }

    /** A network, and a question about it. */
    public record Case(Network network, Question question) {
        public Problem problem() {
            return Problem.of(network, question);
        }
    }

    /** The case for a seed. Few are certain to fail. */
    public static Case draw(long seed) {
        for (int attempt = 0; ; attempt++) {
            RandomNetworks drawing = new RandomNetworks(seed, attempt);
            Case drawn = drawing.draw();
            Problem problem = drawn.problem();
            if (Enumeration.maxFlow(problem, Enumeration.highest(problem)) >= problem.demand() || drawing.oneIn(30)) {
                return drawn;
            }
        }
    }

    private Case draw() {
        Network.Builder network = Network.builder();
        Question question = question();
        boolean adequacy = question instanceof Question.Adequacy;
        for (int node = 0; node < nodes; node++) {
            network.node(node(node, adequacy && (node == nodes - 1 || oneIn(3))));
            if (adequacy && (node == 0 || oneIn(3))) {
                network.supply(new Supply("g" + node, "n" + node, capacity(), failure(2)));
            }
        }
        boolean grouped = !plain && oneIn(2);
        if (grouped) {
            network.group(new Group("duct", failure(1))).group(new Group("bridge", failure(2)));
        }
        int directedInFour = random.nextInt(3) * 2;
        for (int i = 0, links = nodes + 1 + random.nextInt(6); i < links; i++) {
            network.link(link(i, grouped).withDirected(random.nextInt(4) < directedInFour));
        }
        return new Case(network.build(), question);
    }

    private Question question() {
        List<String> sources = !plain && nodes > 3 && oneIn(4) ? List.of("n0", "n1") : List.of("n0");
        String last = "n" + (nodes - 1);
        List<String> sinks = !plain && nodes > 3 && oneIn(4) ? List.of(last, "n2") : List.of(last);
        return switch (random.nextInt(8)) {
            case 0, 1 -> new Question.Reach(sources, sinks);
            case 2 -> Question.terminals("n0", "n1", last);
            case 3 -> Question.allTerminals();
            case 4 -> new Question.Adequacy(new BigDecimal(oneIn(2) ? "1" : "0.5"));
            default -> new Question.Flow(sources, sinks, oneIn(2) ? amount() : amount().add(amount()));
        };
    }

    private Node node(int number, boolean demands) {
        Node node = Node.of("n" + number).withDemand(demands ? amount() : BigDecimal.ZERO);
        if (plain) {
            return node;
        }
        return node.withTransit(!oneIn(10))
                .withThroughput(oneIn(6) ? capacity() : Capacity.UNLIMITED)
                .withFailureProbability(failure(5));
    }

    /** The first links make a tree, so that most networks can work. */
    private Link link(int number, boolean grouped) {
        boolean ofTree = number < nodes - 1;
        int from = random.nextInt(ofTree ? number + 1 : nodes);
        int to = ofTree ? number + 1 : (from + (oneIn(20) ? 0 : 1 + random.nextInt(nodes - 1))) % nodes;
        Link link = Link.between("e" + number, "n" + from, "n" + to)
                .withInService(!oneIn(25))
                .withGroups(Stream.of("duct", "bridge")
                        .filter(group -> grouped && oneIn(4))
                        .toList());
        if (!plain && oneIn(4) && fits(3)) {
            BigDecimal lowest = oneIn(3) ? new BigDecimal("0.5") : BigDecimal.ZERO;
            BigDecimal middle = amount();
            return link.withCapacity(new Capacity.States(List.of(
                    new Capacity.Level(lowest, 0.1),
                    new Capacity.Level(middle, 0.3),
                    new Capacity.Level(middle.add(amount()), 0.6))));
        }
        return link.withCapacity(capacity()).withFailureProbability(oneIn(12) ? 0 : failure(1));
    }

    private Capacity capacity() {
        return oneIn(10) ? Capacity.UNLIMITED : Capacity.of(amount());
    }

    private BigDecimal amount() {
        return new BigDecimal(AMOUNTS[random.nextInt(AMOUNTS.length)]);
    }

    private double failure(int oneIn) {
        return oneIn(oneIn) && fits(2) ? PROBABILITIES[random.nextInt(PROBABILITIES.length)] : 0;
    }

    private boolean fits(int moreStates) {
        boolean fits = states * moreStates <= MOST_STATES;
        states *= fits ? moreStates : 1;
        return fits;
    }

    private boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }
}
