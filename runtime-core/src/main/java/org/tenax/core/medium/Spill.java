package org.tenax.core.medium;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Temporary space that no crash needs to survive. One thread at a time calls it. */
@FunctionalInterface
public interface Spill {
    /** Returns this much more space, which is reserved: no store to it can fail. */
    ByteBuffer extend(int bytes) throws IOException;

    /** Gives all the space back. Nothing may touch it afterwards, but the spill can be extended anew. */
    default void release() throws IOException {}
}
