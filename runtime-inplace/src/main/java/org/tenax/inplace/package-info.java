/** Stores in place, behind their old values in the log. */
@NullMarked
package org.tenax.inplace;

import org.jspecify.annotations.NullMarked;
