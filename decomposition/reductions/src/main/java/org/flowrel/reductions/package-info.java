/** Reductions that shrink a network and keep its unreliability. */
@NullMarked
package org.flowrel.reductions;

import org.jspecify.annotations.NullMarked;
