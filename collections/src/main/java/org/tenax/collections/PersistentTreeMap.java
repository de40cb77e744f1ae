package org.tenax.collections;

import java.util.concurrent.ConcurrentNavigableMap;
import org.tenax.Heap;

/**
 * A sorted map in a heap: a B+tree, in the order that the keys' codec gives. Its sub-maps and descending maps are live
 * views; a sub-map's {@code size} counts its entries. The {@linkplain org.tenax.collections package} says how it takes
 * part in transactions.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class PersistentTreeMap<K, V> extends SortedStoredMap<K, V> implements ConcurrentNavigableMap<K, V> {
    private PersistentTreeMap(Handle handle, Keys<K> keys, Codec<V> values) {
        super(new Slice(handle), keys, new Values<>(handle, values));
    }

    /**
     * Opens the map of this name, and creates it if the heap has no such collection.
     *
     * @throws IllegalArgumentException if the collection has another kind or other codecs
     * @throws IllegalStateException if it has to be created in a read-only heap or inside {@link Heap#read}
     */
    public static <K, V> PersistentTreeMap<K, V> open(Heap heap, String name, Codec<K> keyCodec, Codec<V> valueCodec) {
        Keys<K> keys = new Keys<>(keyCodec);
        Definition definition = new Definition(CollectionKind.TREE_MAP, keys, valueCodec);
        return new PersistentTreeMap<>(Handle.open(heap, name, definition), keys, valueCodec);
    }

    /** Like {@link #put}, but does not read the old value. */
    public void set(K key, V value) {
        putUnread(key, value);
    }
}
