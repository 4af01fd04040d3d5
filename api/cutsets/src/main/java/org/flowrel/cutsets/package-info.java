/** The cuts of a problem, on a graph without what makes no difference to them. */
@NullMarked
package org.flowrel.cutsets;

import org.jspecify.annotations.NullMarked;
