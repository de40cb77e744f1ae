package org.tenax.collections;

import java.util.concurrent.ConcurrentMap;
import org.tenax.Heap;

/**
 * A hash map in a heap. It grows and shrinks one small bucket at a time, and hashes with a random seed of its own. The
 * {@linkplain org.tenax.collections package} says how it takes part in transactions.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class PersistentHashMap<K, V> extends StoredMap<K, V> implements ConcurrentMap<K, V> {
    private PersistentHashMap(Handle handle, Keys<K> keys, Codec<V> values) {
        super(new Slice(handle), keys, new Values<>(handle, values));
    }

    /**
     * Opens the map of this name, and creates it if the heap has no such collection.
     *
     * @throws IllegalArgumentException if the collection has another kind or other codecs
     * @throws IllegalStateException if it has to be created in a read-only heap or inside {@link Heap#read}
     */
    public static <K, V> PersistentHashMap<K, V> open(Heap heap, String name, Codec<K> keyCodec, Codec<V> valueCodec) {
        Keys<K> keys = new Keys<>(keyCodec);
        Definition definition = new Definition(CollectionKind.HASH_MAP, keys, valueCodec);
        return new PersistentHashMap<>(Handle.open(heap, name, definition), keys, valueCodec);
    }

    /** Like {@link #put}, but does not read the old value. */
    public void set(K key, V value) {
        putUnread(key, value);
    }
}
