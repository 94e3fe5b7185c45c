package dev.layercast.receiver.dvbt;

import dev.layercast.io.PacketSource;
import dev.layercast.receiver.decode.Block;
import java.util.Arrays;

/** A stretch of {@link DvbtBlockDecoder#PACKETS} packets. */
final class DvbtBlock extends Block {
    /** Block 0 starts a super-frame. */
    long number;

    /** Still scrambled. */
    final byte[] packets = new byte[DvbtBlockDecoder.PACKETS * PacketSource.PACKET_BYTES];

    /** By packet: the bytes that Reed-Solomon corrected, or {@link ReedSolomon#FAILED}. */
    final byte[] corrections = new byte[DvbtBlockDecoder.PACKETS];

    /** By packet: whether rescue brought it back. */
    final boolean[] rescued = new boolean[DvbtBlockDecoder.PACKETS];

    boolean hasFailure() {
        for (byte corrected : corrections) {
            if (corrected < 0) {
                return true;
            }
        }
        return false;
    }

    /** Takes a block from the first pass. */
    void copyFrom(DvbtBlock other) {
        copyHeader(other);
        number = other.number;
        System.arraycopy(other.packets, 0, packets, 0, packets.length);
        System.arraycopy(other.corrections, 0, corrections, 0, corrections.length);
        Arrays.fill(rescued, false);
    }
}
