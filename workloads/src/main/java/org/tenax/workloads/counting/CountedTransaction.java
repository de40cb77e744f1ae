package org.tenax.workloads.counting;

import org.tenax.Transaction;

/** Passes every call on, and counts the loads and stores. */
public final class CountedTransaction extends CountedReads implements Transaction {
    private final Transaction target;
    private final Runnable afterCommit;

    public CountedTransaction(Transaction target, Tally tally, Runnable afterCommit) {
        super(target, tally);
        this.target = target;
        this.afterCommit = afterCommit;
    }

    @Override
    public void setRoot(String namespace, String name, long address) {
        target.setRoot(namespace, name, address);
    }

    @Override
    public void afterCommit(Runnable action) {
        target.afterCommit(action);
    }

    @Override
    public long allocate(long bytes) {
        return target.allocate(bytes);
    }

    @Override
    public void free(long address) {
        target.free(address);
    }

    @Override
    public void putByte(long address, byte value) {
        target.putByte(tally.store(address, Byte.BYTES), value);
    }

    @Override
    public void putShort(long address, short value) {
        target.putShort(tally.store(address, Short.BYTES), value);
    }

    @Override
    public void putInt(long address, int value) {
        target.putInt(tally.store(address, Integer.BYTES), value);
    }

    @Override
    public void putLong(long address, long value) {
        target.putLong(tally.store(address, Long.BYTES), value);
    }

    @Override
    public void putBytes(long address, byte[] from, int offset, int length) {
        target.putBytes(tally.store(address, length), from, offset, length);
    }

    @Override
    public void commit() {
        target.commit();
        afterCommit.run();
    }

    @Override
    public void abort() {
        target.abort();
    }

    @Override
    public void close() {
        target.close();
    }
}
