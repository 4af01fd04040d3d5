/** Maximum flow by JGraphT, as an independent check on the other solvers. */
@NullMarked
package org.flowrel.jgrapht;

import org.jspecify.annotations.NullMarked;
