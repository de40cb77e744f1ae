/**
 * This checkout beside an earlier commit. Both sides run the benchmark classes of this checkout, each over its own jars
 * of Tenax, so those classes may call only what both have.
 */
@NullMarked
package org.tenax.benchmarks.against;

import org.jspecify.annotations.NullMarked;
