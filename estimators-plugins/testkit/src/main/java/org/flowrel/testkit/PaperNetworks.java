package org.flowrel.testkit;

import org.flowrel.api.model.Network;

/** The two networks of the papers. Link ids are the papers' arc numbers. */
public final class PaperNetworks {
    private static final int[][] FISHMAN = {
        {1, 2, 12},
        {1, 3, 35},
        {1, 4, 24},
        {2, 1, 48},
        {2, 5, 50},
        {2, 6, 10},
        {3, 1, 45},
        {3, 2, 30},
        {3, 7, 24},
        {3, 8, 10},
        {4, 3, 12},
        {4, 9, 45},
        {5, 7, 18},
        {5, 10, 25},
        {6, 3, 12},
        {6, 5, 36},
        {6, 7, 50},
        {7, 6, 40},
        {7, 8, 15},
        {7, 10, 20},
        {8, 4, 45},
        {8, 7, 35},
        {8, 9, 25},
        {9, 7, 24},
        {9, 10, 30}
    };
    private static final int[][] DODECAHEDRON = {
        {1, 2}, {1, 3}, {1, 4}, {2, 5}, {2, 6}, {3, 7}, {3, 8}, {4, 9}, {4, 10}, {5, 10}, {5, 11}, {6, 12}, {6, 7},
        {7, 13}, {8, 14}, {8, 9}, {9, 15}, {10, 16}, {11, 17}, {11, 12}, {12, 18}, {13, 18}, {13, 14}, {14, 19},
        {15, 19}, {15, 16}, {16, 17}, {17, 20}, {18, 20}, {19, 20}
    };

    private PaperNetworks() {}

    /**
     * 25 directed arcs from node "1" to node "10". They come from a public transcription of the papers' figure, with the
     * capacity of arc 1 inferred as 12; that gives the published maximum flow, 71, and the published exact values.
     */
    public static Network fishman(double failureProbability) {
        Network.Builder network = Network.builder();
        for (int[] arc : FISHMAN) {
            network.arc(Integer.toString(arc[0]), Integer.toString(arc[1]), arc[2], failureProbability);
        }
        return network.build();
    }

    /** 30 undirected links of capacity 1, in which nodes "1" and "20" lie opposite each other. */
    public static Network dodecahedron(double failureProbability) {
        Network.Builder network = Network.builder();
        for (int[] link : DODECAHEDRON) {
            network.link(Integer.toString(link[0]), Integer.toString(link[1]), 1, failureProbability);
        }
        return network.build();
    }
}
