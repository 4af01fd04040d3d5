/** The stratified sampling of Fishman and Shaw. */
@NullMarked
package org.flowrel.stratified;

import org.jspecify.annotations.NullMarked;
