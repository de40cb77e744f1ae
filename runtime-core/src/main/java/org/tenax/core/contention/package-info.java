/**
 * What two-phase locking and the STM have in common: the unit of conflict, and ways to wait.
 *
 * <p>A <em>stripe</em> is the set of lines that share one word of an engine's table. A <em>ticket</em> ranks a
 * transaction that has had to wait or retry; it keeps the ticket until it ends, and the <em>older</em> of two has the
 * lower one. The losers of one stripe wait in
 * a <em>line</em>, and only the one at its front tries again.
 */
@NullMarked
package org.tenax.core.contention;

import org.jspecify.annotations.NullMarked;
