package org.tenax.core.heap;

import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.tenax.ConflictException;
import org.tenax.HeapFullException;
import org.tenax.Transaction;
import org.tenax.core.alloc.Roots;

/**
 * What the application holds of one transaction, and the only object that a transaction allocates. It checks each call,
 * and passes it to its {@link Session}. A refused argument changes nothing; a throw from the engine dooms the
 * transaction, because the call may be half done.
 */
final class TransactionHandle implements Transaction {
    private final Thread thread;
    private final Session session;
    private final long serial;
    /** Whether it was finished by a lost conflict, rather than by the application. */
    boolean lost;

    TransactionHandle(Session session, long serial) {
        this.thread = Thread.currentThread();
        this.session = session;
        this.serial = serial;
    }

    @Override
    public boolean isActive() {
        return session.isActive(serial) && thread == Thread.currentThread();
    }

    @Override
    public byte getByte(long address) {
        return (byte) get(address, Byte.BYTES);
    }

    @Override
    public short getShort(long address) {
        return (short) get(address, Short.BYTES);
    }

    @Override
    public int getInt(long address) {
        return (int) get(address, Integer.BYTES);
    }

    @Override
    public long getLong(long address) {
        return get(address, Long.BYTES);
    }

    @Override
    public void putByte(long address, byte value) {
        put(address, Byte.BYTES, value);
    }

    @Override
    public void putShort(long address, short value) {
        put(address, Short.BYTES, value);
    }

    @Override
    public void putInt(long address, int value) {
        put(address, Integer.BYTES, value);
    }

    @Override
    public void putLong(long address, long value) {
        put(address, Long.BYTES, value);
    }

    @Override
    public void getBytes(long address, byte[] into, int offset, int length) {
        Session running = running();
        Objects.checkFromIndexSize(offset, length, into.length);
        running.bounds.check(address, length);
        try {
            Addressing.read(running.data, address, into, offset, length);
        } catch (RuntimeException | Error e) {
            running.doom = e;
            throw running.failed(e);
        }
    }

    @Override
    public void prefetch(long address, int length) {
        running().bounds.prefetch(address, length);
    }

    @Override
    public void putBytes(long address, byte[] from, int offset, int length) {
        Session running = writing();
        Objects.checkFromIndexSize(offset, length, from.length);
        running.bounds.check(address, length);
        try {
            Addressing.write(running.data, address, from, offset, length);
        } catch (RuntimeException | Error e) {
            running.doom = e;
            throw running.failed(e);
        }
    }

    @Override
    public long allocate(long bytes) {
        Session running = writing();
        if (bytes <= 0) {
            throw new IllegalArgumentException("A block has at least 1 byte, not " + bytes + ".");
        }
        long address;
        try {
            address = running.data.engine().allocator.allocate(bytes);
            if (running.checker != null && address != 0) {
                running.checker.allocated(address, bytes);
            }
        } catch (RuntimeException | Error e) {
            running.doom = e;
            throw running.failed(e);
        }
        if (address == 0) {
            HeapFullException reason = running.data.engine().allocator.refusal();
            throw new HeapFullException("No room for " + bytes + " bytes. " + reason.getMessage(), reason.getCause());
        }
        return address;
    }

    @Override
    public void free(long address) {
        Session running = writing();
        boolean freed;
        try {
            freed = running.data.engine().allocator.free(address);
            if (running.checker != null && freed) {
                running.checker.freed(address);
            }
        } catch (RuntimeException | Error e) {
            running.doom = e;
            throw running.failed(e);
        }
        if (!freed) {
            throw new IllegalArgumentException("No live block of " + running.heap.name() + " starts at " + address
                    + ": it is free already, or did not come from allocate.");
        }
    }

    @Override
    public long root(String namespace, String name) {
        Session running = running();
        Objects.requireNonNull(namespace, "namespace");
        Objects.requireNonNull(name, "name");
        try {
            return running.roots.get(namespace, name);
        } catch (RuntimeException | Error e) {
            running.doom = e;
            throw running.failed(e);
        }
    }

    @Override
    public SortedSet<String> rootNames(String namespace) {
        Session running = running();
        Objects.requireNonNull(namespace, "namespace");
        SortedSet<String> names = new TreeSet<>();
        try {
            running.roots.all().stream()
                    .filter(root -> root.namespace().equals(namespace))
                    .forEach(root -> names.add(root.name()));
        } catch (RuntimeException | Error e) {
            running.doom = e;
            throw running.failed(e);
        }
        return names;
    }

    @Override
    public void setRoot(String namespace, String name, long address) {
        Session running = writing();
        long length = (long) namespace.length() + name.length();
        if (length > Roots.LONGEST_NAME) {
            throw new IllegalArgumentException(
                    "A root's name has at most " + Roots.LONGEST_NAME + " characters, not " + length + ".");
        }
        HeapFullException refusal;
        try {
            refusal = running.roots.set(running.heap.space(), namespace, name, address);
        } catch (RuntimeException | Error e) {
            running.doom = e;
            throw running.failed(e);
        }
        if (refusal != null) {
            throw refusal;
        }
    }

    @Override
    public void afterCommit(Runnable action) {
        writing().afterCommit(Objects.requireNonNull(action, "action"));
    }

    @Override
    public void commit() {
        own().commitExplicitly();
    }

    @Override
    public void abort() {
        if (!lost) {
            own().abortExplicitly();
        }
    }

    @Override
    public void close() {
        try {
            if (session.isOpen(serial)) {
                abort();
            }
        } catch (StackOverflowError e) {
            // The application will make no further call, so the watch must end the transaction.
            if (session.serial == serial && session.explicit == this && session.joinedBodies == 0) {
                session.serial = Session.NO_HANDLE;
                session.owner = Ownership.ORPHANED;
            }
            throw e;
        }
    }

    private long get(long address, int bytes) {
        Session running = running();
        running.bounds.check(address, bytes);
        try {
            return Addressing.get(running.data, address, bytes);
        } catch (RuntimeException | Error e) {
            running.doom = e;
            throw running.failed(e);
        }
    }

    private void put(long address, int bytes, long value) {
        Session running = writing();
        running.bounds.check(address, bytes);
        try {
            Addressing.put(running.data, address, bytes, value);
        } catch (RuntimeException | Error e) {
            running.doom = e;
            throw running.failed(e);
        }
    }

    private Session writing() {
        Session running = running();
        running.checkWritable();
        return running;
    }

    private Session running() {
        if (!isActive()) {
            own().checkActive();
        }
        return session;
    }

    private Session own() {
        if (!session.isOpen(serial) || thread != Thread.currentThread()) {
            throw unusable();
        }
        return session;
    }

    private RuntimeException unusable() {
        if (thread != Thread.currentThread()) {
            return new IllegalStateException("The transaction belongs to " + thread + ", not to "
                    + Thread.currentThread() + ". Each thread starts its own.");
        }
        return lost
                ? new ConflictException("The transaction lost to another and is aborted. Begin a new one.")
                : new IllegalStateException(
                        "The transaction is finished, or set aside by Snapshot.read. Begin a new one.");
    }
}
