package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.faults.Setups.SMALL;
import static org.tenax.testkit.faults.Specimen.mayBeNoBlock;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.TenaxException;
import org.tenax.core.alloc.Layout;
import org.tenax.core.format.Header;
import org.tenax.core.format.Sealed;
import org.tenax.core.format.Superblock;
import org.tenax.core.medium.Medium;
import org.tenax.testkit.contract.support.Crew;
import org.tenax.testkit.faults.Specimen.Stored;

/**
 * Gives the readers structures with impossible values but valid checksums. They may refuse a file or take it, but not
 * hang, allocate much, leave the file, or throw what Tenax did not word. {@code -Dtenax.fuzz.rounds} sets the effort.
 */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("tenax.fuzz.rounds", 400);
    private static final long MOST_ALLOCATED_BYTES = 32 << 20;
    private static final List<String> ENGINES = List.of("redo", "undoredo", "lock-undo", "stm");

    @Test
    void superblocks() {
        Specimen specimen = Specimen.crashed(Medium.Kind.DISK, SMALL);
        int start = specimen.superblockOffset();
        fuzz(specimen, (file, random) -> {
            int at = start + random.nextInt(Superblock.BYTES / Long.BYTES) * Long.BYTES;
            long word = mutate(file.getLong(at), random);
            file.putLong(at, at == start + Superblock.HEAD ? Sealed.seal(word) : word);
            file.putLong(start + Superblock.CHECKSUM, checksum(file, start, Superblock.CHECKSUM));
        });
    }

    @Test
    void logRecords() {
        Specimen specimen = Specimen.crashed(Medium.Kind.DISK, SMALL.engine("undoredo"));
        List<Stored> records = specimen.records();
        fuzz(specimen, (file, random) -> {
            Stored record = records.get(random.nextInt(records.size()));
            int words = Math.min(record.length() / Long.BYTES, random.nextBoolean() ? 4 : Integer.MAX_VALUE);
            int at = record.offset() + random.nextInt(words) * Long.BYTES;
            file.putLong(at, mutate(file.getLong(at), random));
            int stated = file.getInt(record.offset() + 4) & 0xFF_FFFF;
            if (stated >= 4 && record.offset() + stated <= file.capacity()) {
                file.putInt(record.offset(), (int) checksum(file, record.offset() + 4, stated - 4));
            }
        });
    }

    @Test
    void metadata() {
        Specimen specimen = Specimen.closed();
        int[] used = specimen.metadata(false);
        fuzz(specimen, (file, random) -> {
            int at = used[random.nextInt(used.length)] + (random.nextBoolean() ? 0 : random.nextInt(-1, 9) * 8);
            long like = file.getLong(random.nextBoolean() ? at : used[random.nextInt(used.length)]);
            file.putLong(at, Sealed.seal(random.nextInt(4) == 0 ? like : mutate(like, random)));
        });
    }

    @Test
    void noiseAnywhereBeforeTheBlocksOrInTheLog() {
        Specimen specimen = Specimen.crashed(Medium.Kind.DISK, SMALL);
        int log = specimen.records().get(0).offset();
        fuzz(specimen, (file, random) -> {
            int[] starts = {0, Header.BUFFER_START, Header.DATA_START, (int) Layout.descriptor(0), log};
            byte[] noise = new byte[1 << random.nextInt(13)];
            if (random.nextBoolean()) {
                random.nextBytes(noise);
            }
            file.put(starts[random.nextInt(starts.length)] + random.nextInt(1, 4096), noise);
        });
    }

    private static void fuzz(Specimen specimen, BiConsumer<ByteBuffer, SplittableRandom> damage) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Disk disk = new Disk();
        Crew.run(1, unused -> {
            int refused = 0;
            for (int seed = 0; seed < ROUNDS; seed++) {
                SplittableRandom random = new SplittableRandom(seed);
                ByteBuffer file = specimen.copy();
                for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                    damage.accept(file, random);
                }
                HeapOptions options = SMALL.engine(ENGINES.get(random.nextInt(ENGINES.size())))
                        .readOnly(random.nextInt(5) == 0)
                        .checkAccess(random.nextBoolean());
                long before = threads.getCurrentThreadAllocatedBytes();
                try (Heap heap = disk.fill(file.array()).open(options)) {
                    use(heap, options.readOnly());
                } catch (TenaxException e) {
                    refused++;
                } catch (RuntimeException | Error e) {
                    throw new AssertionError("Seed " + seed + ": " + e, e);
                }
                assertTrue(threads.getCurrentThreadAllocatedBytes() - before < MOST_ALLOCATED_BYTES, "seed " + seed);
            }
            assertTrue(refused > ROUNDS / 20 && refused < ROUNDS, refused + " refused");
        });
    }

    private static void use(Heap heap, boolean readOnly) {
        heap.read(tx -> tx.rootNames("").stream().mapToLong(tx::root).sum());
        heap.stats();
        heap.run(tx -> {
            for (long address = Layout.FIRST_ADDRESS; address < Layout.addressOf(24); address += 4096) {
                long at = address;
                mayBeNoBlock(() -> tx.getLong(at));
                if (!readOnly && at % 3 == 0) {
                    mayBeNoBlock(() -> tx.free(at));
                }
            }
            for (int size = 16; size < 100_000 && !readOnly; size += size / 2) {
                long block = tx.allocate(size);
                mayBeNoBlock(() -> tx.putLong(block + 8, 1));
                if (size % 2 == 0) {
                    mayBeNoBlock(() -> tx.free(block));
                }
            }
            for (String name : readOnly ? List.<String>of() : List.of("new", "long".repeat(100), "large", "ledger")) {
                tx.setRoot(name, tx.root(name) == 0 ? 1 : 0);
            }
            tx.rootNames("");
        });
    }

    private static long mutate(long word, SplittableRandom random) {
        return switch (random.nextInt(8)) {
            case 0 -> 0;
            case 1 -> -1L >>> random.nextInt(Long.SIZE);
            case 2 -> 1L << random.nextInt(Long.SIZE);
            case 3 -> random.nextLong() >> random.nextInt(Long.SIZE);
            case 4 -> random.nextInt(300);
            case 5 -> word + ((long) random.nextInt(-4, 5) << random.nextInt(16));
            default -> word ^ 1L << random.nextInt(Long.SIZE);
        };
    }

    private static long checksum(ByteBuffer file, int offset, int length) {
        CRC32C crc = new CRC32C();
        crc.update(file.array(), offset, length);
        return crc.getValue();
    }
}
