package org.flowrel.report;

import java.util.List;
import org.flowrel.api.model.Network;

final class Networks {
    private Networks() {}

    /** Its nodes are named "row,column". */
    static Network grid(int rows, int columns) {
        Network.Builder grid = Network.builder();
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                if (row > 0) {
                    grid.link((row - 1) + "," + column, row + "," + column, 1, 0.1);
                }
                if (column > 0) {
                    grid.link(row + "," + (column - 1), row + "," + column, 1, 0.1);
                }
            }
        }
        return grid.build();
    }

    static NetworkMap plain(Network network) {
        return new NetworkMap(network, List.of(), List.of(), List.of(), List.of(), "");
    }
}
