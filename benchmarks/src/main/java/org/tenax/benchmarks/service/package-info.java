/**
 * What a service's threads cost each other. One thread's rate is measured alone, and then with a <em>neighbour</em>: a
 * writer, a scan or an open snapshot in the same heap.
 */
@NullMarked
package org.tenax.benchmarks.service;

import org.jspecify.annotations.NullMarked;
