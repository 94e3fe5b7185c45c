package dev.layercast.io.ts;

import dev.layercast.io.PacketSource;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Gives each packet the time at which it is due. Packets between two PCRs of one PID are spread evenly (ISO/IEC 13818-1
 * clause 2.4.2.2), so it reads one PCR ahead. When that PID's PCRs stop or jump while another's run, the other takes
 * over.
 */
final class PcrSchedule {
    /** 0.9 s of the fastest DVB-T layer; PCRs should be at most 0.1 s apart. */
    private static final int MOST_PACKETS_AHEAD = 20_000;

    /** A longer step, or a step back, is a new time base. */
    private static final long LONGEST_STEP_TICKS = (long) (5 * Packets.PCR_HZ);

    /** A PID is given up once another's clock has run this long without a PCR of its own. */
    private static final long TAKE_OVER_TICKS = (long) (0.25 * Packets.PCR_HZ);

    private final PacketSource in;
    private final byte[] incoming = new byte[Packets.BYTES];

    /** The latest PCR that each PID has been given out with. */
    private final Map<Integer, Reading> given = new HashMap<>();

    /** The first PCR of each other PID among the packets ahead. */
    private final Map<Integer, Ahead> otherClocks = new HashMap<>();

    private byte[] queue = new byte[64 * Packets.BYTES];
    private int queued;
    private int batchCount;
    private int taken;
    private int pcrPid = -1;
    private double ticksPerPacket;
    private double dueTicks;
    private boolean batchIsTimed;
    private boolean ended;

    private record Reading(long pcr, double dueTicks) {}

    private record Ahead(int index, long pcr) {}

    PcrSchedule(PacketSource in) {
        this.in = in;
    }

    /** As {@link PacketSource#read}. */
    boolean read(byte[] packet) throws IOException {
        if (taken == batchCount && !readBatch()) {
            return false;
        }
        System.arraycopy(queue, taken++ * Packets.BYTES, packet, 0, Packets.BYTES);
        dueTicks += batchIsTimed ? ticksPerPacket : 0;
        if (carriesClock(packet)) {
            given.put(Packets.pid(packet, 0), new Reading(Packets.pcr(packet), dueTicks));
        }
        return true;
    }

    /** Whether the latest packet lies between two PCRs of one time base. If not, it is due with the one before. */
    boolean isTimed() {
        return batchIsTimed;
    }

    /** When the latest packet is due, in PCR ticks since the first PCR. */
    double dueTicks() {
        return dueTicks;
    }

    static boolean carriesClock(byte[] packet) {
        return Packets.hasPcr(packet) && Packets.pid(packet, 0) != Packets.NULL_PID;
    }

    private boolean readBatch() throws IOException {
        System.arraycopy(queue, taken * Packets.BYTES, queue, 0, (queued - taken) * Packets.BYTES);
        queued -= taken;
        taken = 0;
        otherClocks.clear();
        int firstOtherPcr = -1;
        int count = 0;
        // Before the first PCR there is nothing to wait for.
        while (count < (pcrPid < 0 ? 1 : MOST_PACKETS_AHEAD) && load(count)) {
            count++;
            if (carriesClock(incoming)) {
                int pid = Packets.pid(incoming, 0);
                long pcr = Packets.pcr(incoming);
                if (pid == pcrPid || pcrPid < 0) {
                    endBatchAt(count - 1);
                    return batchIsTimed || firstOtherPcr < 0 || endBatchAt(firstOtherPcr);
                }
                Ahead first = otherClocks.putIfAbsent(pid, new Ahead(count - 1, pcr));
                long run = first == null ? 0 : Math.floorMod(pcr - first.pcr(), Packets.PCR_WRAP);
                if (first != null && run > TAKE_OVER_TICKS && run <= LONGEST_STEP_TICKS) {
                    return endBatchAt(first.index());
                }
                firstOtherPcr = firstOtherPcr < 0 ? count - 1 : firstOtherPcr;
            }
        }
        if (firstOtherPcr >= 0) {
            return endBatchAt(firstOtherPcr);
        }
        pcrPid = -1;
        given.clear();
        batchIsTimed = false;
        batchCount = count;
        return count > 0;
    }

    /** Makes a batch of the packets up to one with a PCR, whose PID then sets the pace. Returns true. */
    private boolean endBatchAt(int index) throws IOException {
        load(index);
        int pid = Packets.pid(incoming, 0);
        Reading last = given.get(pid);
        batchCount = index + 1;
        batchIsTimed = false;
        if (last != null && !Packets.isDiscontinuity(incoming)) {
            long step = Math.floorMod(Packets.pcr(incoming) - last.pcr(), Packets.PCR_WRAP);
            double sinceTicks = dueTicks - last.dueTicks();
            // A PID that comes back after a long silence belongs to another clip.
            batchIsTimed = step <= LONGEST_STEP_TICKS && sinceTicks <= Math.min(step, TAKE_OVER_TICKS);
            ticksPerPacket = (step - sinceTicks) / batchCount;
        }
        pcrPid = pid;
        return true;
    }

    /** Puts the packet at an index of the queue into {@link #incoming}, reading it if need be. */
    private boolean load(int index) throws IOException {
        if (index < queued) {
            System.arraycopy(queue, index * Packets.BYTES, incoming, 0, Packets.BYTES);
            return true;
        }
        ended = ended || !in.read(incoming);
        if (!ended) {
            if (queue.length == queued * Packets.BYTES) {
                queue = Arrays.copyOf(queue, 2 * queue.length);
            }
            System.arraycopy(incoming, 0, queue, queued++ * Packets.BYTES, Packets.BYTES);
        }
        return !ended;
    }
}
