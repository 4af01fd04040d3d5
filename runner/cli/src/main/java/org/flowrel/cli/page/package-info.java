/** What goes into the report of an outcome. Nothing here is loaded unless a report or a study is asked for. */
@NullMarked
package org.flowrel.cli.page;

import org.jspecify.annotations.NullMarked;
