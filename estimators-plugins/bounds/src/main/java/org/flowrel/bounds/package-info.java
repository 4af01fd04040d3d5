/** Sampling between bounds on connectivity, and planning how many samples that takes (Fishman, 1984). */
@NullMarked
package org.flowrel.bounds;

import org.jspecify.annotations.NullMarked;
