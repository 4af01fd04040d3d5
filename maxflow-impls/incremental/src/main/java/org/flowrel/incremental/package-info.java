/** Maximum flow that is repaired, not found again, when capacities change. */
@NullMarked
package org.flowrel.incremental;

import org.jspecify.annotations.NullMarked;
