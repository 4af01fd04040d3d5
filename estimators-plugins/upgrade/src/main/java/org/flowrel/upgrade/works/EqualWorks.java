package org.flowrel.upgrade.works;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;

/** Works for a user who has no list: the same one for each link in service, under the link's id and at a cost of 1. */
public final class EqualWorks {
    private EqualWorks() {}

    /** Each link that can fail, at its highest state for good. Its shared risks stay. */
    public static List<CandidateWork> hardenings(Network network) {
        Descriptions descriptions = new Descriptions(network);
        List<CandidateWork> works = new ArrayList<>();
        for (Link link : inUse(network)) {
            Link hardened = link.capacity() instanceof Capacity.States states
                    ? link.withCapacity(Capacity.of(
                            states.levels().get(states.levels().size() - 1).amount()))
                    : link;
            if (CandidateRows.hasFailureData(link) && !Double.valueOf(0).equals(link.failureProbability())) {
                hardened = hardened.withFailureProbability(0.0);
                works.add(work(link, "link " + link.id(), hardened, descriptions.changed(link, hardened)));
            }
        }
        return works;
    }

    /** A like link beside each, which fails independently but for their shared risks. */
    public static List<CandidateWork> twins(Network network) {
        Descriptions descriptions = new Descriptions(network);
        NewIds ids = NewIds.forLinks(network);
        return inUse(network).stream()
                .map(link -> work(link, "", link.withId(ids.copyOf(link.id())), descriptions.duplicated(link)))
                .toList();
    }

    private static CandidateWork work(Link link, String subject, Link result, String description) {
        return new CandidateWork(
                link.id(),
                BigDecimal.ONE,
                subject,
                List.of(result),
                List.of(),
                List.of(),
                description,
                "Link " + link.id());
    }

    private static List<Link> inUse(Network network) {
        return network.links().stream()
                .filter(link -> link.inService() && !link.from().equals(link.to()))
                .toList();
    }
}
