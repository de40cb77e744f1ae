package org.tenax.benchmarks.peers;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.CompressionType;
import org.rocksdb.DataBlockIndexType;
import org.rocksdb.FlushOptions;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteOptions;

/**
 * RocksDB with a block cache that holds everything, Bloom filters, hashed blocks and no compression, fully compacted
 * after loading. Synced, it overwrites recycled log files, which spares each sync a change of the file's length.
 */
final class RocksStore implements PeerStore {
    private interface Call {
        void run() throws RocksDBException;
    }

    private final Options options;
    private final WriteOptions writing;
    private final ReadOptions reading;
    private final RocksDB db;

    RocksStore(Path directory, boolean synced) {
        RocksDB.loadLibrary();
        options = new Options()
                .setCreateIfMissing(true)
                .setCompressionType(CompressionType.NO_COMPRESSION)
                .setTableFormatConfig(new BlockBasedTableConfig()
                        .setBlockCache(new LRUCache(1L << 30))
                        .setFilterPolicy(new BloomFilter(10))
                        .setDataBlockIndexType(DataBlockIndexType.kDataBlockBinaryAndHash));
        if (synced) {
            options.setRecycleLogFileNum(2);
        }
        writing = new WriteOptions();
        reading = new ReadOptions();
        try {
            db = RocksDB.open(options, directory.toString());
        } catch (RocksDBException e) {
            throw new IllegalStateException(e);
        }
        if (synced) {
            call(this::fillLogsToRecycle);
        }
        writing.setSync(synced);
    }

    @Override
    public Client client() {
        return new Caller();
    }

    @Override
    public void flush() {
        call(db::syncWal);
    }

    @Override
    public void settle() {
        call(db::compactRange);
    }

    @Override
    public void close() {
        db.close();
        reading.close();
        writing.close();
        options.close();
    }

    /** Its key is shorter than any other, so it sorts before all that a scan can start at. */
    private void fillLogsToRecycle() throws RocksDBException {
        byte[] filler = new byte[4000];
        try (FlushOptions waiting = new FlushOptions().setWaitForFlush(true)) {
            for (int log = 0; log < 2; log++) {
                for (int i = 0; i < 14_000; i++) {
                    db.put(writing, new byte[0], filler);
                }
                db.syncWal();
                db.flush(waiting);
            }
        }
    }

    private static void call(Call call) {
        try {
            call.run();
        } catch (RocksDBException e) {
            throw new IllegalStateException(e);
        }
    }

    private final class Caller implements Client {
        private final byte[] keyBytes = new byte[8];
        private final ByteBuffer keyView = ByteBuffer.wrap(keyBytes);
        private byte[] copy = new byte[VALUE_BYTES];
        private @Nullable RocksIterator entries;

        @Override
        public byte @Nullable [] get(long key) {
            try {
                int length = db.get(reading, encoded(key), copy);
                if (length != RocksDB.NOT_FOUND && length != copy.length) {
                    copy = db.get(reading, keyBytes);
                }
                return length == RocksDB.NOT_FOUND ? null : copy;
            } catch (RocksDBException e) {
                throw new IllegalStateException(e);
            }
        }

        @Override
        public void put(long key, byte[] value) {
            call(() -> db.put(writing, encoded(key), value));
        }

        @Override
        public void remove(long key) {
            call(() -> db.delete(writing, encoded(key)));
        }

        @Override
        public void scan(long from, int count, Visitor visitor) {
            RocksIterator iterator = entries != null ? entries : db.newIterator(reading);
            entries = iterator;
            call(iterator::refresh);
            iterator.seek(encoded(from));
            for (int seen = 0; seen < count && iterator.isValid(); seen++, iterator.next()) {
                iterator.key(keyBytes);
                if (iterator.value(copy) != copy.length) {
                    copy = iterator.value();
                }
                visitor.visit(keyView.getLong(0), copy);
            }
        }

        @Override
        public void close() {
            if (entries != null) {
                entries.close();
            }
        }

        private byte[] encoded(long key) {
            return keyView.putLong(0, key).array();
        }
    }
}
