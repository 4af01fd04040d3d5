/** The interfaces that plugins implement, and what the engine hands them. */
@NullMarked
package org.flowrel.api.spi;

import org.jspecify.annotations.NullMarked;
