package dev.layercast.receiver.links;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.turbo.LogMapDecoder;
import dev.layercast.dsp.turbo.TurboCode;

/** A rate-matched turbo code with its log-MAP decoder. Data bits are packed. One thread at a time. */
public final class TurboCodec {
    private final TurboCode code;
    private final LogMapDecoder decoder;
    private final int[] motherIndices;
    private final byte[] mother;

    /** {@code motherIndices} has, for each bit that is sent, its index in the mother codeword. */
    public TurboCodec(TurboCode code, int[] motherIndices) {
        this.code = code;
        this.motherIndices = motherIndices;
        decoder = new LogMapDecoder(code, motherIndices, Kernel.best());
        mother = new byte[code.motherBits()];
    }

    public int dataBits() {
        return code.dataBits();
    }

    public int sentBits() {
        return motherIndices.length;
    }

    /** Stores one bit in each byte of {@code sent}. */
    public void encode(byte[] data, byte[] sent) {
        code.encode(data, mother);
        for (int i = 0; i < motherIndices.length; i++) {
            sent[i] = mother[motherIndices[i]];
        }
    }

    /** Starts on a new block. */
    public void decode(byte[] soft, int iterations, byte[] data) {
        decoder.load(soft);
        decoder.decode(iterations, data);
    }

    /** Goes on with the last block, from better soft bits. */
    public void resume(byte[] soft, int iterations, byte[] data) {
        decoder.reload(soft);
        decoder.decode(iterations, data);
    }

    /** Of the block that was decoded last. */
    public void extrinsics(byte[] soft) {
        decoder.extrinsics(soft);
    }
}
