package dev.layercast.receiver.decode;

import dev.layercast.io.PacketSource;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.dvbt.DvbtBlockDecoder;
import org.jspecify.annotations.Nullable;

/** A slot of the ring that the first pass and rescue share: one codeword of DVB-SH, or a stretch of DVB-T packets. */
public final class Block {
    /** What a slot asks for. */
    public enum Kind {
        DECODE,
        /** Nothing was heard of the block, or too little at the edge of a run. It only keeps rescue moving. */
        SKIP,
        END_OF_RECEPTION,
        END_OF_STREAM
    }

    /** Whether all of a block lies inside its run. */
    enum Extent {
        WHOLE,
        CUT_AT_START,
        CUT_AT_END
    }

    public Kind kind = Kind.SKIP;
    public @Nullable Reception reception;

    Layer layer = Layer.HP;
    Extent extent = Extent.WHOLE;
    /** DVB-SH: the first cycle, at the output of the time deinterleaver. DVB-T: the block's number. */
    long start;
    /** The grid held the rows before this one when the block was due. */
    long endRow;

    /** Whether all of it is right. */
    boolean decoded;
    /** Whether it was left out to save time. */
    boolean shed;
    /** The mutual information of its soft bits over what the code needs. */
    float sufficiency;

    /** DVB-SH: the scrambled EFRAME. DVB-T: the scrambled packets. */
    final byte[] data;

    /** DVB-T: by packet, the bytes that Reed-Solomon corrected, or -1. */
    final byte[] corrections = new byte[DvbtBlockDecoder.PACKETS];

    public Block() {
        this(DvbtBlockDecoder.PACKETS * PacketSource.PACKET_BYTES);
    }

    Block(int dataBytes) {
        data = new byte[dataBytes];
    }

    void copyFrom(Block other) {
        kind = other.kind;
        layer = other.layer;
        extent = other.extent;
        start = other.start;
        endRow = other.endRow;
        decoded = other.decoded;
        shed = other.shed;
        sufficiency = other.sufficiency;
        System.arraycopy(other.data, 0, data, 0, data.length);
        System.arraycopy(other.corrections, 0, corrections, 0, corrections.length);
    }
}
