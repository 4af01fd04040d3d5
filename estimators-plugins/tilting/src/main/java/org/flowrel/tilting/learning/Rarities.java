package org.flowrel.tilting.learning;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Distribution;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.RandomStream;
import org.flowrel.cutsets.CutSpace;

/**
 * The random components, in classes by how likely each is to be at its worst. Lines that fail once in 1e10 and generators
 * that fail once in twenty would otherwise never be seen to fail together.
 */
final class Rarities {
    /** Classes are this many natural logarithms wide: a factor of about seven. */
    private static final double WIDTH = 2;

    /** Minus the logarithm of the probability of each component's worst states; infinite if it is not in play. */
    private final double[] rarities;

    private final int[][] classes;

    Rarities(CutSpace space) {
        Problem problem = space.problem();
        rarities = new double[problem.componentCount()];
        Map<Integer, IntStream.Builder> members = new TreeMap<>();
        for (int component = 0; component < rarities.length; component++) {
            Distribution law = problem.distribution(component);
            // The worst of a continuum is its lowest tenth, unless it can also fail outright.
            boolean isSmooth = law.isContinuous() && law.capacity(1) == law.lowest() + 1;
            boolean isInPlay = space.skeleton().isInPlay(component);
            rarities[component] = isInPlay ? -Math.log(isSmooth ? 0.1 : law.probability(0)) : Double.POSITIVE_INFINITY;
            if (isInPlay) {
                members.computeIfAbsent((int) (rarities[component] / WIDTH), key -> IntStream.builder())
                        .add(component);
            }
        }
        classes = members.values().stream().map(each -> each.build().toArray()).toArray(int[][]::new);
    }

    double of(int component) {
        return rarities[component];
    }

    int classCount() {
        return classes.length;
    }

    /** A class's components. The commonest class comes first. */
    int[] members(int index) {
        return classes[index];
    }

    /** No member of a class is rarer than this. */
    double limit(int index) {
        return (Math.floor(rarities[classes[index][0]] / WIDTH) + 1) * WIDTH;
    }

    /** A component of any class, with all the classes equally likely. */
    int anyComponent(RandomStream random) {
        int[] members = classes[random.nextInt(classes.length)];
        return members[random.nextInt(members.length)];
    }
}
