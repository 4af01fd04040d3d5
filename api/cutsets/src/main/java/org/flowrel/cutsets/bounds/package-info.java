/** Cuts that share no component, and the certain lower bound that they give. */
@NullMarked
package org.flowrel.cutsets.bounds;

import org.jspecify.annotations.NullMarked;
