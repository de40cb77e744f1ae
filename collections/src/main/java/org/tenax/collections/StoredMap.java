package org.tenax.collections;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A slice as a map. */
class StoredMap<K, V> extends AbstractMap<K, V> implements ConcurrentMap<K, V> {
    final Slice slice;
    final Keys<K> keys;
    final Values<V> values;
    private final Handle handle;

    StoredMap(Slice slice, Keys<K> keys, Values<V> values) {
        this.slice = slice;
        this.keys = keys;
        this.values = values;
        handle = slice.handle;
    }

    @Override
    public int size() {
        return slice.size();
    }

    @Override
    public boolean isEmpty() {
        return slice.isEmpty();
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return slice.contains(keys.query(key));
    }

    @Override
    public boolean containsValue(@Nullable Object value) {
        return slice.keyOfValue(values.matcher(value)) != null;
    }

    @Override
    public @Nullable V get(@Nullable Object key) {
        return values.decodeOrNull(slice.get(keys.query(key)));
    }

    @Override
    public @Nullable V put(K key, V value) {
        byte[] encodedKey = keys.encode(key);
        byte[] encodedValue = values.encode(value);
        slice.requireCovers(encodedKey);
        // Decoded inside the step: if the old value cannot be returned, it must not be lost.
        return handle.store(tx -> values.decodeOrNull(slice.table.put(tx, encodedKey, encodedValue, true)));
    }

    final void putUnread(K key, V value) {
        slice.put(keys.encode(key), values.encode(value));
    }

    @Override
    public void putAll(Map<? extends K, ? extends V> added) {
        handle.atomically(() -> {
            List<byte[]> encoded = new ArrayList<>();
            added.forEach((key, value) -> {
                byte[] encodedKey = keys.encode(key);
                slice.requireCovers(encodedKey);
                encoded.add(encodedKey);
                encoded.add(values.encode(value));
            });
            for (int i = 0; i < encoded.size(); i += 2) {
                slice.put(encoded.get(i), encoded.get(i + 1));
            }
            return true;
        });
    }

    @Override
    public @Nullable V remove(@Nullable Object key) {
        byte[] encoded = keys.query(key);
        if (encoded == null || !slice.covers(encoded)) {
            return null;
        }
        return handle.write(tx -> values.decodeOrNull(slice.table.remove(tx, encoded, true)));
    }

    @Override
    public boolean remove(@Nullable Object key, @Nullable Object value) {
        return slice.remove(keys.query(key), values.matcher(value));
    }

    @Override
    public void clear() {
        slice.clear();
    }

    @Override
    public @Nullable V putIfAbsent(K key, V value) {
        return putIf(false, keys.encode(key), value);
    }

    @Override
    public @Nullable V replace(K key, V value) {
        return replaceEncoded(keys.encode(key), value);
    }

    @Override
    public boolean replace(K key, V expected, V value) {
        byte[] encodedKey = keys.encode(key);
        byte[] encodedValue = values.encode(value);
        Predicate<byte[]> matcher = values.matcher(expected);
        return handle.atomically(() -> {
            byte[] old = slice.get(encodedKey);
            return old != null && matcher.test(old) && !slice.put(encodedKey, encodedValue);
        });
    }

    @Override
    public void forEach(BiConsumer<? super K, ? super V> action) {
        Objects.requireNonNull(action, "action");
        entrySet().forEach(entry -> action.accept(entry.getKey(), entry.getValue()));
    }

    @Override
    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        Objects.requireNonNull(function, "function");
        handle.atomically(() -> {
            for (Entry<K, V> entry : entrySet()) {
                entry.setValue(function.apply(entry.getKey(), entry.getValue()));
            }
            return true;
        });
    }

    @Override
    public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
        Objects.requireNonNull(function, "function");
        byte[] encoded = keys.encode(key);
        V present = values.decodeOrNull(slice.get(encoded));
        if (present != null) {
            return present;
        }
        return handle.atomically(() -> {
            V old = values.decodeOrNull(slice.get(encoded));
            V value = old == null ? function.apply(key) : old;
            if (old == null && value != null) {
                slice.put(encoded, values.encode(value));
            }
            return value;
        });
    }

    @Override
    public @Nullable V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
        Objects.requireNonNull(function, "function");
        return update(key, old -> old == null ? null : function.apply(key, old));
    }

    @Override
    public @Nullable V compute(K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
        Objects.requireNonNull(function, "function");
        return update(key, old -> function.apply(key, old));
    }

    @Override
    public @Nullable V merge(K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
        Objects.requireNonNull(value, "value");
        Objects.requireNonNull(function, "function");
        return update(key, old -> old == null ? value : function.apply(old, value));
    }

    @Override
    public Set<K> keySet() {
        return new KeySet<>(slice, keys, true);
    }

    @Override
    public Collection<V> values() {
        return new ValueCollection<>(slice, values);
    }

    @Override
    public Set<Entry<K, V>> entrySet() {
        return new EntrySet<>(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Map<?, ?> map && entrySet().equals(map.entrySet());
    }

    @Override
    public int hashCode() {
        return entrySet().hashCode();
    }

    @Override
    public String toString() {
        return handle.consistently(super::toString);
    }

    @Nullable
    V replaceEncoded(byte[] key, V value) {
        return putIf(true, key, value);
    }

    private @Nullable V putIf(boolean present, byte[] key, V value) {
        byte[] encoded = values.encode(value);
        return handle.atomically(() -> {
            V old = values.decodeOrNull(slice.get(key));
            if ((old != null) == present) {
                slice.put(key, encoded);
            }
            return old;
        });
    }

    /** The function runs between two lookups, so it may use this map, and its throw finds nothing half done. */
    private @Nullable V update(K key, UnaryOperator<@Nullable V> function) {
        byte[] encoded = keys.encode(key);
        return handle.atomically(() -> {
            V value = function.apply(values.decodeOrNull(slice.get(encoded)));
            if (value == null) {
                slice.remove(encoded);
            } else {
                slice.put(encoded, values.encode(value));
            }
            return value;
        });
    }
}
