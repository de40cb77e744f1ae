package org.tenax.collections;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tenax.HeapCorruptException;
import org.tenax.collections.codec.ClassCodec;
import org.tenax.collections.codec.Evolution;
import org.tenax.collections.codec.Output;
import org.tenax.collections.codec.Scalar;
import org.tenax.collections.codec.ScalarCodec;
import org.tenax.collections.codec.Shape;
import org.tenax.collections.store.Identities;

/** A codec in the role of one collection's values, some of which may have older shapes. */
final class Values<V> {
    private final Handle handle;
    private final Codec<V> codec;
    private final @Nullable ClassCodec<V> structured;

    /** By fingerprint. That follows from the shape alone, so no abort can make an entry wrong. */
    private final Map<Integer, Function<byte[], V>> decoders = new ConcurrentHashMap<>();

    Values(Handle handle, Codec<V> codec) {
        this.handle = handle;
        this.codec = codec;
        structured = codec instanceof ClassCodec<V> known ? known : null;
    }

    static boolean mayKeepArray(Codec<?> codec) {
        return codec instanceof ScalarCodec<?> known ? known.scalar() == Scalar.BYTES : !(codec instanceof ClassCodec);
    }

    byte[] encode(V value) {
        byte[] bytes = codec.encode(Objects.requireNonNull(value, "A persistent collection holds no null."));
        Output.requireWithinLimit(bytes.length);
        return bytes;
    }

    /** Decodes; the result may keep the array. */
    V decode(byte[] bytes) {
        if (structured == null) {
            return codec.decode(bytes);
        }
        int fingerprint = ClassCodec.fingerprintOf(bytes);
        Function<byte[], V> decoder = decoders.get(fingerprint);
        return (decoder == null ? learn(structured, fingerprint) : decoder).apply(bytes);
    }

    /** Decodes, and leaves the array to the caller. */
    V decodeCopy(byte[] bytes) {
        return decode(mayKeepArray(codec) ? bytes.clone() : bytes);
    }

    @Nullable
    V decodeOrNull(byte @Nullable [] bytes) {
        return bytes == null ? null : decode(bytes);
    }

    /** Returns a test for stored bytes that hold this value, in whatever shape. */
    @SuppressWarnings("unchecked")
    Predicate<byte[]> matcher(@Nullable Object value) {
        if (value == null) {
            return stored -> false;
        }
        try {
            byte[] wanted = encode((V) value);
            return stored -> Arrays.equals(inShapeOf(wanted, stored), wanted);
        } catch (ClassCastException ofAnotherType) {
            return stored -> false;
        }
    }

    private byte[] inShapeOf(byte[] model, byte[] stored) {
        boolean same = structured == null || ClassCodec.fingerprintOf(stored) == ClassCodec.fingerprintOf(model);
        return same ? stored : encode(decode(stored));
    }

    private Function<byte[], V> learn(ClassCodec<V> own, int fingerprint) {
        for (String identity : handle.valueIdentities()) {
            if (Identities.fingerprint(identity) == fingerprint) {
                Shape stored = Shape.parse(identity);
                String obstacle = Evolution.obstacle(stored, own.shape(), false);
                if (obstacle != null) {
                    throw new IllegalStateException("Collection \"" + handle.name + "\" has gained values of "
                            + identity + " since it was opened with " + own.identity() + ": " + obstacle
                            + ". Open it again with the newer codec.");
                }
                Function<byte[], V> decoder = own.decoder(stored);
                decoders.put(fingerprint, decoder);
                return decoder;
            }
        }
        if (fingerprint == Identities.fingerprint(own.identity())) {
            // An iterator promised the value in one state, and hands it out in another that lacks the identity.
            return own.decoder(own.shape());
        }
        throw new HeapCorruptException("A value in collection \"" + handle.name
                + "\" was written by none of its codecs. Run tenax check on the heap.");
    }
}
