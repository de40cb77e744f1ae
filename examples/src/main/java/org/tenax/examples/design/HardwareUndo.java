package org.tenax.examples.design;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.tenax.hw.config.Key;
import org.tenax.hw.design.Design;
import org.tenax.hw.design.DesignProvider;
import org.tenax.hw.design.Platform;
import org.tenax.hw.design.TornBitLog;
import org.tenax.hw.design.UndoList;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Machine;
import org.tenax.hw.machine.Storage;

/**
 * The engine {@code hw-example}: each store logs the word that it overwrites, and a commit writes the data back. A
 * record is two values of 63 bits: the address, the core and the old word's top bit, then the rest of that word.
 * Address 0 ends the core's transaction.
 */
public final class HardwareUndo implements DesignProvider {
    private static final Key<Integer> BUFFER =
            Key.integer("example.logBufferEntries", 8, 0, 1024, "Lines in which the example's records combine.");

    /** For the service loader. */
    public HardwareUndo() {}

    @Override
    public List<String> engines() {
        return List.of("hw-example");
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(BUFFER);
    }

    @Override
    public Design create(String engine, Platform platform) {
        Machine machine = platform.machine();
        TornBitLog log = new TornBitLog(platform, machine.settings().get(BUFFER));
        // A line must not reach NVM before the records that can undo it.
        machine.caches().setPort(machine.memory().writingAfter(log::drain));
        List<UndoList> stores =
                Stream.generate(UndoList::new).limit(Machine.MAX_CORES).toList();
        return new Logic(log, stores, machine.counter("example.records"));
    }

    /** Undoes, newest first, each core's records behind its last end. */
    @Override
    public Recovered recover(String engine, Storage nvm) {
        long[] log = TornBitLog.read(nvm);
        BitSet ended = new BitSet();
        BitSet undone = new BitSet();
        for (int at = log.length / 2 * 2 - 2; at >= 0; at -= 2) {
            int core = (int) (log[at] >>> 1) & 63;
            if (log[at] >>> 7 == 0) {
                ended.set(core);
            } else if (!ended.get(core)) {
                nvm.store(log[at] >>> 7, log[at] << 63 | log[at + 1]);
                undone.set(core);
            }
        }
        return new Recovered(0, undone.cardinality());
    }

    private record Logic(TornBitLog log, List<UndoList> stores, Counter records) implements Design {
        @Override
        public void store(Core core, long address, long value) {
            log.reserve(core, 2);
            long old = stores.get(core.id()).store(core, address, value);
            append(core, address, old);
        }

        @Override
        public void commit(Core core) {
            UndoList own = stores.get(core.id());
            if (own.size() > 0) {
                own.writeBack(core);
                core.fence(); // The data must be durable before the record that keeps recovery from undoing it.
                append(core, 0, 0);
                core.awaitDurable(log.drain(core.clock()));
                log.release(core);
                own.clear();
            }
        }

        @Override
        public void abort(Core core) {
            log.chargeReadBack(core, log.keptFrom(core));
            stores.get(core.id()).restore(core);
            commit(core);
        }

        /** Every commit is durable, and has its data in place. */
        @Override
        public void flush(Core core) {}

        @Override
        public void checkpoint(Core core) {}

        private void append(Core core, long address, long old) {
            log.append(core, address << 7 | (long) core.id() << 1 | old >>> 63);
            log.append(core, old);
            log.endRecord(core);
            records.increment();
        }
    }
}
