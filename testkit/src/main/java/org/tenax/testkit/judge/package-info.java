/**
 * Decides whether a recovered image is one that the heap may show. It does not care where the image came from: wrap an
 * engine with {@link org.tenax.testkit.judge.History#observe}, run anything on it, and give each crash image and its
 * time to a {@link org.tenax.testkit.judge.Judge}.
 *
 * <ul>
 *   <li>A commit is <b>called</b>, then <b>published</b> (it has returned, or another transaction has read from it),
 *       and at some time <b>promised</b> to survive. Commits are numbered as they are published.
 *   <li>A <b>prefix</b> is a set of commits that has, with each, all that were published before it was called and all
 *       that it overwrote. With one writer these are the first so many.
 *   <li>The <b>state</b> after a prefix is the allocator's metadata, the roots and the live blocks. Free space may hold
 *       anything.
 *   <li>A <b>sighting</b> is what a read or a snapshot loaded. It must fit the state after a prefix that also has each
 *       commit whose reads another of them overwrote.
 * </ul>
 */
@NullMarked
package org.tenax.testkit.judge;

import org.jspecify.annotations.NullMarked;
