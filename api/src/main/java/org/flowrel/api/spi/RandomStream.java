package org.flowrel.api.spi;

import java.util.random.RandomGenerator;

/**
 * A stream of random numbers for one thread: xoshiro256++ (Blackman and Vigna, 2021), seeded through SplitMix64. The
 * methods declared here give the same numbers on every Java release.
 */
public final class RandomStream implements RandomGenerator {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private long s0;
    private long s1;
    private long s2;
    private long s3;

    private RandomStream(long seed, long index) {
        // The first two words determine the seed and the index, so no two streams start alike.
        s0 = mix(seed + GOLDEN_GAMMA);
        s1 = mix(s0 + (index + 1) * GOLDEN_GAMMA);
        s2 = mix(s1 + GOLDEN_GAMMA);
        s3 = mix(s2 + GOLDEN_GAMMA);
    }

    /** The stream with this index among those of a seed. Blocks take the indices from 0, and pilot runs those below. */
    public static RandomStream of(long seed, long index) {
        return new RandomStream(seed, index);
    }

    @Override
    public long nextLong() {
        long result = Long.rotateLeft(s0 + s3, 23) + s0;
        long shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = Long.rotateLeft(s3, 45);
        return result;
    }

    /** Uniform on [0, 1), in steps of 2^-53. */
    @Override
    public double nextDouble() {
        return (double) (nextLong() >>> 11) * 0x1p-53;
    }

    /** Uniform from 0 to {@code bound - 1}, with a relative bias below 2^-32. */
    @Override
    public int nextInt(int bound) {
        return (int) Math.multiplyHigh(nextLong() >>> 1, 2L * bound);
    }

    /** Exponential with mean 1. */
    @Override
    public double nextExponential() {
        return Ziggurat.exponential(this);
    }

    private static long mix(long word) {
        long z = (word ^ (word >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
