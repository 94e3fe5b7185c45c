package dev.layercast.receiver.dvbt;

import static dev.layercast.dsp.rs.ReedSolomon.CORRECTABLE;
import static dev.layercast.dsp.rs.ReedSolomon.FAILED;
import static dev.layercast.receiver.dvbt.DvbtCodes.GROUP_PACKETS;
import static dev.layercast.receiver.dvbt.DvbtCodes.GROUP_SYNC;
import static dev.layercast.receiver.dvbt.DvbtCodes.PACKET_BYTES;
import static dev.layercast.receiver.dvbt.DvbtCodes.SYNC;

import java.util.Arrays;

/**
 * Removes the energy dispersal (EN 300 744 clause 4.3.1) and flags every packet that cannot be trusted. Allocates
 * nothing; one thread at a time.
 *
 * <p>A Reed-Solomon word that is right but descrambled at the wrong position in its group would be a wrong packet. The
 * groups can move against the packet numbers when a transmitter restarts or samples go missing unnoticed, and either
 * breaks some packets. So each run of good packets takes the phase from the inverted sync bytes inside it. A run without
 * one is trusted only if the nearest such bytes on both sides agree, or the one side that has any.
 */
public final class DvbtDescrambler {
    private static final int TRANSPORT_ERROR = 0x80;
    private static final int UNKNOWN = -1;

    /** A full correction is not trusted this close to a failure: the byte interleaver spreads a burst that far. */
    private static final int SUSPECT_PACKETS = DvbtCodes.BRANCHES;

    /** The number, modulo 8, of the latest packet that started a group. */
    private int phase = UNKNOWN;

    private int sinceFailure = SUSPECT_PACKETS;

    /**
     * Descrambles packets in place and gives each its sync byte. Calls must come in the order of the stream.
     *
     * @param firstPacket the number of the first of the {@code count} packets
     * @param corrections as {@link DvbtBlockDecoder#decode} left them; set to -1 for each packet that is flagged
     * @return how many packets leave with their transport error indicator set by this call
     */
    public int process(long firstPacket, byte[] packets, byte[] corrections, int count) {
        rejectWrongSyncBytes(packets, corrections, count);
        rejectDoubtfulCorrections(corrections, count);
        int first = Math.floorMod(firstPacket, GROUP_PACKETS);
        int flagged = 0;
        int from = 0;
        while (from < count) {
            int to = from + 1;
            while (to < count
                    && corrections[from] != FAILED
                    && corrections[to] != FAILED
                    && !startsGroup(packets, to)) {
                to++;
            }
            if (corrections[from] != FAILED && !settlePhase(first, packets, corrections, from, to, count)) {
                Arrays.fill(corrections, from, to, (byte) FAILED);
            }
            for (; from < to; from++) {
                flagged += descramble(packets, corrections, from, first) ? 0 : 1;
            }
        }
        return flagged;
    }

    /** An erased stretch decodes to zeros, which are a valid word. Only the sync byte gives it away. */
    private static void rejectWrongSyncBytes(byte[] packets, byte[] corrections, int count) {
        for (int i = 0; i < count; i++) {
            if (packets[i * PACKET_BYTES] != SYNC && !startsGroup(packets, i)) {
                corrections[i] = FAILED;
            }
        }
    }

    /**
     * A word with too many errors is miscorrected once in 300000, but only once in 2e9 with fewer than 8 changes. Such
     * words come in company, so a correction of 8 bytes with a failure nearby counts as a failure.
     */
    private void rejectDoubtfulCorrections(byte[] corrections, int count) {
        for (int i = 0; i < count; i++) {
            boolean failed = corrections[i] == FAILED;
            if (corrections[i] == CORRECTABLE && (sinceFailure < SUSPECT_PACKETS || failsSoon(corrections, i, count))) {
                corrections[i] = FAILED;
            }
            sinceFailure = failed ? 0 : Math.min(sinceFailure + 1, SUSPECT_PACKETS);
        }
    }

    private static boolean failsSoon(byte[] corrections, int packet, int count) {
        for (int i = packet + 1; i < count && i <= packet + SUSPECT_PACKETS; i++) {
            if (corrections[i] == FAILED) {
                return true;
            }
        }
        return false;
    }

    /** Sets the phase for the good packets {@code from} up to {@code to}, and returns whether it can be trusted. */
    private boolean settlePhase(int first, byte[] packets, byte[] corrections, int from, int to, int count) {
        int next = from;
        while (next < count && (corrections[next] == FAILED || !startsGroup(packets, next))) {
            next++;
        }
        int ahead = next < count ? (first + next) % GROUP_PACKETS : phase;
        if (next <= to || phase == UNKNOWN) {
            phase = ahead;
        }
        int dueToStart = from + 1 + Math.floorMod(phase - first - from - 1, GROUP_PACKETS);
        boolean fits = dueToStart >= to && startsGroup(packets, from) == ((first + from) % GROUP_PACKETS == phase);
        return phase != UNKNOWN && phase == ahead && fits;
    }

    /** Returns whether the packet is good. A bad one is descrambled too, since much of it may be right. */
    private boolean descramble(byte[] packets, byte[] corrections, int packet, int first) {
        int indexInGroup = Math.floorMod(first + packet - phase, GROUP_PACKETS);
        int offset = packet * PACKET_BYTES;
        DvbtCodes.disperse(packets, offset, indexInGroup);
        packets[offset] = SYNC;
        if (corrections[packet] == FAILED) {
            packets[offset + 1] |= (byte) TRANSPORT_ERROR;
        }
        return corrections[packet] != FAILED;
    }

    private static boolean startsGroup(byte[] packets, int packet) {
        return packets[packet * PACKET_BYTES] == GROUP_SYNC;
    }
}
