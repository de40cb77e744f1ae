/**
 * A word count that survives being killed, and the demonstration that kills it. Start reading at {@code Tally}.
 *
 * <p>A <em>word</em> is a run of letters, combining marks and digits, cut to its first 1,000 characters, in lower case
 * and composed form (NFC). A <em>position</em> is the number of a text and how many of its UTF-16 units have been read.
 * The <em>counter</em> is the child process that counts into the heap, and its <em>reporter</em> is the thread that
 * adds up snapshots meanwhile. The <em>plain count</em> is the in-memory one that the heap is checked against; it
 * shares no code for finding words with the counter.
 */
@NullMarked
package org.tenax.examples.wordcount;

import org.jspecify.annotations.NullMarked;
