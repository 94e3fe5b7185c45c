package dev.layercast.receiver.dvbt;

import dev.layercast.dsp.rs.ReedSolomon;
import dev.layercast.io.PacketSource;
import dev.layercast.receiver.decode.Block;
import java.util.Arrays;

/** A stretch of {@link DvbtBlockDecoder#PACKETS} packets. */
final class DvbtBlock extends Block {
    private static final int MANY_FAILED = DvbtBlockDecoder.PACKETS / 10;

    /** Block 0 starts a super-frame. */
    long number;

    /** Still scrambled. */
    final byte[] packets = new byte[DvbtBlockDecoder.PACKETS * PacketSource.PACKET_BYTES];

    /** By packet: the bytes that Reed-Solomon corrected, or {@link ReedSolomon#FAILED}. */
    final byte[] corrections = new byte[DvbtBlockDecoder.PACKETS];

    /** By packet: whether rescue brought it back. */
    final boolean[] rescued = new boolean[DvbtBlockDecoder.PACKETS];

    /** Coded bits that were compared with their packets encoded again, and how many of them were wrong. */
    int rawBits;

    double rawErrors;

    /** An erased stretch decodes to zeros, which are a valid word, so the sync byte must be right too. */
    boolean isGood(int packet) {
        byte sync = packets[packet * PacketSource.PACKET_BYTES];
        return corrections[packet] >= 0 && (sync == DvbtCodes.SYNC || sync == DvbtCodes.GROUP_SYNC);
    }

    boolean hasFailure(int fromPacket, int toPacket) {
        for (int i = fromPacket; i < toPacket; i++) {
            if (!isGood(i)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a packet took all the corrections that Reed-Solomon has, as one with more errors now and then seems to. */
    boolean hasDoubtful() {
        for (byte corrected : corrections) {
            if (corrected == ReedSolomon.CORRECTABLE) {
                return true;
            }
        }
        return false;
    }

    /**
     * Gives up the doubtful packets if many others have failed. One failed word in 300000 passes for a doubtful one, so
     * this is where wrong packets would come from; near the threshold it costs nothing.
     */
    void dropDoubtfulAmongMany() {
        int failed = 0;
        for (int i = 0; i < corrections.length; i++) {
            failed += isGood(i) ? 0 : 1;
        }
        for (int i = 0; failed > MANY_FAILED && i < corrections.length; i++) {
            corrections[i] = corrections[i] == ReedSolomon.CORRECTABLE ? ReedSolomon.FAILED : corrections[i];
        }
    }

    /** Takes from a second try the packets that were lost or doubtful here. A doubtful one that it has not confirmed is lost. */
    void takeRescued(DvbtBlock second) {
        for (int i = 0; i < corrections.length; i++) {
            if (!isGood(i) || corrections[i] == ReedSolomon.CORRECTABLE) {
                rescued[i] = !isGood(i) && second.isGood(i);
                corrections[i] = second.isGood(i) ? second.corrections[i] : ReedSolomon.FAILED;
                if (second.isGood(i)) {
                    System.arraycopy(
                            second.packets,
                            i * PacketSource.PACKET_BYTES,
                            packets,
                            i * PacketSource.PACKET_BYTES,
                            PacketSource.PACKET_BYTES);
                }
            }
        }
    }

    /** Takes a block from the first pass. */
    void copyFrom(DvbtBlock other) {
        copyHeader(other);
        number = other.number;
        rawBits = other.rawBits;
        rawErrors = other.rawErrors;
        System.arraycopy(other.packets, 0, packets, 0, packets.length);
        System.arraycopy(other.corrections, 0, corrections, 0, corrections.length);
        Arrays.fill(rescued, false);
    }
}
