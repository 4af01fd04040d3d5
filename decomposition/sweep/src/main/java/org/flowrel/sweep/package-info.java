/** The frontier sweep: exact on narrow networks of any length, and certain bounds on wider ones. */
@NullMarked
package org.flowrel.sweep;

import org.jspecify.annotations.NullMarked;
