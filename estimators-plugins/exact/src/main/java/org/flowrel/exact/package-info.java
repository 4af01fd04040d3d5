/** Answers without sampling: exact, or between certain bounds. */
@NullMarked
package org.flowrel.exact;

import org.jspecify.annotations.NullMarked;
