package org.tenax.hw.runtime;

import org.jspecify.annotations.Nullable;
import org.tenax.ConflictException;
import org.tenax.core.engine.Engine;
import org.tenax.core.engine.SoftwareEngine;
import org.tenax.core.engine.Worker;
import org.tenax.core.format.Header;
import org.tenax.core.host.Health;
import org.tenax.core.host.Host;
import org.tenax.core.host.Waiter;
import org.tenax.core.medium.Memory;
import org.tenax.core.medium.Words;
import org.tenax.hw.config.Key;
import org.tenax.hw.machine.Core;

/** A production software engine in lockstep. The program's calls cost what they cost under a hardware engine. */
final class MeteredEngine implements Engine {
    static final Key<Integer> ISOLATION = Key.integer(
            "software.isolationOperations", 0, 0, 1000, "Operations that each access spends on locks or versions.");

    private final Engine engine;
    private final int isolation;
    private final Rig rig;

    /** Keeps reads apart from a single writer. The other isolation schemes do that themselves. */
    private final @Nullable ReaderWriterLock readers;

    private final boolean writesInPlace;

    MeteredEngine(Engine engine, Rig rig, Host host, long dataEnd) {
        SoftwareEngine single =
                engine instanceof SoftwareEngine software && software.hasSingleWriter() ? software : null;
        readers = single == null ? null : new ReaderWriterLock(host);
        writesInPlace = single != null && single.scheme().writesInPlace();
        this.engine = engine;
        this.rig = rig;
        isolation = rig.machine.settings().get(ISOLATION);
        rig.machine.memory().setDataRange(Header.DATA_START, dataEnd);
    }

    @Override
    public Worker newWorker(int number, Waiter waiter) {
        return new Metered(engine.newWorker(number, waiter), number);
    }

    @Override
    public Memory peek() {
        return rig.peek;
    }

    @Override
    public void grow(long dataEnd) {
        engine.grow(dataEnd);
        rig.grown(Header.DATA_START, dataEnd);
    }

    @Override
    public void flush() {
        engine.flush();
    }

    @Override
    public Health health() {
        return engine.health();
    }

    @Override
    public Figures figures() {
        return engine.figures();
    }

    /** The heap is dropped, so there is nothing to make durable. */
    @Override
    public void close() {}

    private final class Metered implements Worker {
        private final Worker worker;
        private final int number;
        private boolean stored;
        private boolean exclusive;
        private boolean lost;
        private long begunAt;

        Metered(Worker worker, int number) {
            this.number = number;
            this.worker = worker;
        }

        @Override
        public void begin(boolean readOnly, int attempt) {
            rig.scheduler.checkCaller();
            issue();
            lost = false;
            if (readers != null && readOnly) {
                readers.lockShared(number);
            }
            worker.begin(readOnly, attempt);
            begunAt = rig.machine.running().clock();
        }

        @Override
        public long load(long offset) {
            access(offset, Words.WORD);
            try {
                return worker.load(offset);
            } catch (ConflictException e) {
                throw lose(e);
            }
        }

        @Override
        public void store(long offset, long word) {
            access(offset, Words.WORD);
            beforeStore();
            try {
                worker.store(offset, word);
            } catch (ConflictException e) {
                throw lose(e);
            }
        }

        @Override
        public void read(long offset, byte[] into, int position, int length) {
            access(offset, length);
            mayLose(() -> worker.read(offset, into, position, length));
        }

        @Override
        public void write(long offset, byte[] from, int position, int length) {
            access(offset, length);
            beforeStore();
            mayLose(() -> worker.write(offset, from, position, length));
        }

        @Override
        public void clear(long offset, long length, boolean fresh) {
            issue();
            beforeStore();
            mayLose(() -> worker.clear(offset, length, fresh));
        }

        @Override
        public void commit() {
            issue();
            if (stored) {
                excludeReaders();
            }
            mayLose(worker::commit);
            release();
            rig.committed();
            rig.scheduler.ended(rig.machine.running());
        }

        @Override
        public void rollBack() {
            issue();
            worker.rollBack();
            release();
            Core core = rig.machine.running();
            rig.aborted(core, lost ? Rig.CONFLICT : "explicit", begunAt);
            rig.scheduler.ended(core);
        }

        @Override
        public void release() {
            worker.release();
            stored = false;
            if (readers != null) {
                readers.unlockShared(number);
                if (exclusive) {
                    exclusive = false;
                    readers.unlockExclusive();
                }
            }
        }

        @Override
        public void awaitDurable() {
            worker.awaitDurable();
        }

        private void beforeStore() {
            stored = true;
            if (writesInPlace) {
                excludeReaders();
            }
        }

        private void excludeReaders() {
            if (readers != null && !exclusive) {
                exclusive = true;
                readers.lockExclusive();
            }
        }

        private void mayLose(Runnable call) {
            try {
                call.run();
            } catch (ConflictException e) {
                throw lose(e);
            }
        }

        private ConflictException lose(ConflictException e) {
            lost = true;
            rig.scheduler.contended();
            return e;
        }

        private void access(long offset, int length) {
            for (long at = offset & -Words.WORD; at < offset + length; at += Words.WORD) {
                rig.accesses.increment();
                for (int operation = 0; operation <= isolation; operation++) {
                    issue();
                }
            }
        }

        private void issue() {
            if (!rig.bypassed()) {
                rig.issue();
            }
        }
    }
}
