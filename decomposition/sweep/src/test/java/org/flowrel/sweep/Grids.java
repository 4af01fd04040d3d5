package org.flowrel.sweep;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Group;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;

/** Grids, whose frontiers are wide enough to fill several words of a state. */
final class Grids {
    private Grids() {}

    /** Nodes from r0c0 on, each linked to the next in its row and in its column. */
    static Network.Builder plain(int rows, int columns, UnaryOperator<Link> dress) {
        return grid(rows, columns, false, dress);
    }

    /** A grid whose first column is the one node s, and whose last is t. */
    static Network.Builder crossing(int rows, int columns, UnaryOperator<Link> dress) {
        return grid(rows, columns, true, dress);
    }

    /** A grid on which only ten things can fail, so that it can be enumerated, with any feature and question. */
    static Problem random(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int rows = 3 + random.nextInt(2);
        int columns = 3 + random.nextInt(2);
        int oneWayInFour = random.nextInt(3);
        int scale = random.nextBoolean() ? 1 : (int) Math.pow(10, random.nextInt(9));
        int[] risks = {7};
        Network.Builder network = plain(rows, columns, link -> {
            boolean fails = random.nextInt(3) == 0 && risks[0]-- > 0;
            return link.withDirected(random.nextInt(4) < oneWayInFour)
                    .withInService(random.nextInt(8) > 0)
                    .withCapacity(Capacity.of(BigDecimal.valueOf(1L + random.nextInt(3 * scale))))
                    .withFailureProbability(fails ? Math.pow(0.2, 1 + random.nextInt(4)) : 0)
                    .withGroups(random.nextInt(4) == 0 ? List.of("duct" + random.nextInt(2)) : List.of());
        });
        network.group(new Group("duct0", 0.1)).group(new Group("duct1", 0.02));
        network.node(Node.of("x").withFailureProbability(random.nextInt(2) * 0.05));
        String last = name(rows - 1, columns - 1);
        for (String neighbour : List.of("r0c1", "r2c0", last)) {
            network.link(Link.between("x" + neighbour, "x", neighbour)
                    .withCapacity(Capacity.of(BigDecimal.valueOf(scale)))
                    .withFailureProbability(0.0));
        }
        Question question = switch (random.nextInt(5)) {
            case 0 -> Question.terminals("r0c0", last);
            case 1 -> Question.terminals("r0c0", "r0c2", "r2c1");
            case 2 -> Question.allTerminals();
            default -> Question.flow("r1c1", last, 1 + random.nextInt(3 * scale));
        };
        return Problem.of(network.build(), question);
    }

    private static Network.Builder grid(int rows, int columns, boolean crossing, UnaryOperator<Link> dress) {
        Network.Builder network = Network.builder();
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                String from = crossing && column == 0 ? "s" : name(row, column);
                if (column + 1 < columns) {
                    String to = crossing && column + 2 == columns ? "t" : name(row, column + 1);
                    network.link(dress.apply(Link.between(name(row, column) + "-", from, to)));
                }
                if (row + 1 < rows && !(crossing && (column == 0 || column + 1 == columns))) {
                    network.link(dress.apply(Link.between(name(row, column) + "|", from, name(row + 1, column))));
                }
            }
        }
        return network;
    }

    private static String name(int row, int column) {
        return "r" + row + "c" + column;
    }
}
