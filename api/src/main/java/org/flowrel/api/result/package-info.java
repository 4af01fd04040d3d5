/** Figures, and how sure they are. */
@NullMarked
package org.flowrel.api.result;

import org.jspecify.annotations.NullMarked;
