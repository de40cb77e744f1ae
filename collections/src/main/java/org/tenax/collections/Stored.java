package org.tenax.collections;

import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tenax.HeapCorruptException;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.collections.store.CollectionHeader;
import org.tenax.collections.store.HashTable;
import org.tenax.collections.store.Identities;
import org.tenax.collections.store.Sequence;
import org.tenax.collections.store.StripedCount;
import org.tenax.collections.store.Structure;
import org.tenax.collections.store.Tree;

/** A collection as one transaction found it in the heap. Identities are newest first. */
record Stored(
        String name,
        CollectionHeader header,
        CollectionKind kind,
        List<String> keyIdentities,
        List<String> valueIdentities) {
    /** The namespace of the roots that name collections. */
    static final String NAMESPACE = "org.tenax.collections";

    private static final int MAX_NAME_LENGTH = 900;

    static void checkName(String name) {
        if (name.length() > MAX_NAME_LENGTH) {
            throw new IllegalArgumentException("A collection's name has at most " + MAX_NAME_LENGTH
                    + " characters, but this one has " + name.length() + ".");
        }
    }

    static @Nullable Stored find(ReadTransaction tx, String name) {
        long address = tx.root(NAMESPACE, name);
        if (address == 0) {
            return null;
        }
        try {
            CollectionHeader header = CollectionHeader.read(tx, address, name);
            CollectionKind kind = Stream.of(CollectionKind.values())
                    .filter(each -> each.code == header.kind())
                    .findFirst()
                    .orElseThrow(() -> new HeapCorruptException("Collection \"" + name + "\" is of kind "
                            + header.kind() + ", which this release does not know. Use a newer Tenax."));
            List<String> keys = Identities.read(tx, address + CollectionHeader.KEY_IDENTITIES);
            List<String> values = Identities.read(tx, address + CollectionHeader.VALUE_IDENTITIES);
            if (keys.isEmpty() == kind.hasKeyCodec || values.isEmpty() == kind.hasValueCodec) {
                throw new HeapCorruptException("The header of collection \"" + name + "\" at address " + address
                        + " is damaged: its codecs are not those of a " + kind + ".");
            }
            return new Stored(name, header, kind, keys, values);
        } catch (IndexOutOfBoundsException e) {
            throw new HeapCorruptException(
                    "The header of collection \"" + name + "\" at address " + address + " is damaged: "
                            + e.getMessage(),
                    e);
        }
    }

    static Stored require(ReadTransaction tx, String name) {
        Stored stored = find(tx, name);
        if (stored == null) {
            throw missing(name);
        }
        return stored;
    }

    static NoSuchElementException missing(String name) {
        return new NoSuchElementException("The heap has no collection named \"" + name + "\".");
    }

    static Stored create(Transaction tx, String name, Definition definition) {
        CollectionHeader header = CollectionHeader.create(tx, definition.kind.code, definition.orderByClass != null);
        definition.describe(tx, header);
        tx.setRoot(NAMESPACE, name, header.address());
        Stored stored = require(tx, name);
        stored.structure(tx, null).create(tx);
        return stored;
    }

    void drop(Transaction tx) {
        structure(tx, null).destroy(tx);
        header.destroy(tx);
        tx.setRoot(NAMESPACE, name, 0);
        Freshness.noteWrite(header);
    }

    /** Returns the newest identity of each codec. */
    List<String> codecs() {
        return Stream.concat(
                        keyIdentities.stream().limit(1),
                        valueIdentities.stream().limit(1))
                .toList();
    }

    /** Only a search in a tree that is ordered by class needs the order. */
    Structure structure(ReadTransaction tx, @Nullable Comparator<byte[]> orderByClass) {
        return switch (kind) {
            case HASH_MAP, HASH_SET -> new HashTable(tx, header);
            case TREE_MAP, TREE_SET, QUEUE -> new Tree(header, orderByClass);
            case LIST -> new Sequence(header);
            case COUNTER -> new StripedCount(header);
        };
    }
}
