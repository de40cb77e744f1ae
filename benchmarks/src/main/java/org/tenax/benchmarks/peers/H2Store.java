package org.tenax.benchmarks.peers;

import java.nio.file.Path;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.ByteArrayDataType;
import org.h2.mvstore.type.LongDataType;
import org.jspecify.annotations.Nullable;

/**
 * H2's MVStore with typed keys and a cache that holds everything. A change is committed, so that it survives a kill
 * like the others'. Its reads hand out the cached array itself, not a copy.
 */
final class H2Store implements PeerStore {
    private final MVStore store;
    private final MVMap<Long, byte[]> map;
    private final boolean synced;
    private boolean batched;

    H2Store(Path directory, boolean synced) {
        this.synced = synced;
        store = new MVStore.Builder()
                .fileName(directory.resolve("map.mv").toString())
                .cacheSize(1024)
                .autoCommitDisabled()
                .open();
        store.setRetentionTime(0);
        map = store.openMap(
                "map",
                new MVMap.Builder<Long, byte[]>().keyType(LongDataType.INSTANCE).valueType(ByteArrayDataType.INSTANCE));
    }

    @Override
    public Client client() {
        return new Client() {
            @Override
            public byte @Nullable [] get(long key) {
                return map.get(key);
            }

            @Override
            public void put(long key, byte[] value) {
                map.put(key, value.clone());
                commit();
            }

            @Override
            public void remove(long key) {
                map.remove(key);
                commit();
            }

            @Override
            public void scan(long from, int count, Visitor visitor) {
                Cursor<Long, byte[]> cursor = map.cursor(from);
                for (int seen = 0; seen < count && cursor.hasNext(); seen++) {
                    visitor.visit(cursor.next(), cursor.getValue());
                }
            }
        };
    }

    @Override
    public void batch(Runnable calls) {
        batched = true;
        calls.run();
        batched = false;
        commit();
    }

    @Override
    public void flush() {
        store.sync();
    }

    @Override
    public void close() {
        store.close();
    }

    private void commit() {
        if (!batched) {
            store.commit();
            if (synced) {
                store.sync();
            }
        }
    }
}
