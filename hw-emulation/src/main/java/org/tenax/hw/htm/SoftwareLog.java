package org.tenax.hw.htm;

import org.tenax.hw.design.Platform;
import org.tenax.hw.design.UndoList;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Machine;

/** The instructions that the fallback runs on its log. With persistent caches it leaves out write-backs and fences. */
final class SoftwareLog {
    private final ThreadLog log;
    private final Machine machine;
    private final boolean persistentCaches;
    private final boolean evicts;

    SoftwareLog(Platform platform, boolean persistentCaches) {
        log = new ThreadLog(platform, ThreadLog.FALLBACK);
        machine = platform.machine();
        this.persistentCaches = persistentCaches;
        evicts = machine.settings().get(HtmProvider.CLFLUSH);
    }

    void store(Core core, long word, long value) {
        long address = log.address(word);
        core.issue();
        core.store(address, value);
    }

    long load(Core core, long word) {
        core.issue();
        return core.load(log.address(word));
    }

    /** Makes the words from one index up to another durable. */
    void persistWords(Core core, long from, long to) {
        if (!persistentCaches) {
            for (long word = from & -8; word < to; word += 8) {
                flush(core, log.address(word));
            }
            fence(core);
        }
    }

    void persistData(Core core, UndoList stores) {
        if (!persistentCaches) {
            stores.forEachLine(line -> flush(core, line));
            fence(core);
        }
    }

    /** Makes a word of the log's header durable. That line is never cached, as its first word is written untimed. */
    void publish(Core core, long address, long value) {
        core.issue();
        core.storeNonTemporal(address, value);
        if (!persistentCaches) {
            fence(core);
        }
    }

    private void flush(Core core, long line) {
        core.issue();
        core.writeBack(line);
        if (evicts) {
            machine.caches().evict(line, core.clock());
            core.awaitDurable(machine.memory().durableAt(line));
        }
    }

    private static void fence(Core core) {
        core.issue();
        core.fence();
    }
}
