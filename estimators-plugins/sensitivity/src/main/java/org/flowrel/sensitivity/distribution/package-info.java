/** The distribution of the maximum flow. */
@NullMarked
package org.flowrel.sensitivity.distribution;

import org.jspecify.annotations.NullMarked;
