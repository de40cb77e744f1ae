package org.tenax.collections;

import java.util.Collection;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.tenax.collections.store.BlockAccess;

/** The keys of a slice: a map's key set, or a set of its own, whose values are empty. */
class KeySet<K> extends StoredSet<K> {
    final Keys<K> keys;
    final boolean ofMap;

    KeySet(Slice slice, Keys<K> keys, boolean ofMap) {
        super(slice);
        this.keys = keys;
        this.ofMap = ofMap;
    }

    @Override
    public boolean contains(@Nullable Object key) {
        return slice.contains(keys.query(key));
    }

    @Override
    public boolean add(K key) {
        return slice.put(encodeNew(key), BlockAccess.EMPTY);
    }

    @Override
    public boolean addAll(Collection<? extends K> added) {
        return handle.atomically(() -> {
            boolean[] changed = {false};
            addAll(added, this::encodeNew, all -> all.forEach(key -> changed[0] |= slice.put(key, BlockAccess.EMPTY)));
            return changed[0];
        });
    }

    @Override
    public boolean remove(@Nullable Object key) {
        return slice.remove(keys.query(key));
    }

    @Override
    public Iterator<K> iterator() {
        return new Cursor<>(slice, false, this::decode);
    }

    K decode(byte[] key, byte[] value) {
        return keys.decode(key);
    }

    private byte[] encodeNew(K key) {
        if (ofMap) {
            throw new UnsupportedOperationException("A key needs a value: put it in the map.");
        }
        byte[] bytes = keys.encode(key);
        slice.requireCovers(bytes);
        return bytes;
    }
}
