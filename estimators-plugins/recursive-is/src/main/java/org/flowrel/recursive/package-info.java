/** The recursive importance sampling of Bulteau and El Khadiri. */
@NullMarked
package org.flowrel.recursive;

import org.jspecify.annotations.NullMarked;
