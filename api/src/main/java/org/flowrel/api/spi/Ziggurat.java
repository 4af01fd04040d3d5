package org.flowrel.api.spi;

/**
 * Exponential variates by the ziggurat of Marsaglia and Tsang (2000): the density is covered by layers of equal area,
 * and 98 draws in 100 fall where a layer lies wholly under it, at the cost of one multiplication.
 */
final class Ziggurat {
    private static final int LAYERS = 256;
    /** Where the tail begins, for so many layers. */
    private static final double TAIL = 7.697117470131050;

    /** The width of each layer, from the base upwards. The base is as wide as if it held the tail's area too. */
    private static final double[] WIDTH = new double[LAYERS + 1];
    /** The density at each width. */
    private static final double[] HEIGHT = new double[LAYERS + 1];

    static {
        WIDTH[0] = TAIL + 1;
        WIDTH[1] = TAIL;
        HEIGHT[1] = StrictMath.exp(-TAIL);
        double area = WIDTH[0] * HEIGHT[1];
        for (int layer = 2; layer < LAYERS; layer++) {
            HEIGHT[layer] = HEIGHT[layer - 1] + area / WIDTH[layer - 1];
            WIDTH[layer] = -StrictMath.log(HEIGHT[layer]);
        }
        HEIGHT[LAYERS] = 1;
    }

    private Ziggurat() {}

    static double exponential(RandomStream random) {
        long bits = random.nextLong();
        int layer = (int) bits & (LAYERS - 1);
        double x = (double) (bits >>> 11) * 0x1p-53 * WIDTH[layer];
        return x < WIDTH[layer + 1] ? x : atEdge(random, layer, x);
    }

    private static double atEdge(RandomStream random, int layer, double x) {
        if (layer == 0) {
            return TAIL - Math.log(1 - random.nextDouble());
        }
        double y = HEIGHT[layer] + random.nextDouble() * (HEIGHT[layer + 1] - HEIGHT[layer]);
        // A rejected point needs any fresh variate, and inversion gives one without a loop.
        return y < Math.exp(-x) ? x : -Math.log(1 - random.nextDouble());
    }
}
