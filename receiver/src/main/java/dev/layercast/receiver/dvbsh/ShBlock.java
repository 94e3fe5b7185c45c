package dev.layercast.receiver.dvbsh;

import dev.layercast.receiver.decode.Block;
import dev.layercast.receiver.pipeline.PacketBatch;

/** One turbo codeword. */
final class ShBlock extends Block {

    PacketBatch.Extent extent = PacketBatch.Extent.WHOLE;

    /** Its first cycle, at the output of the time deinterleaver. */
    long start;

    /** Whether all its CRCs hold. */
    boolean decoded;

    /** Of the soft bits of the first pass; see {@link InformationRatios}. */
    float informationRatio;

    /** The scrambled EFRAME. */
    final byte[] frame = new byte[EFrame.BYTES];

    void copyFrom(ShBlock other) {
        copyHeader(other);
        extent = other.extent;
        start = other.start;
        decoded = other.decoded;
        informationRatio = other.informationRatio;
        System.arraycopy(other.frame, 0, frame, 0, frame.length);
    }
}
