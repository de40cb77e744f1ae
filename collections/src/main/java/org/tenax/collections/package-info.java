/**
 * {@code java.util} collections that live in a {@link org.tenax.Heap}.
 *
 * <pre>{@code
 * Map<String, Long> stock = PersistentHashMap.open(heap, "stock", Codecs.STRING, Codecs.LONG);
 * Deque<String> orders = PersistentQueue.open(heap, "orders", Codecs.STRING);
 * heap.run(tx -> stock.merge(orders.remove(), -1L, Long::sum));
 * }</pre>
 *
 * <ul>
 *   <li><b>Transactions.</b> A method joins the calling thread's transaction, or else is one of its own. That includes
 *       bulk methods such as {@code putAll} and {@code removeIf}. A function given to one may run more than once. An
 *       ordinary exception, also one from such a function, does not doom a joined transaction.
 *   <li><b>Reads.</b> Outside a transaction, a method that only reads sees one snapshot. It waits for no writer, and
 *       holds up none. Inside {@link org.tenax.Snapshot#read} it sees that snapshot.
 *   <li><b>Handles.</b> The object that {@code open} returns, and each view of it, is a <i>handle</i>. It holds no
 *       data, needs no closing, and may be shared by threads. Once its collection is dropped, or the transaction that
 *       created the collection has aborted, it throws {@link java.lang.IllegalStateException}. So it does in a
 *       snapshot from before the collection, while one from before the drop can still be read.
 *   <li><b>Copies.</b> A {@link org.tenax.collections.Codec} copies keys and values in and out, so changing an array
 *       that a collection took or returned does not change the collection. Arrays compare by content. Null is refused.
 *   <li><b>Iteration</b>, which includes {@code forEach} and streams, sees the transaction it runs in, with that
 *       transaction's own changes. Outside one, {@code forEach} and a sequential stream that cannot end early see one
 *       snapshot, and their actions may write to the heap. Other iteration is weakly consistent and keeps nothing open
 *       between calls. On a simulated machine, all of it is.
 * </ul>
 */
@NullMarked
package org.tenax.collections;

import org.jspecify.annotations.NullMarked;
