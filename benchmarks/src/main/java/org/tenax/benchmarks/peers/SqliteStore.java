package org.tenax.benchmarks.peers;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/**
 * SQLite in WAL mode, with row ids as keys, prepared statements, a mapped file, and one connection that keeps its lock.
 * Threads take turns on that, as writers would have to anyway.
 */
final class SqliteStore implements PeerStore {
    private interface Call<T extends @Nullable Object> {
        T run() throws SQLException;
    }

    private final Connection connection;
    private final boolean synced;

    SqliteStore(Path directory, boolean synced) {
        this.synced = synced;
        connection = call(() -> DriverManager.getConnection(
                "jdbc:sqlite:" + directory.resolve("map.db") + "?jdbc.get_generated_keys=false"));
        execute("pragma locking_mode = exclusive", "pragma journal_mode = wal", "pragma cache_size = -1000000");
        execute("pragma mmap_size = 2000000000", "pragma synchronous = " + (synced ? "full" : "off"));
        execute("create table if not exists map (key integer primary key, value blob)");
    }

    @Override
    public Client client() {
        return call(Statements::new);
    }

    @Override
    public void batch(Runnable calls) {
        call(() -> {
            connection.setAutoCommit(false);
            calls.run();
            connection.setAutoCommit(true);
            return true;
        });
    }

    @Override
    public void flush() {
        execute("pragma synchronous = full", "pragma wal_checkpoint(full)");
        execute("pragma synchronous = " + (synced ? "full" : "off"));
    }

    @Override
    public void close() {
        call(() -> {
            connection.close();
            return true;
        });
    }

    private void execute(String... commands) {
        for (String command : commands) {
            call(() -> {
                try (Statement statement = connection.createStatement()) {
                    return statement.execute(command);
                }
            });
        }
    }

    private synchronized <T extends @Nullable Object> T call(Call<T> call) {
        try {
            return call.run();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private final class Statements implements Client {
        private final PreparedStatement select;
        private final PreparedStatement upsert;
        private final PreparedStatement delete;
        private final PreparedStatement range;

        Statements() throws SQLException {
            select = connection.prepareStatement("select value from map where key = ?");
            upsert =
                    connection.prepareStatement("insert into map values (?1, ?2) on conflict do update set value = ?2");
            delete = connection.prepareStatement("delete from map where key = ?");
            range = connection.prepareStatement("select key, value from map where key >= ? order by key");
        }

        @Override
        @SuppressWarnings("NullAway") // The call's result may be null, like this method's.
        public byte @Nullable [] get(long key) {
            return call(() -> {
                select.setLong(1, key);
                try (ResultSet rows = select.executeQuery()) {
                    return rows.next() ? rows.getBytes(1) : null;
                }
            });
        }

        @Override
        public void put(long key, byte[] value) {
            call(() -> {
                upsert.setLong(1, key);
                upsert.setBytes(2, value);
                return upsert.executeUpdate();
            });
        }

        @Override
        public void remove(long key) {
            call(() -> {
                delete.setLong(1, key);
                return delete.executeUpdate();
            });
        }

        @Override
        public void scan(long from, int count, Visitor visitor) {
            call(() -> {
                range.setLong(1, from);
                try (ResultSet rows = range.executeQuery()) {
                    for (int seen = 0; seen < count && rows.next(); seen++) {
                        visitor.visit(rows.getLong(1), rows.getBytes(2));
                    }
                }
                return count;
            });
        }
    }
}
