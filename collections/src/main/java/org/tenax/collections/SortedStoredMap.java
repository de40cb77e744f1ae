package org.tenax.collections;

import java.util.Comparator;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentNavigableMap;
import org.jspecify.annotations.Nullable;

/** A slice of a tree as a map. */
class SortedStoredMap<K, V> extends StoredMap<K, V> implements ConcurrentNavigableMap<K, V> {
    SortedStoredMap(Slice slice, Keys<K> keys, Values<V> values) {
        super(slice, keys, values);
    }

    @Override
    public @Nullable Comparator<? super K> comparator() {
        return keySet().comparator();
    }

    @Override
    public K firstKey() {
        return keySet().first();
    }

    @Override
    public K lastKey() {
        return keySet().last();
    }

    @Override
    public @Nullable K lowerKey(K key) {
        return keySet().lower(key);
    }

    @Override
    public @Nullable K floorKey(K key) {
        return keySet().floor(key);
    }

    @Override
    public @Nullable K ceilingKey(K key) {
        return keySet().ceiling(key);
    }

    @Override
    public @Nullable K higherKey(K key) {
        return keySet().higher(key);
    }

    @Override
    public @Nullable Entry<K, V> firstEntry() {
        return slice.first(null, true, this::copy);
    }

    @Override
    public @Nullable Entry<K, V> lastEntry() {
        return slice.reversed().first(null, true, this::copy);
    }

    @Override
    public @Nullable Entry<K, V> lowerEntry(K key) {
        return slice.reversed().first(keys.bound(key, false), true, this::copy);
    }

    @Override
    public @Nullable Entry<K, V> floorEntry(K key) {
        return slice.reversed().first(keys.bound(key, true), true, this::copy);
    }

    @Override
    public @Nullable Entry<K, V> ceilingEntry(K key) {
        return slice.first(keys.bound(key, true), true, this::copy);
    }

    @Override
    public @Nullable Entry<K, V> higherEntry(K key) {
        return slice.first(keys.bound(key, false), true, this::copy);
    }

    @Override
    public @Nullable Entry<K, V> pollFirstEntry() {
        return slice.poll(true, this::copy);
    }

    @Override
    public @Nullable Entry<K, V> pollLastEntry() {
        return slice.reversed().poll(true, this::copy);
    }

    @Override
    public NavigableSet<K> keySet() {
        return new SortedKeySet<>(slice, keys, true);
    }

    @Override
    public NavigableSet<K> navigableKeySet() {
        return keySet();
    }

    @Override
    public NavigableSet<K> descendingKeySet() {
        return keySet().descendingSet();
    }

    @Override
    public ConcurrentNavigableMap<K, V> descendingMap() {
        return view(slice.reversed());
    }

    @Override
    public ConcurrentNavigableMap<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
        return view(slice.between(keys.bound(from, fromInclusive), keys.bound(to, toInclusive)));
    }

    @Override
    public ConcurrentNavigableMap<K, V> subMap(K from, K to) {
        return subMap(from, true, to, false);
    }

    @Override
    public ConcurrentNavigableMap<K, V> headMap(K to, boolean inclusive) {
        return view(slice.between(null, keys.bound(to, inclusive)));
    }

    @Override
    public ConcurrentNavigableMap<K, V> headMap(K to) {
        return headMap(to, false);
    }

    @Override
    public ConcurrentNavigableMap<K, V> tailMap(K from, boolean inclusive) {
        return view(slice.between(keys.bound(from, inclusive), null));
    }

    @Override
    public ConcurrentNavigableMap<K, V> tailMap(K from) {
        return tailMap(from, true);
    }

    private ConcurrentNavigableMap<K, V> view(Slice part) {
        return new SortedStoredMap<>(part, keys, values);
    }

    private Entry<K, V> copy(byte[] key, byte[] value) {
        return new StoredEntry<>(null, key, keys.decode(key), values.decode(value));
    }
}
