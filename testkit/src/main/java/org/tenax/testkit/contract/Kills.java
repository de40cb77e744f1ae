package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapCorruptException;
import org.tenax.testkit.contract.support.ChildJvm;
import org.tenax.testkit.contract.support.Crew;
import org.tenax.testkit.contract.support.Ledger;
import org.tenax.testkit.contract.support.Receipts;
import org.tenax.testkit.contract.support.Victim;

/** SIGKILL of a real process, which has one heap open at each durability level. */
final class Kills {
    private Kills() {}

    /** The second process recovers what the first left, which this one has only opened read-only. */
    @Clause(onDisk = true)
    static void underOneWriterAndThenUnderSix(Trial trial) throws IOException {
        for (int writers : new int[] {1, Ledger.WRITERS}) {
            kill(trial, writers);
            for (Durability level : trial.subject.levels()) {
                judge(trial, level, writers == Ledger.WRITERS);
            }
        }
    }

    private static void kill(Trial trial, int writers) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(trial.subject.engine(), Integer.toString(writers)));
        List<Receipts> receipts = new ArrayList<>();
        for (Durability level : trial.subject.levels()) {
            arguments.addAll(List.of(level.name(), fileOf(trial, level).toString()));
            receipts.add(Receipts.create(fileOf(trial, level)));
        }
        try (ChildJvm child = ChildJvm.start(List.of(), Victim.class, arguments)) {
            Crew.await(() -> {
                child.assertAlive();
                return receipts.stream().allMatch(each -> each.issued() >= trial.scaled(160));
            });
            child.kill();
        }
    }

    private static void judge(Trial trial, Durability level, boolean last) throws IOException {
        Path file = fileOf(trial, level);
        Receipts receipts = Receipts.of(file);
        long[] found;
        long commitNumber;
        try (Heap heap = Heap.open(file, trial.options().readOnly(true))) {
            assertTrue(heap.stats().recovered());
            found = Ledger.in(heap).audit();
            commitNumber = Numbering.numberOf(heap);
        } catch (HeapCorruptException refusal) {
            if (!trial.subject.simulated()
                    || level != Durability.PROCESS
                    || !String.valueOf(refusal.getMessage()).contains("--accept-risk")) {
                throw refusal;
            }
            Files.delete(file);
            return;
        }
        boolean mayLose = trial.subject.simulated() && level != Durability.SYNC;
        for (int writer = 0; writer < Ledger.WRITERS; writer++) {
            long least = mayLose ? receipts.flushed(writer) : receipts.committed(writer);
            long most = receipts.committed(writer) + 1;
            assertTrue(
                    least <= found[writer] && found[writer] <= most,
                    level + ": writer " + writer + " should have " + least + " to " + most + " commits in "
                            + Arrays.toString(found));
            assertTrue(
                    mayLose || commitNumber > receipts.passedNumber(writer),
                    level + ": the commit number " + commitNumber + " is not above " + receipts.passedNumber(writer));
        }
        if (last) {
            try (Heap heap = Heap.open(file, trial.options())) {
                assertArrayEquals(found, Ledger.in(heap).auditAndDrop(), level + ": recovery in the file differs");
                assertTrue(Numbering.numberOf(heap) > commitNumber, level + ": the commit number did not rise");
            }
        }
    }

    private static Path fileOf(Trial trial, Durability level) {
        return trial.file(level + ".heap");
    }
}
