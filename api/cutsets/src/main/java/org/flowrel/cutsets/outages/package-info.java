/** The minimal sets of components whose loss alone is a failure. */
@NullMarked
package org.flowrel.cutsets.outages;

import org.jspecify.annotations.NullMarked;
