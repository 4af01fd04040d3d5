/** Intervals, and figures rounded to them. */
@NullMarked
package org.flowrel.support.statistics;

import org.jspecify.annotations.NullMarked;
