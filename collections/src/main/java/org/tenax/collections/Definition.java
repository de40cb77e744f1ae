package org.tenax.collections;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tenax.Transaction;
import org.tenax.collections.codec.ClassCodec;
import org.tenax.collections.codec.Evolution;
import org.tenax.collections.codec.ScalarCodec;
import org.tenax.collections.codec.Shape;
import org.tenax.collections.store.CollectionHeader;
import org.tenax.collections.store.Identities;

/** The collection that a call of {@code open} asks for. */
final class Definition {
    final CollectionKind kind;
    final @Nullable Comparator<byte[]> orderByClass;
    private final List<Column> columns = new ArrayList<>();

    private record Column(boolean key, Shape shape, int fingerprint) {
        Column(boolean key, Shape shape) {
            this(key, shape, Identities.fingerprint(shape.identity()));
        }

        long link(CollectionHeader header) {
            return header.address() + (key ? CollectionHeader.KEY_IDENTITIES : CollectionHeader.VALUE_IDENTITIES);
        }
    }

    Definition(CollectionKind kind, @Nullable Keys<?> keys, @Nullable Codec<?> values) {
        this.kind = kind;
        boolean sorted = kind == CollectionKind.TREE_MAP || kind == CollectionKind.TREE_SET;
        orderByClass = sorted && keys != null ? keys.orderByClass() : null;
        if (keys != null) {
            columns.add(new Column(true, shapeOf(keys.codec)));
        }
        if (kind.hasValueCodec) {
            columns.add(new Column(false, shapeOf(Objects.requireNonNull(values, "codec"))));
        }
    }

    /** Tells whether a stored collection may fit this definition without having its identities yet. */
    boolean evolves() {
        return columns.stream().anyMatch(column -> column.shape().evolves());
    }

    /** Stores the identities in a new header. */
    void describe(Transaction tx, CollectionHeader header) {
        for (Column column : columns) {
            Identities.add(tx, column.link(header), column.shape().identity());
        }
    }

    /** Adds the identities that a collection lacks, before anything is stored in their shapes. */
    void register(Transaction tx, String name, CollectionHeader header) {
        for (Column column : columns) {
            if (!Identities.contains(tx, column.link(header), column.fingerprint())) {
                requireFit(Stored.require(tx, name));
                Identities.add(tx, column.link(header), column.shape().identity());
            }
        }
    }

    void requireFit(Stored stored) {
        String obstacle = obstacle(stored);
        if (obstacle != null) {
            List<String> codecs =
                    columns.stream().map(column -> column.shape().identity()).toList();
            throw new IllegalArgumentException("Collection \"" + stored.name() + "\" is a "
                    + words(stored.kind(), stored.codecs()) + ", and cannot be opened as a " + words(kind, codecs)
                    + ": " + obstacle + ". Open it as it is stored, or use another name.");
        }
    }

    private @Nullable String obstacle(Stored stored) {
        if (stored.kind() != kind) {
            return "the kinds differ";
        }
        for (Column column : columns) {
            for (String identity : column.key() ? stored.keyIdentities() : stored.valueIdentities()) {
                String obstacle = Evolution.obstacle(Shape.parse(identity), column.shape(), column.key());
                if (obstacle != null) {
                    return obstacle;
                }
                if (Identities.fingerprint(identity) == column.fingerprint()
                        && !identity.equals(column.shape().identity())) {
                    return "two versions of the codec have the same checksum; reorder the new one's parts";
                }
            }
        }
        return stored.header().orderedByClass() == (orderByClass != null) ? null : "the keys' order has changed";
    }

    private static String words(CollectionKind kind, List<String> codecs) {
        return codecs.isEmpty() ? kind.toString() : kind + " of " + String.join(" to ", codecs);
    }

    private static Shape shapeOf(Codec<?> codec) {
        if (codec instanceof ScalarCodec<?> known) {
            return known.scalar();
        }
        return codec instanceof ClassCodec<?> known
                ? known.shape()
                : new Shape.Custom(Objects.requireNonNull(codec.identity(), "A codec's identity is null."));
    }
}
