/** How likely a cut is to be the bottleneck. */
@NullMarked
package org.flowrel.sensitivity.criticality;

import org.jspecify.annotations.NullMarked;
