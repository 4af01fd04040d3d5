/** What a command found, as text, JSON and CSV. */
@NullMarked
package org.flowrel.cli.outcome;

import org.jspecify.annotations.NullMarked;
