/**
 * Old states of the data, for readers that wait for nobody. Nothing here is stored in the heap's file.
 *
 * <ul>
 *   <li>Each transaction that changes the data ends with a <b>commit number</b>, and the numbers follow a serial order.
 *       The snapshot with number {@code S} is the data after all commits numbered {@code S} or lower.
 *   <li>An <b>old line</b> is a copy of a line that a transaction made before changing it. It carries that
 *       transaction's number, and is <b>pending</b> until there is one. Snapshot {@code S} shows, for each line, its
 *       oldest old line with a number above {@code S}, or else the line as it is.
 *   <li>A reader <b>pins</b> its number, so that the old lines that it needs are not discarded.
 *   <li>Old lines are <b>recent</b> at first: they lie in their writer's buffer, chained from the {@link LineIndex}. To
 *       reuse a buffer, a writer raises the <b>floor</b>. Of the old lines with numbers up to the floor, those that a
 *       pinned snapshot needs are <b>kept</b> in {@link KeptLines}, and the rest are gone.
 * </ul>
 */
@NullMarked
package org.tenax.core.snapshot;

import org.jspecify.annotations.NullMarked;
