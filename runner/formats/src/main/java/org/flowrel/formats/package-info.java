/**
 * Readers and writers of network files. {@link org.flowrel.formats.NetworkFiles} is the way in: it picks the reader,
 * joins the side tables and applies the settings.
 */
@NullMarked
package org.flowrel.formats;

import org.jspecify.annotations.NullMarked;
