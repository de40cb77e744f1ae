package org.tenax.collections;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tenax.HeapCorruptException;
import org.tenax.ReadTransaction;
import org.tenax.collections.codec.PlainDecoder;
import org.tenax.collections.store.Cell;
import org.tenax.collections.store.StripedCount;
import org.tenax.collections.store.Walk;

/** Walks a collection that may be damaged, and decodes its entries to plain values. */
final class Inspection {
    private static final int MAX_PROBLEMS = 100;

    private final ReadTransaction tx;
    private final Stored stored;
    private final @Nullable PlainDecoder keys;
    private final @Nullable PlainDecoder values;

    /** Ends a walk, carrying past it an exception that it would take for damage and report. */
    private static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final @Nullable RuntimeException reason;

        Stop(@Nullable RuntimeException reason) {
            super(null, null, false, false);
            this.reason = reason;
        }
    }

    private Inspection(ReadTransaction tx, String name) {
        this.tx = tx;
        stored = Stored.require(tx, name);
        keys = stored.kind().hasKeyCodec ? new PlainDecoder(stored.keyIdentities(), true) : null;
        values = stored.kind().hasValueCodec ? new PlainDecoder(stored.valueIdentities(), false) : null;
    }

    static List<String> verify(ReadTransaction tx, String name) {
        List<String> problems = new ArrayList<>();
        try {
            new Inspection(tx, name).walk(entry -> {}, problem -> {
                problems.add(problem);
                if (problems.size() == MAX_PROBLEMS) {
                    throw new Stop(null);
                }
            });
        } catch (HeapCorruptException | IndexOutOfBoundsException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
        return List.copyOf(problems);
    }

    static void export(ReadTransaction tx, String name, Consumer<Map<String, Object>> action) {
        new Inspection(tx, name)
                .walk(
                        entry -> {
                            try {
                                action.accept(entry);
                            } catch (RuntimeException e) {
                                throw new Stop(e);
                            }
                        },
                        problem -> {
                            throw new Stop(
                                    new HeapCorruptException("Collection \"" + name + "\" is damaged: " + problem));
                        });
    }

    private void walk(Consumer<Map<String, Object>> entries, Consumer<String> problems) {
        try {
            if (stored.kind() == CollectionKind.COUNTER) {
                entries.accept(Map.of("value", new StripedCount(stored.header()).sum(tx)));
            }
            stored.structure(tx, null).walk(tx, new Walk(cell -> entries.accept(entry(cell)), problems));
        } catch (Stop stop) {
            if (stop.reason != null) {
                throw stop.reason;
            }
        }
    }

    private Map<String, Object> entry(long cell) {
        byte[] key = Cell.key(tx, cell);
        byte[] value = Cell.value(tx, cell);
        Map<String, Object> entry = new LinkedHashMap<>();
        if (keys != null) {
            entry.put(values == null ? "value" : "key", keys.decode(key));
        } else if (stored.kind() == CollectionKind.QUEUE
                ? !stored.header().hasGivenOut(tx, Codecs.LONG.decode(key))
                : key.length > 0) {
            throw new HeapCorruptException("its key does not belong in this " + stored.kind());
        }
        if (values != null) {
            entry.put("value", values.decode(value));
        } else if (value.length > 0) {
            throw new HeapCorruptException("a set's element has a value");
        }
        return entry;
    }
}
