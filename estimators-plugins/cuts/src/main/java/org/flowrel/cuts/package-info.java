/** Importance sampling on the cuts that are likeliest to fail. */
@NullMarked
package org.flowrel.cuts;

import org.jspecify.annotations.NullMarked;
