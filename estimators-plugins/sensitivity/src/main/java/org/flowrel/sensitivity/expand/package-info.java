/** The unreliability at every capacity of one link. */
@NullMarked
package org.flowrel.sensitivity.expand;

import org.jspecify.annotations.NullMarked;
