/** The checks that need no luck: they list the likely cuts, and bound the unreliability from above. */
@NullMarked
package org.flowrel.cutsets.census;

import org.jspecify.annotations.NullMarked;
