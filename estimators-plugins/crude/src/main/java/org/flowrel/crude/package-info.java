/** Crude Monte Carlo, and the samplers that draw states. */
@NullMarked
package org.flowrel.crude;

import org.jspecify.annotations.NullMarked;
