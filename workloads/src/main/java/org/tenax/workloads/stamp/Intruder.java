package org.tenax.workloads.stamp;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.Context;
import org.tenax.workloads.settings.Settings;
import org.tenax.workloads.structures.RedBlackTree;
import org.tenax.workloads.structures.SortedList;
import org.tenax.workloads.structures.Table;
import org.tenax.workloads.structures.WordQueue;
import org.tenax.workloads.support.Batches;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.support.Program;
import org.tenax.workloads.support.Rng;
import org.tenax.workloads.support.Shuffle;

/**
 * Intrusion detection. A thread repeats three transactions: take a packet from the stream; file it in a tree of partial
 * flows, and queue its flow if that is now whole; take a whole flow. It scans that flow outside any transaction.
 *
 * <pre>
 * packet | flow | number | packets in the flow | data |        whole flow | flow | length | data ... |
 * </pre>
 */
final class Intruder implements Program {
    private static final int FLOW = 0;
    private static final int NUMBER = 8;
    private static final int SIBLINGS = 16;
    private static final int FRAGMENT = 24;
    private static final int PACKET_BYTES = FRAGMENT + Traffic.FRAGMENT_BYTES;
    private static final int LENGTH = 8;
    private static final int DATA = 16;
    private static final Table PARTIAL = new RedBlackTree(Long.BYTES);

    private final Traffic traffic;
    private final long seed;
    private final long[] attacks;
    private final long[] verdicts;
    private int packets;
    private long stream;
    private long partial;
    private long whole;

    /** What the detector made of a flow. */
    private record Verdict(long flow, long payloadHash, boolean attack) {
        long hash() {
            return Rng.mix(flow, payloadHash + (attack ? 1 : 0));
        }
    }

    /** A flow taken out of the heap. */
    private static final class Flow {
        final long id;
        final byte[] payload;

        Flow(long id, byte[] payload) {
            this.id = id;
            this.payload = payload;
        }
    }

    Intruder(Settings settings) {
        traffic = new Traffic(settings);
        seed = settings.seed();
        attacks = new long[settings.threads()];
        verdicts = new long[settings.threads()];
    }

    @Override
    public void setUp(Heap heap) {
        int[] firstPacket = new int[traffic.flows + 1];
        for (int flow = 0; flow < traffic.flows; flow++) {
            firstPacket[flow + 1] = firstPacket[flow] + traffic.payload(flow).length / Traffic.FRAGMENT_BYTES;
        }
        packets = firstPacket[traffic.flows];
        long[] addresses = new long[packets];
        Batches.run(heap, traffic.flows, PACKET_BYTES * (1 + packets / traffic.flows), (tx, flow) -> {
            byte[] payload = traffic.payload(flow);
            int siblings = payload.length / Traffic.FRAGMENT_BYTES;
            for (int number = 0; number < siblings; number++) {
                long packet = tx.allocate(PACKET_BYTES);
                tx.putLong(packet + FLOW, flow);
                tx.putLong(packet + NUMBER, number);
                tx.putLong(packet + SIBLINGS, siblings);
                tx.putBytes(packet + FRAGMENT, payload, number * Traffic.FRAGMENT_BYTES, Traffic.FRAGMENT_BYTES);
                addresses[firstPacket[flow] + number] = packet;
            }
        });
        stream = heap.call(tx -> WordQueue.create(tx, packets));
        partial = heap.call(tx -> PARTIAL.create(tx, traffic.flows));
        // Whoever queues a flow takes one next, so there is never more than one for each thread.
        whole = heap.call(tx -> WordQueue.create(tx, Math.max(1024, attacks.length)));
        Shuffle order = new Shuffle(packets, seed);
        Batches.run(heap, packets, Long.BYTES, (tx, i) -> WordQueue.push(tx, stream, addresses[order.at(i)]));
    }

    @Override
    public void run(Heap heap, int thread, Context context) {
        long found = 0;
        long sum = 0;
        while (true) {
            long packet = heap.call(tx -> WordQueue.pop(tx, stream));
            if (packet == 0) {
                break;
            }
            heap.run(tx -> file(tx, packet));
            Optional<Flow> taken = heap.call(this::takeWhole);
            if (taken.isPresent()) {
                Flow flow = taken.get();
                context.compute(Traffic.detectorInstructions(flow.payload));
                Verdict verdict = new Verdict(flow.id, Rng.hash(flow.payload), Traffic.detects(flow.payload));
                found += verdict.attack() ? 1 : 0;
                sum += verdict.hash();
            }
        }
        attacks[thread] = found;
        verdicts[thread] = sum;
    }

    private void file(Transaction tx, long packet) {
        long flow = tx.getLong(packet + FLOW);
        long siblings = tx.getLong(packet + SIBLINGS);
        if (siblings == 1) {
            queueWhole(tx, flow, fragment(tx, packet));
            return;
        }
        long slot = PARTIAL.find(tx, partial, flow);
        if (slot == 0) {
            slot = PARTIAL.insert(tx, partial, flow);
            tx.putLong(slot, tx.allocate(SortedList.HEADER_BYTES));
        }
        long list = tx.getLong(slot);
        if (SortedList.insert(tx, list, tx.getLong(packet + NUMBER), packet) == siblings) {
            ByteArrayOutputStream payload = new ByteArrayOutputStream();
            SortedList.destroy(tx, list, (number, part) -> payload.writeBytes(fragment(tx, part)));
            PARTIAL.remove(tx, partial, flow);
            queueWhole(tx, flow, payload.toByteArray());
        }
    }

    private static byte[] fragment(ReadTransaction tx, long packet) {
        return Idioms.read(tx, packet + FRAGMENT, Traffic.FRAGMENT_BYTES);
    }

    private void queueWhole(Transaction tx, long flow, byte[] payload) {
        long block = tx.allocate((long) DATA + payload.length);
        tx.putLong(block + FLOW, flow);
        tx.putLong(block + LENGTH, payload.length);
        Idioms.write(tx, block + DATA, payload);
        WordQueue.push(tx, whole, block);
    }

    private Optional<Flow> takeWhole(Transaction tx) {
        long block = WordQueue.pop(tx, whole);
        if (block == 0) {
            return Optional.empty();
        }
        Flow flow = new Flow(tx.getLong(block + FLOW), Idioms.read(tx, block + DATA, (int) tx.getLong(block + LENGTH)));
        tx.free(block);
        return Optional.of(flow);
    }

    @Override
    public void check(ReadTransaction tx) {
        WordQueue.expectDrained(tx, stream, packets, "packets");
        WordQueue.expectDrained(tx, whole, traffic.flows, "whole flows");
        PARTIAL.scan(tx, partial, (flow, slot) -> Expect.that(false, "flow {} never became whole", flow));
        long planted =
                IntStream.range(0, traffic.flows).filter(traffic::isAttack).count();
        Expect.equal(planted, Arrays.stream(attacks).sum(), "the number of attacks found");
        long due = IntStream.range(0, traffic.flows)
                .mapToLong(flow -> new Verdict(flow, Rng.hash(traffic.payload(flow)), traffic.isAttack(flow)).hash())
                .sum();
        Expect.that(due == Arrays.stream(verdicts).sum(), "one of {} flows was put together wrongly", traffic.flows);
    }
}
