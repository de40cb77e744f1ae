package org.tenax.benchmarks.peers;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Cursor;
import org.lmdbjava.Dbi;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.GetOp;
import org.lmdbjava.Txn;

/**
 * LMDB with native integer keys, lmdbjava's fastest buffers and no argument checks. A client renews one read
 * transaction and one cursor. Unsynced, it has {@code MDB_NOSYNC} and {@code MDB_WRITEMAP}.
 */
@SuppressWarnings("deprecation") // The builders that replace these calls set the same flags.
final class LmdbStore implements PeerStore {
    private final Env<ByteBuffer> env;
    private final Dbi<ByteBuffer> table;
    private @Nullable Txn<ByteBuffer> batch;

    LmdbStore(Path directory, boolean synced) {
        EnvFlags[] flags = synced
                ? new EnvFlags[] {EnvFlags.MDB_NOTLS}
                : new EnvFlags[] {EnvFlags.MDB_NOTLS, EnvFlags.MDB_NOSYNC, EnvFlags.MDB_WRITEMAP};
        env = Env.create().setMapSize(4L << 30).setMaxReaders(64).open(directory.toFile(), flags);
        table = env.openDbi((byte[]) null, DbiFlags.MDB_CREATE, DbiFlags.MDB_INTEGERKEY);
    }

    @Override
    public Client client() {
        return new Reader();
    }

    @Override
    public void batch(Runnable calls) {
        write(txn -> {
            batch = txn;
            calls.run();
            batch = null;
        });
    }

    @Override
    public void flush() {
        env.sync(true);
    }

    @Override
    public void close() {
        env.close();
    }

    private void write(Consumer<Txn<ByteBuffer>> change) {
        if (batch != null) {
            change.accept(batch);
            return;
        }
        try (Txn<ByteBuffer> txn = env.txnWrite()) {
            change.accept(txn);
            txn.commit();
        }
    }

    private final class Reader implements Client {
        private final ByteBuffer keyBytes = ByteBuffer.allocateDirect(8).order(ByteOrder.nativeOrder());
        private final ByteBuffer valueBytes = ByteBuffer.allocateDirect(1 << 16);
        private final Txn<ByteBuffer> reading = env.txnRead();
        private final Cursor<ByteBuffer> cursor = table.openCursor(reading);
        private byte[] copy = new byte[VALUE_BYTES];

        Reader() {
            reading.reset();
        }

        @Override
        public byte @Nullable [] get(long key) {
            reading.renew();
            ByteBuffer found = table.get(reading, keyBytes.putLong(0, key));
            byte[] value = found == null ? null : copied(found);
            reading.reset();
            return value;
        }

        @Override
        public void put(long key, byte[] value) {
            write(txn -> table.put(
                    txn, keyBytes.putLong(0, key), valueBytes.clear().put(value).flip()));
        }

        @Override
        public void remove(long key) {
            write(txn -> table.delete(txn, keyBytes.putLong(0, key)));
        }

        @Override
        public void scan(long from, int count, Visitor visitor) {
            reading.renew();
            cursor.renew(reading);
            boolean found = cursor.get(keyBytes.putLong(0, from), GetOp.MDB_SET_RANGE);
            for (int seen = 1; found; found = seen++ < count && cursor.next()) {
                visitor.visit(cursor.key().order(ByteOrder.nativeOrder()).getLong(0), copied(cursor.val()));
            }
            reading.reset();
        }

        @Override
        public void close() {
            cursor.close();
            reading.close();
        }

        private byte[] copied(ByteBuffer value) {
            if (copy.length != value.remaining()) {
                copy = new byte[value.remaining()];
            }
            value.get(0, copy);
            return copy;
        }
    }
}
