package org.tenax.benchmarks.ycsb;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Vector;
import org.jspecify.annotations.Nullable;
import org.tenax.benchmarks.peers.Peer;
import org.tenax.benchmarks.peers.PeerStore;
import site.ycsb.ByteIterator;
import site.ycsb.DB;
import site.ycsb.Status;

/**
 * YCSB's view of a store. Its properties are {@code store.peer} (default TREE), {@code store.directory} and
 * {@code store.synced} (default false). There is one table, and a key is the number after YCSB's "user".
 */
@SuppressWarnings({"NullAway.Init", "JdkObsolete", "NonApiType"}) // YCSB calls init, and chose the types.
public final class Binding extends DB {
    private static @Nullable PeerStore shared;
    private static int users;

    private PeerStore.Client client;

    @Override
    public void init() {
        synchronized (Binding.class) {
            if (shared == null) {
                String directory = getProperties().getProperty("store.directory");
                shared = Peer.valueOf(getProperties().getProperty("store.peer", "TREE"))
                        .open(
                                Path.of(Objects.requireNonNull(directory, "Set store.directory.")),
                                Boolean.parseBoolean(getProperties().getProperty("store.synced")));
            }
            client = shared.client();
            users++;
        }
    }

    @Override
    public void cleanup() {
        synchronized (Binding.class) {
            client.close();
            if (--users == 0 && shared != null) {
                shared.flush();
                shared.close();
                shared = null;
            }
        }
    }

    @Override
    public Status read(String table, String key, @Nullable Set<String> fields, Map<String, ByteIterator> result) {
        byte[] row = client.get(number(key));
        if (row == null) {
            return Status.NOT_FOUND;
        }
        Rows.decode(row, fields, result);
        return Status.OK;
    }

    @Override
    public Status scan(
            String table,
            String from,
            int count,
            @Nullable Set<String> fields,
            Vector<HashMap<String, ByteIterator>> result) {
        client.scan(number(from), count, (key, row) -> {
            HashMap<String, ByteIterator> values = new HashMap<>();
            Rows.decode(row, fields, values);
            result.add(values);
        });
        return Status.OK;
    }

    @Override
    public Status update(String table, String key, Map<String, ByteIterator> values) {
        Map<String, byte[]> changed = Rows.bytesOf(values);
        client.update(number(key), row -> {
            Map<String, byte[]> fields = Rows.fields(row);
            fields.putAll(changed);
            return Rows.encode(fields);
        });
        return Status.OK;
    }

    @Override
    public Status insert(String table, String key, Map<String, ByteIterator> values) {
        client.put(number(key), Rows.encode(Rows.bytesOf(values)));
        return Status.OK;
    }

    @Override
    public Status delete(String table, String key) {
        client.remove(number(key));
        return Status.OK;
    }

    private static long number(String key) {
        return Long.parseLong(key, "user".length(), key.length(), 10);
    }
}
