package org.tenax.hw.runtime;

import org.tenax.ConflictException;
import org.tenax.core.engine.Engine;
import org.tenax.core.engine.Worker;
import org.tenax.core.format.Header;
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

    MeteredEngine(Engine engine, Rig rig, long dataEnd) {
        this.engine = engine;
        this.rig = rig;
        isolation = rig.machine.settings().get(ISOLATION);
        rig.machine.memory().setDataRange(Header.DATA_START, dataEnd);
    }

    @Override
    public Worker newWorker(int number) {
        return new Metered(engine.newWorker(number));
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
    public void checkReadable() {
        engine.checkReadable();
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
        private boolean lost;
        private long begunAt;

        Metered(Worker worker) {
            this.worker = worker;
        }

        @Override
        public void begin(boolean readOnly, int attempt) {
            rig.scheduler.checkCaller();
            issue();
            lost = false;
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
            mayLose(() -> worker.write(offset, from, position, length));
        }

        @Override
        public void clear(long offset, long length, boolean fresh) {
            issue();
            mayLose(() -> worker.clear(offset, length, fresh));
        }

        @Override
        public void commit() {
            issue();
            mayLose(worker::commit);
            rig.committed();
            rig.scheduler.ended(rig.machine.running());
        }

        @Override
        public void abort() {
            issue();
            worker.abort();
            Core core = rig.machine.running();
            rig.aborted(core, lost ? Rig.CONFLICT : "explicit", begunAt);
            rig.scheduler.ended(core);
        }

        @Override
        public void settle() {
            worker.settle();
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
