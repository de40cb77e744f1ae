package org.tenax.collections;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tenax.Heap;
import org.tenax.HeapCorruptException;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.collections.codec.PlainDecoder;
import org.tenax.collections.store.Cell;
import org.tenax.collections.store.CollectionHeader;
import org.tenax.collections.store.Identities;
import org.tenax.collections.store.Sequence;
import org.tenax.collections.store.StripedCount;
import org.tenax.collections.store.Structure;
import org.tenax.collections.store.Table;
import org.tenax.collections.store.Walk;

/** Copies the entries of a damaged collection that can still be reached and decoded into a new one, in batches. */
final class Salvage {
    private static final int BATCH_BYTES = 1 << 20;
    private static final int ENTRY_OVERHEAD = 256;

    private final Stored old;
    private final Heap to;
    private final @Nullable PlainDecoder keys;
    private final @Nullable PlainDecoder values;
    private final List<byte[][]> batch = new ArrayList<>();
    private long batchBytes;

    private Salvage(Stored old, Heap to) {
        this.old = old;
        this.to = to;
        keys = old.kind().hasKeyCodec ? new PlainDecoder(old.keyIdentities(), true) : null;
        values = old.kind().hasValueCodec ? new PlainDecoder(old.valueIdentities(), false) : null;
    }

    static long run(ReadTransaction from, String name, Heap to) {
        Salvage salvage;
        try {
            salvage = new Salvage(Stored.require(from, name), to);
        } catch (HeapCorruptException e) {
            to.run(tx -> tx.setRoot(Stored.NAMESPACE, name, 0));
            return -1;
        }
        return salvage.copy(from);
    }

    private long copy(ReadTransaction from) {
        Stored fresh = to.call(this::create);
        try {
            if (old.kind() == CollectionKind.COUNTER) {
                long sum = new StripedCount(old.header()).sum(from);
                to.run(tx -> new StripedCount(fresh.header()).add(tx, sum));
            }
            old.structure(from, null).walk(from, new Walk(cell -> add(from, cell, fresh), problem -> {}));
        } catch (HeapCorruptException | IndexOutOfBoundsException e) {
            // The header leads nowhere. Whatever was found before is kept.
        }
        flush(fresh);
        return to.read(tx -> fresh.structure(tx, null).size(tx));
    }

    private Stored create(Transaction tx) {
        CollectionHeader header =
                CollectionHeader.create(tx, old.kind().code, old.header().orderedByClass());
        for (int i = old.keyIdentities().size() - 1; i >= 0; i--) {
            Identities.add(
                    tx,
                    header.address() + CollectionHeader.KEY_IDENTITIES,
                    old.keyIdentities().get(i));
        }
        for (int i = old.valueIdentities().size() - 1; i >= 0; i--) {
            Identities.add(
                    tx,
                    header.address() + CollectionHeader.VALUE_IDENTITIES,
                    old.valueIdentities().get(i));
        }
        tx.setRoot(Stored.NAMESPACE, old.name(), header.address());
        Stored fresh = Stored.require(tx, old.name());
        fresh.structure(tx, null).create(tx);
        return fresh;
    }

    /** An entry that does not decode throws, and the walk goes on to the next. */
    private void add(ReadTransaction from, long cell, Stored fresh) {
        byte[] key = Cell.key(from, cell);
        byte[] value = values == null ? new byte[0] : Cell.value(from, cell);
        if (keys != null) {
            keys.decode(key);
        }
        if (values != null) {
            values.decode(value);
        }
        batch.add(new byte[][] {key, value});
        batchBytes += ENTRY_OVERHEAD + (long) key.length + value.length;
        if (batchBytes >= BATCH_BYTES) {
            flush(fresh);
        }
    }

    private void flush(Stored fresh) {
        to.run(tx -> {
            // The walk gives keys in their order, so where only their class knows it, each goes after all the others.
            Structure structure =
                    fresh.structure(tx, old.header().orderedByClass() ? (unusedKey, unusedStored) -> 1 : null);
            for (byte[][] entry : batch) {
                if (structure instanceof Sequence sequence) {
                    sequence.insert(tx, sequence.size(tx), entry[1]);
                } else if (old.kind() == CollectionKind.QUEUE) {
                    byte[] position = Codecs.LONG.encode(fresh.header().takePosition(tx, false));
                    ((Table) structure).put(tx, position, entry[1], false);
                } else {
                    ((Table) structure).put(tx, entry[0], entry[1], false);
                }
            }
        });
        batch.clear();
        batchBytes = 0;
    }
}
