/**
 * Finds the plugins, wires them, and runs their blocks until a stopping rule is met. {@link org.flowrel.engine.Flowrel}
 * is the entry point.
 */
@NullMarked
package org.flowrel.engine;

import org.jspecify.annotations.NullMarked;
