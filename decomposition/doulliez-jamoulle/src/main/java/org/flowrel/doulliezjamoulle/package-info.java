/** The state-space decomposition of Doulliez and Jamoulle. */
@NullMarked
package org.flowrel.doulliezjamoulle;

import org.jspecify.annotations.NullMarked;
