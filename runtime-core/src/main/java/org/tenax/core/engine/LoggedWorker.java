package org.tenax.core.engine;

/** What the workers of all isolation schemes share: they end a transaction by their logging, and then unlock. */
public abstract class LoggedWorker implements Worker {
    protected final Logging logging;

    protected LoggedWorker(Logging logging) {
        this.logging = logging;
    }

    /** Gives up all locks and places in lines that it has. It allocates nothing, and may be repeated. */
    protected abstract void unlock();

    @Override
    public void commit() {
        logging.commit();
    }

    @Override
    public final void rollBack() {
        logging.rollBack();
    }

    @Override
    public final void release() {
        logging.reset();
        unlock();
    }

    @Override
    public final void awaitDurable() {
        logging.awaitDurable();
    }

    @Override
    public final void retire() {
        logging.retire();
    }
}
