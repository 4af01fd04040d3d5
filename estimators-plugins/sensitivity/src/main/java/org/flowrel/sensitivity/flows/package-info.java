/** What a flow tells beyond its value. Shared by the analyses, and no API. */
@NullMarked
package org.flowrel.sensitivity.flows;

import org.jspecify.annotations.NullMarked;
