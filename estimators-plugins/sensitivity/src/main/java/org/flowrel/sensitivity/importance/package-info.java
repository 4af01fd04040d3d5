/** What each component contributes to the unreliability. */
@NullMarked
package org.flowrel.sensitivity.importance;

import org.jspecify.annotations.NullMarked;
