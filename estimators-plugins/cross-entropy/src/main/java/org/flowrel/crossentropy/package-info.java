/** Importance sampling with probabilities tilted by cross-entropy. */
@NullMarked
package org.flowrel.crossentropy;

import org.jspecify.annotations.NullMarked;
