/**
 * Works on a heap file that no program has open for writing. {@link org.tenax.recovery.HeapFile} reads and copies one,
 * and {@link org.tenax.recovery.HeapRepair} recovers or salvages it.
 *
 * <p>A <em>crashed</em> heap was not closed. That is no fault: recovery makes it a <em>clean</em> one. A
 * <em>damaged</em> heap has bytes that Tenax cannot have written, and each such place is a <em>problem</em>.
 *
 * <p>The records are results. Read them through their accessors, and neither construct them nor take them apart with a
 * pattern: later releases may add components.
 *
 * <p>Everything works on an image: the file, read-only, under an overlay in memory. The image is recovered, and
 * each <em>scan</em> then reports the problems of one structure and <em>mends</em> them in the overlay, so the next
 * scan finds it sound. A check reports the problems, and a salvage also writes the mended image out.
 */
@NullMarked
package org.tenax.recovery;

import org.jspecify.annotations.NullMarked;
