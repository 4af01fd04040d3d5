/** Maximum flow by blocking flows. */
@NullMarked
package org.flowrel.dinic;

import org.jspecify.annotations.NullMarked;
