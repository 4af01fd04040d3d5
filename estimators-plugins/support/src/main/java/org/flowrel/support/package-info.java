/** What plugins share. */
@NullMarked
package org.flowrel.support;

import org.jspecify.annotations.NullMarked;
