/** Contract suites for plugins: extend one class, and name your plugin. Also the independent answers that they rest on. */
@NullMarked
package org.flowrel.testkit;

import org.jspecify.annotations.NullMarked;
