/** A network and a question compiled for the algorithms: numbered nodes, arcs and independent random components. */
@NullMarked
package org.flowrel.api.problem;

import org.jspecify.annotations.NullMarked;
