package dev.layercast.io.ts;

import dev.layercast.io.PacketSource;
import java.io.IOException;
import java.util.Arrays;

/**
 * Gives each packet the time at which it is due. Packets between two PCRs of the first PID that has them are spread
 * evenly (ISO/IEC 13818-1 clause 2.4.2.2), so it reads one PCR ahead.
 */
final class PcrSchedule {
    /** 0.9 s of the fastest DVB-T layer; PCRs should be at most 0.1 s apart. */
    private static final int MOST_PACKETS_AHEAD = 20_000;

    /** A longer step, or a step back, is a new time base. */
    private static final long LONGEST_STEP_TICKS = (long) (5 * Packets.PCR_HZ);

    private final PacketSource in;
    private final byte[] incoming = new byte[Packets.BYTES];
    private byte[] batch = new byte[64 * Packets.BYTES];
    private int batchCount;
    private int batchTaken;
    private int pcrPid = -1;
    private long lastPcr = -1;
    private double ticksPerPacket;
    private double dueTicks;
    private boolean batchIsTimed;
    private boolean ended;

    PcrSchedule(PacketSource in) {
        this.in = in;
    }

    /** As {@link PacketSource#read}. */
    boolean read(byte[] packet) throws IOException {
        if (batchTaken == batchCount && !readBatch()) {
            return false;
        }
        System.arraycopy(batch, batchTaken++ * Packets.BYTES, packet, 0, Packets.BYTES);
        dueTicks += batchIsTimed ? ticksPerPacket : 0;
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

    private boolean readBatch() throws IOException {
        batchCount = 0;
        batchTaken = 0;
        batchIsTimed = false;
        // Before the first PCR there is nothing to wait for.
        int most = lastPcr < 0 ? 1 : MOST_PACKETS_AHEAD;
        while (batchCount < most) {
            ended = ended || !in.read(incoming);
            if (ended) {
                break;
            } else if (batch.length == batchCount * Packets.BYTES) {
                batch = Arrays.copyOf(batch, 2 * batch.length);
            }
            System.arraycopy(incoming, 0, batch, batchCount++ * Packets.BYTES, Packets.BYTES);
            int pid = Packets.pid(incoming, 0);
            if (Packets.hasPcr(incoming) && pid != Packets.NULL_PID && (lastPcr < 0 || pid == pcrPid)) {
                long step = Math.floorMod(Packets.pcr(incoming) - lastPcr, Packets.PCR_WRAP);
                batchIsTimed = lastPcr >= 0 && step <= LONGEST_STEP_TICKS && !Packets.isDiscontinuity(incoming);
                ticksPerPacket = (double) step / batchCount;
                lastPcr = Packets.pcr(incoming);
                pcrPid = pid;
                return true;
            }
        }
        lastPcr = -1; // That PID has fallen silent, so another may take over.
        return batchCount > 0;
    }
}
