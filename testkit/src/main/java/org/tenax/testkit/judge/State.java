package org.tenax.testkit.judge;

import static org.tenax.core.medium.Words.WORD;

import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.tenax.core.alloc.Layout;
import org.tenax.core.alloc.Metadata;
import org.tenax.core.alloc.Roots;
import org.tenax.core.format.Header;
import org.tenax.testkit.device.Image;

/** The data after a prefix of the commits. */
final class State {
    private final Image data;
    private @Nullable Census census;

    State(Image data) {
        this.data = data;
    }

    Census census() {
        if (census == null) {
            census = new Census(data);
        }
        return census;
    }

    /** Tells whether a recovered image, whose data ends at this offset, is in this state. */
    boolean matches(Image image, long dataEnd) {
        return data.size() <= dataEnd && compare(image, dataEnd, offset -> false);
    }

    /** Returns how many words of the image are wrong. */
    long distance(Image image, long dataEnd) {
        long[] wrong = {0};
        compare(image, dataEnd, offset -> ++wrong[0] > 0);
        return wrong[0];
    }

    /** Says what is wrong with an image that does not match. */
    String difference(Image image, long dataEnd) {
        if (data.size() > dataEnd) {
            return "its data ends at offset " + dataEnd + ", but had been used up to " + data.size();
        }
        StringBuilder text = new StringBuilder();
        compare(image, dataEnd, offset -> {
            text.append(difference(offset, image.load(offset)));
            return false;
        });
        return text.toString();
    }

    /** Tells whether a read of this state may find this word among the blocks. Free space may hold anything. */
    boolean allows(long offset, long word) {
        return word == wordAt(offset) || !census().isLive(offset);
    }

    /** Says what is wrong with a word that this state does not allow. */
    String difference(long offset, long word) {
        return "the word at %s is %#x instead of %#x".formatted(place(offset), word, wordAt(offset));
    }

    long root(String namespace, String name) {
        return new Roots(new Metadata("the model", data), () -> Layout.MAX_PAGES).get(namespace, name);
    }

    long wordAt(long offset) {
        return offset < data.size() ? data.load(offset) : 0;
    }

    /** Hands the offsets of wrong words to a visitor until it returns false, and tells whether it never did. */
    private boolean compare(Image image, long dataEnd, LongPredicate visitor) {
        long from = Header.DATA_START;
        for (int page = 0, pages = Layout.pagesBefore(dataEnd); page < pages; page += Layout.GROUP_PAGES) {
            if (!compare(image, from, Layout.offsetOf(Layout.addressOf(page)), visitor)) {
                return false;
            }
            from = Layout.descriptor(page + Layout.GROUP_PAGES);
        }
        long[] live = census().liveRanges();
        for (int i = 0; i < live.length; i += 2) {
            if (!compare(image, live[i], Math.min(live[i + 1], dataEnd), visitor)) {
                return false;
            }
        }
        return true;
    }

    private boolean compare(Image image, long from, long to, LongPredicate visitor) {
        for (long at = from; (at = data.mismatch(image, at, to)) < to; at += WORD) {
            if (!visitor.test(at)) {
                return false;
            }
        }
        return true;
    }

    private static String place(long offset) {
        int page = Layout.pagesBefore(offset);
        long within = offset - Layout.offsetOf(Layout.addressOf(page));
        return within >= 0
                ? "address " + (Layout.addressOf(page) + within) + " (offset " + offset + ")"
                : "offset " + offset + ", in the allocator's metadata or the roots,";
    }
}
