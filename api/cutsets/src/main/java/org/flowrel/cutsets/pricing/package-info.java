/** How likely a weighted sum of capacities is to be too small, under any laws, with shared risks. */
@NullMarked
package org.flowrel.cutsets.pricing;

import org.jspecify.annotations.NullMarked;
