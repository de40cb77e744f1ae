package org.tenax.core.heap;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tenax.core.alloc.Blocks;
import org.tenax.core.alloc.Metadata;

/**
 * Holds each access of one session against the live blocks. The file knows only a block's rounded size, so the exact
 * one is checked for blocks allocated since the heap was opened.
 */
final class AccessChecker {
    private static final long FREED = 0;

    private final Metadata metadata;
    private final SessionData data;
    private final Map<Long, Long> committedSizes;
    private final Map<Long, Long> ownSizes = new HashMap<>();
    private Blocks.@Nullable Block last;

    /** Creates one that shares the concurrent map of exact sizes with the heap's other sessions. */
    AccessChecker(Metadata metadata, SessionData data, Map<Long, Long> committedSizes) {
        this.metadata = metadata;
        this.data = data;
        this.committedSizes = committedSizes;
    }

    /** Returns what is wrong with an access within the heap's pages, or null. */
    @Nullable
    String fault(long address, int length) {
        Blocks.Block block = data.depth == 0 ? last : null;
        if (block == null || address < block.address() || address >= block.address() + block.bytes()) {
            block = Blocks.containing(metadata, address);
            last = data.depth == 0 ? block : last;
        }
        if (block == null) {
            return "is in no live block: a use after free, or an overrun";
        }
        long bytes = sizeOf(block);
        return address + length <= block.address() + bytes
                ? null
                : "overruns the block of " + bytes + " bytes at " + block.address();
    }

    void allocated(long address, long bytes) {
        ownSizes.put(address, bytes);
    }

    void freed(long address) {
        ownSizes.put(address, FREED);
        last = null;
    }

    /** Forgets the sizes that are about to change, so that no other thread is held to an outdated one. */
    void beforeCommit() {
        ownSizes.keySet().forEach(committedSizes::remove);
    }

    void finish(boolean committed) {
        if (committed) {
            ownSizes.forEach((address, bytes) -> {
                if (bytes != FREED) {
                    committedSizes.put(address, bytes);
                }
            });
        }
        ownSizes.clear();
        last = null;
    }

    private long sizeOf(Blocks.Block block) {
        Long own = data.onSnapshot ? null : ownSizes.get(block.address());
        long exact = own != null ? own : committedSizes.getOrDefault(block.address(), block.bytes());
        // After a later commit, the exact size may be that of another block at the same address.
        return data.onSnapshot && (data.depth > 0 || !data.snapshot().isNewest()) ? block.bytes() : exact;
    }
}
