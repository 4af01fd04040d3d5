package org.flowrel.splitting;

import java.math.BigDecimal;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.testkit.PaperNetworks;

/** Networks whose unreliability is known from the count of their smallest cuts, or from the papers. */
final class KnownNetworks {
    private KnownNetworks() {}

    /** A square torus of unit links, with nodes numbered row by row. Its smallest cuts are the four links of a node. */
    static Network torus(int side, double failure) {
        Network.Builder network = Network.builder();
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                String node = "" + (row * side + column);
                network.link(node, "" + (row * side + (column + 1) % side), 1, failure);
                network.link(node, "" + (((row + 1) % side) * side + column), 1, failure);
            }
        }
        return network.build();
    }

    static Problem dodecahedron(double failure) {
        return Problem.of(PaperNetworks.dodecahedron(failure), Question.reach("1", "20"));
    }

    /** A network of Cancela, Murray and Rubino: each working link is uniform between 100 and 200. */
    static Problem uniform(Network network, String sink, double demand) {
        Capacity uniform = new Capacity.Uniform(BigDecimal.valueOf(100), BigDecimal.valueOf(200));
        return Problem.of(network.mapLinks(link -> link.withCapacity(uniform)), Question.flow("1", sink, demand));
    }
}
