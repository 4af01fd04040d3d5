/**
 * The HTML report. A {@link org.flowrel.report.Report} is sections of {@link org.flowrel.report.Block}s, and knows
 * nothing of commands or studies. Text and tables are written as HTML; figures as data, which the page draws with d3.
 */
@NullMarked
package org.flowrel.report;

import org.jspecify.annotations.NullMarked;
