/**
 * Runs blocks on Apache Spark. On the driver, a {@code Dispatch} deals out ranges of blocks to a {@code Cluster} and
 * merges what comes back. On each executor, a {@code Replica} repeats the preparation from a {@code Shipment}, and runs
 * the ranges.
 */
@NullMarked
package org.flowrel.spark;

import org.jspecify.annotations.NullMarked;
