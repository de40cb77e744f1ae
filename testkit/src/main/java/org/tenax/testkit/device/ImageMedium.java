package org.tenax.testkit.device;

import java.nio.ByteBuffer;
import org.tenax.core.medium.TransientMedium;

/** An image as a file that loses nothing. */
public class ImageMedium implements TransientMedium {
    private final Image image;
    private final Hardware hardware;

    /** Creates one that works on the image itself. */
    public ImageMedium(Image image, Hardware hardware) {
        this.image = image;
        this.hardware = hardware;
    }

    @Override
    public String name() {
        return "explored.heap";
    }

    @Override
    public Kind kind() {
        return hardware.kind;
    }

    @Override
    public long size() {
        return image.size();
    }

    @Override
    public void resize(long bytes) {
        image.resize(bytes);
    }

    @Override
    public long load(long offset) {
        return image.load(offset);
    }

    @Override
    public void store(long offset, long word) {
        image.store(offset, word);
    }

    @Override
    public void read(long offset, byte[] into, int position, int length) {
        image.read(offset, into, position, length);
    }

    @Override
    public void write(long offset, byte[] from, int position, int length) {
        image.write(offset, from, position, length);
    }

    @Override
    public ByteBuffer scratch(int bytes) {
        return ByteBuffer.allocate(bytes);
    }
}
