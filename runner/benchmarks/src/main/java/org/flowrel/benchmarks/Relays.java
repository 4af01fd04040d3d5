package org.flowrel.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.result.Bounds;

/**
 * A message crosses ranks of radio relays. Each relay is often asleep, and hears each of the rank before it over a poor one-way link.
 * Two overlapping patches of interference in each rank deafen some of its relays. The network fails when the message thins out
 * over several ranks, so the risk is spread over a vast number of large cuts of relays, links and patches.
 *
 * <p>All links into one relay have one law. So the number of a rank's relays that get the message is a Markov chain.
 */
final class Relays {
    private static final int PATCHES = 2;
    /** Of the links from the source and to the sink. */
    private static final double CABLE_FAILURE = 0.02;

    private static final int STEPS = 1000;
    private static final double GREATEST_POWER = 4;

    /** {@code patches} has a bit for each that covers the relay. */
    private record Relay(double asleep, double linkFailure, int patches) {}

    private record Rank(List<Relay> relays, double patchFailure) {
        /** A greater power makes everything more reliable. */
        Rank raisedTo(double power) {
            return new Rank(
                    relays.stream()
                            .map(relay -> new Relay(
                                    Math.pow(relay.asleep(), power),
                                    Math.pow(relay.linkFailure(), power),
                                    relay.patches()))
                            .toList(),
                    Math.pow(patchFailure, power));
        }

        CapacityLaw reached(int senders, int patchesDown) {
            return relays.stream()
                    .filter(relay -> (relay.patches() & patchesDown) == 0)
                    .map(relay -> CapacityLaw.twoState(
                            1, Outcomes.either(relay.asleep(), Math.pow(relay.linkFailure(), senders))))
                    .reduce(CapacityLaw.NOTHING, CapacityLaw::plus);
        }
    }

    private Relays() {}

    static Case draw(long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        return draw(random, random.nextInt(5, 9), 14, Math.pow(10, -random.nextDouble(6, 12)));
    }

    /** A small one that fails often enough for crude sampling. */
    static Case drawUnreliable(long seed) {
        return draw(new SplittableRandom(seed), 3, 4, 0.1);
    }

    private static Case draw(SplittableRandom random, int count, int leastWidth, double aim) {
        double poorest = random.nextDouble(0.4, 0.8);
        List<Rank> ranks = new ArrayList<>();
        for (int rank = 0; rank < count; rank++) {
            List<Relay> relays = new ArrayList<>();
            for (int left = leastWidth + random.nextInt(5); left > 0; left--) {
                relays.add(new Relay(
                        random.nextDouble(0.05, 0.25),
                        rank == 0 ? CABLE_FAILURE : poorest * random.nextDouble(0.8, 1),
                        (random.nextInt(5) == 0 ? 1 : 0) + (random.nextInt(5) == 0 ? 2 : 0)));
            }
            ranks.add(new Rank(relays, random.nextDouble(0.001, 0.01)));
        }
        ranks.add(new Rank(List.of(new Relay(0, CABLE_FAILURE, 0)), 0));
        int step = Bisection.largest(STEPS, tried -> unreliability(raised(ranks, tried)) >= aim);
        List<Rank> sized = raised(ranks, step + 1);
        double truth = unreliability(sized);
        return new Case(
                count + " ranks", network(sized), Question.reach("source", id(count, 0)), new Bounds(truth, truth));
    }

    private static List<Rank> raised(List<Rank> ranks, int step) {
        return ranks.stream()
                .map(rank -> rank.raisedTo(GREATEST_POWER * step / STEPS))
                .toList();
    }

    private static double unreliability(List<Rank> ranks) {
        CapacityLaw senders = CapacityLaw.certainly(1);
        for (Rank rank : ranks) {
            double[] patches = {rank.patchFailure(), rank.patchFailure()};
            double[] next = new double[rank.relays().size() + 1];
            for (int count = 0; count <= senders.highest(); count++) {
                for (int down = 0; down < 1 << PATCHES; down++) {
                    CapacityLaw reached = rank.reached(count, down);
                    for (int number = 0; number <= reached.highest(); number++) {
                        next[number] += senders.at(count) * Outcomes.probability(patches, down) * reached.at(number);
                    }
                }
            }
            senders = new CapacityLaw(next);
        }
        return senders.at(0);
    }

    private static Network network(List<Rank> ranks) {
        Network.Builder network = Network.builder();
        List<String> senders = List.of("source");
        for (int number = 0; number < ranks.size(); number++) {
            Rank rank = ranks.get(number);
            String patch = "rank" + number + "-patch";
            IntStream.range(0, PATCHES).forEach(i -> network.group(new Group(patch + i, rank.patchFailure())));
            List<String> ids = new ArrayList<>();
            for (Relay relay : rank.relays()) {
                String id = id(number, ids.size());
                ids.add(id);
                network.node(Node.of(id).withFailureProbability(relay.asleep()));
                List<String> groups = IntStream.range(0, PATCHES)
                        .filter(i -> Outcomes.happens(i, relay.patches()))
                        .mapToObj(i -> patch + i)
                        .toList();
                senders.forEach(sender -> network.link(Link.between(sender + ">" + id, sender, id)
                        .withDirected(true)
                        .withFailureProbability(relay.linkFailure())
                        .withGroups(groups)));
            }
            senders = ids;
        }
        return network.build();
    }

    private static String id(int rank, int place) {
        return "rank" + rank + "-" + place;
    }
}
