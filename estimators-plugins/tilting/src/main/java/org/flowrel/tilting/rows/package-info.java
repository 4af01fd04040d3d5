/** Cuts that all the rows of a table of scenarios share, each priced in every row, and the law that draws from them. */
@NullMarked
package org.flowrel.tilting.rows;

import org.jspecify.annotations.NullMarked;
