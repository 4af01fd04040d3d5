/** How a plugin reads a file format into a network. */
@NullMarked
package org.flowrel.api.io;

import org.jspecify.annotations.NullMarked;
