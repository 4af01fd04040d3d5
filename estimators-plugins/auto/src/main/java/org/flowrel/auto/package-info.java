/** Chooses among the installed estimators by trying them. */
@NullMarked
package org.flowrel.auto;

import org.jspecify.annotations.NullMarked;
