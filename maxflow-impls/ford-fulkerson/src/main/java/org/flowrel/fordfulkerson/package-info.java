/** Maximum flow by shortest augmenting paths. */
@NullMarked
package org.flowrel.fordfulkerson;

import org.jspecify.annotations.NullMarked;
