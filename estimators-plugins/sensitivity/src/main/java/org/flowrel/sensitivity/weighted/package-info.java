/** Weighted samples of rare failures, and the intervals that they support. Shared by the analyses, and no API. */
@NullMarked
package org.flowrel.sensitivity.weighted;

import org.jspecify.annotations.NullMarked;
