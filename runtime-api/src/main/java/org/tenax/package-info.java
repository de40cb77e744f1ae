/**
 * A heap in one file that changes only by transactions and survives any crash. Start at {@link org.tenax.Heap}.
 *
 * <ul>
 *   <li>A <b>block</b> is a run of bytes from {@link org.tenax.Transaction#allocate}.
 *   <li>An <b>address</b> names a byte of the heap. It stays the same across reopening, and 0 is never one.
 *   <li>A <b>root</b> is a named address: the way back to the data after reopening.
 *   <li>A <b>snapshot</b> is the state after one commit. Reads run on one, so they and the writers never meet.
 *   <li>An <b>engine</b> makes transactions atomic, across a crash and to other threads. Each is serializable.
 * </ul>
 */
@NullMarked
package org.tenax;

import org.jspecify.annotations.NullMarked;
