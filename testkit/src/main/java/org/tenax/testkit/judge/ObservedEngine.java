package org.tenax.testkit.judge;

import static org.tenax.core.medium.Words.WORD;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.tenax.core.engine.Engine;
import org.tenax.core.engine.Worker;
import org.tenax.core.host.Health;
import org.tenax.core.host.Waiter;
import org.tenax.core.medium.Memory;
import org.tenax.core.medium.Words;
import org.tenax.core.snapshot.VersionStore;

/** Passes every call on to an engine, and tells a history of it. */
record ObservedEngine(Engine engine, History history, Runnable beforeCall) implements Engine {
    @Override
    public Worker newWorker(int number, Waiter waiter) {
        return new ObservedWorker(engine.newWorker(number, waiter));
    }

    @Override
    public @Nullable VersionStore versions() {
        return engine.versions();
    }

    @Override
    public Memory peek() {
        return engine.peek();
    }

    @Override
    public void grow(long dataEnd) {
        engine.grow(dataEnd);
    }

    @Override
    public void flush() {
        history.flush(engine::flush);
    }

    @Override
    public Health health() {
        return engine.health();
    }

    @Override
    public Figures figures() {
        return engine.figures();
    }

    @Override
    public void close() {
        history.flush(engine::close);
    }

    private final class ObservedWorker implements Worker {
        private final Worker worker;
        private final BitSet seen = new BitSet();
        private Writes writes = new Writes();
        private Reads reads = new Reads();

        ObservedWorker(Worker worker) {
            this.worker = worker;
        }

        @Override
        public void begin(boolean readOnly, int attempt) {
            beforeCall.run();
            writes = new Writes();
            reads = new Reads();
            seen.clear();
            worker.begin(readOnly, attempt);
        }

        @Override
        public long load(long offset) {
            beforeCall.run();
            long word = worker.load(offset);
            saw(offset, word);
            return word;
        }

        @Override
        public void read(long offset, byte[] into, int position, int length) {
            beforeCall.run();
            worker.read(offset, into, position, length);
            for (int at = (int) (-offset & (WORD - 1)); at + WORD <= length; at += WORD) {
                saw(offset + at, Words.get(into, position + at));
            }
        }

        @Override
        public void store(long offset, long word) {
            beforeCall.run();
            worker.store(offset, word);
            writes.store(offset, word);
        }

        @Override
        public void write(long offset, byte[] from, int position, int length) {
            beforeCall.run();
            worker.write(offset, from, position, length);
            for (int at = 0; at < length; at += WORD) {
                writes.store(offset + at, Words.get(from, position + at));
            }
        }

        @Override
        public void clear(long offset, long length, boolean fresh) {
            beforeCall.run();
            worker.clear(offset, length, fresh);
            writes.clear(offset, length);
        }

        @Override
        public void commit() {
            beforeCall.run();
            if (writes.isEmpty()) {
                worker.commit();
                return;
            }
            Commit commit = history.call(writes, reads);
            try {
                worker.commit();
            } catch (RuntimeException | Error e) {
                history.fail(commit);
                throw e;
            }
            history.publish(commit);
            seen.set(commit.number);
        }

        @Override
        public void rollBack() {
            worker.rollBack();
        }

        @Override
        public void release() {
            worker.release();
        }

        @Override
        public void retire() {
            worker.retire();
        }

        @Override
        public void awaitDurable() {
            beforeCall.run();
            worker.awaitDurable();
            history.returned(seen);
        }

        private void saw(long offset, long word) {
            if (writes.wordAt(offset) == null) {
                history.read(offset, word, seen, reads);
            }
        }
    }
}
