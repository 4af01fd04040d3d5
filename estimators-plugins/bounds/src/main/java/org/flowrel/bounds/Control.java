package org.flowrel.bounds;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The paths and cuts of the KTI bounds, each as its components that may fail. The network works if all of some path
 * work (the paper's φ1), and fails if all of some cut fail (φ2). For several targets, a path is a tree.
 */
record Control(List<int[]> paths, List<int[]> cuts) {

    /** The paper's Ω: the components of the cuts, cut by cut, and then the others of the paths. */
    int[] components() {
        return members(Stream.concat(cuts.stream(), paths.stream())).distinct().toArray();
    }

    /** Whether no two paths share a component, nor any two cuts. */
    boolean isDisjoint() {
        return Stream.of(paths, cuts)
                .allMatch(sets -> members(sets.stream()).distinct().count()
                        == members(sets.stream()).count());
    }

    private static IntStream members(Stream<int[]> sets) {
        return sets.flatMapToInt(Arrays::stream);
    }
}
