/** Reading the analyses' options and writing their findings. Shared by the analyses, and no API. */
@NullMarked
package org.flowrel.sensitivity.wording;

import org.jspecify.annotations.NullMarked;
