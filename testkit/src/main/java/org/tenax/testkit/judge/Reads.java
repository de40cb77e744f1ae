package org.tenax.testkit.judge;

import java.util.HashMap;
import java.util.Map;

/** What one transaction loaded that it had not stored, by file offset. */
final class Reads {
    /** The number for a word that no commit has written since the open. */
    static final int FROM_THE_START = -1;

    private record Version(long word, int writer) {}

    private final Map<Long, Version> versions = new HashMap<>();

    /** Notes a word, and the number of the commit that it came from. */
    void add(long offset, long word, int writer) {
        versions.putIfAbsent(offset, new Version(word, writer));
    }

    /** Tells whether a commit changed one of these words afterwards, and so follows the reader in any serial order. */
    boolean wereOverwrittenBy(Commit commit) {
        return versions.entrySet().stream().anyMatch(read -> {
            Long stored = commit.writes.wordAt(read.getKey());
            return stored != null && stored != read.getValue().word && commit.number > read.getValue().writer;
        });
    }
}
