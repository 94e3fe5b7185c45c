package dev.layercast.io.ts;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * When each packet of a picture or of sound must have arrived: at its decoding time (ISO/IEC 13818-1 clause 2.4.2.6).
 * Times are in PCR ticks on the clock of a {@link PcrSchedule}. A PID without PCRs of its own is held to the most
 * pressing of the programme clocks that fit its time stamps, so no table is needed.
 */
final class Deadlines {
    /** H.264 may wait this long in a decoder, and nothing longer (clause 2.14.3.1). */
    private static final double LONGEST_WAIT_TICKS = 10 * Packets.PCR_HZ;

    /** A clock that has not shown for this long is not that of a running programme. */
    private static final double STALE_TICKS = 1.1 * Packets.PCR_HZ;

    private static final int MOST_CLOCKS = 64;

    private final double[] ofPid = new double[Packets.NULL_PID + 1];
    private final Map<Integer, Clock> clocks = new LinkedHashMap<>();

    private record Clock(long pcr, double dueTicks) {
        /** From {@code nowTicks} to a time stamp. It is huge if the stamp has passed. */
        double ticksUntil(long stamp, double nowTicks) {
            long now = pcr + Math.round(nowTicks - dueTicks);
            return Math.floorMod(stamp * Packets.PCR_TICKS_PER_STAMP - now, Packets.PCR_WRAP);
        }
    }

    Deadlines() {
        Arrays.fill(ofPid, Double.POSITIVE_INFINITY);
    }

    /**
     * Takes every packet in order. The deadline is infinite for tables, and minus infinity if it has passed or cannot be
     * known, as in a scrambled stream.
     */
    double of(byte[] packet, double dueTicks) {
        int pid = Packets.pid(packet, 0);
        if (PcrSchedule.carriesClock(packet)) {
            clocks.remove(pid);
            clocks.put(pid, new Clock(Packets.pcr(packet), dueTicks));
            if (clocks.size() > MOST_CLOCKS) {
                clocks.remove(clocks.keySet().iterator().next());
            }
        }
        if (pid == Packets.NULL_PID || Packets.isFlagged(packet, 0) || !Packets.hasPayload(packet)) {
            return Double.POSITIVE_INFINITY;
        } else if (Packets.isScrambled(packet)) {
            return Double.NEGATIVE_INFINITY;
        }
        int stampAt = Packets.decodingStampAt(packet);
        if (stampAt >= 0) {
            ofPid[pid] = deadline(pid, Packets.stamp(packet, stampAt), dueTicks);
        }
        return ofPid[pid];
    }

    private double deadline(int pid, long stamp, double dueTicks) {
        Clock own = clocks.get(pid);
        double ticks = Double.POSITIVE_INFINITY;
        for (Clock clock : clocks.values()) {
            if (dueTicks - clock.dueTicks() < STALE_TICKS) {
                ticks = Math.min(ticks, clock.ticksUntil(stamp, dueTicks));
            }
        }
        if (own != null && dueTicks - own.dueTicks() < STALE_TICKS) {
            ticks = own.ticksUntil(stamp, dueTicks);
        }
        return ticks <= LONGEST_WAIT_TICKS ? dueTicks + ticks : Double.NEGATIVE_INFINITY;
    }
}
