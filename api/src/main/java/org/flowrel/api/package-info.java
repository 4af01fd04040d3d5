/** What every part of flowrel shares: the error that a user can mend. */
@NullMarked
package org.flowrel.api;

import org.jspecify.annotations.NullMarked;
