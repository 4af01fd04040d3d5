/** Measurements of speed, memory and the coverage of intervals. Nothing here is part of the product. */
@NullMarked
package org.flowrel.benchmarks;

import org.jspecify.annotations.NullMarked;
