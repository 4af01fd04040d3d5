package org.flowrel.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
    private static final long MILLISECOND = 1_000_000;

    @Test
    void tasksGrowFromOneBlockToHalfASecond() {
        assertThat(new Pace().blocksPerTask(4, Long.MAX_VALUE)).isEqualTo(1);
        assertThat(settled(4, MILLISECOND, 60).blocksPerTask(4, Long.MAX_VALUE)).isEqualTo(500);
    }

    @Test
    void aLargeClusterGetsLongerTasks() {
        assertThat(settled(1000, 4 * MILLISECOND, 60).blocksPerTask(1000, Long.MAX_VALUE))
                .isEqualTo(500);
    }

    @Test
    void slowBlocksAndLargeTalliesMakeSmallTasks() {
        assertThat(settled(4, 2000 * MILLISECOND, 60).blocksPerTask(4, Long.MAX_VALUE))
                .isEqualTo(1);
        assertThat(settled(4, MILLISECOND, 1 << 20).blocksPerTask(4, Long.MAX_VALUE))
                .isEqualTo(8);
    }

    @Test
    void theLastBlocksAreSharedOut() {
        assertThat(settled(4, MILLISECOND, 60).blocksPerTask(4, 41)).isEqualTo(11);
    }

    private static Pace settled(int slots, long nanosPerBlock, long bytesPerBlock) {
        Pace pace = new Pace();
        for (int job = 0; job < 6; job++) {
            long blocks = pace.blocksPerTask(slots, Long.MAX_VALUE);
            pace.observe(blocks, blocks * nanosPerBlock, blocks * bytesPerBlock);
        }
        return pace;
    }
}
