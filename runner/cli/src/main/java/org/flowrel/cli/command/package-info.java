/** The commands, from named arguments to an outcome, wherever the arguments came from. */
@NullMarked
package org.flowrel.cli.command;

import org.jspecify.annotations.NullMarked;
