/** Estimators for rare failures that work on the creation process: splitting and permutation Monte Carlo. */
@NullMarked
package org.flowrel.splitting;

import org.jspecify.annotations.NullMarked;
