/** Networks and questions as people state them: with names, exact decimals, and gaps in the data. */
@NullMarked
package org.flowrel.api.model;

import org.jspecify.annotations.NullMarked;
