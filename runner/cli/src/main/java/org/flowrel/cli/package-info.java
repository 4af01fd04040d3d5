/** The process: parsing the command line, the terminal, Ctrl-C and the exit status. */
@NullMarked
package org.flowrel.cli;

import org.jspecify.annotations.NullMarked;
