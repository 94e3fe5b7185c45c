package dev.layercast.receiver.links;

import dev.layercast.dsp.bcjr.MapDecoder;
import dev.layercast.dsp.bcjr.TerminatedCode;
import java.util.SplittableRandom;

/** Random data in a convolutional code, at both ends of a link. One thread at a time. */
public final class ConvolutionalBlock {
    private final TerminatedCode code;
    private final MapDecoder decoder;
    private final byte[] data;
    private final byte[] decided;

    public ConvolutionalBlock(TerminatedCode code) {
        this.code = code;
        decoder = new MapDecoder(code);
        data = new byte[code.dataBits()];
        decided = new byte[data.length];
    }

    /** Draws new data, and stores their codeword with one bit in each byte. */
    public void draw(SplittableRandom random, byte[] coded) {
        RandomValues.bits(data, random);
        code.encode(data, coded);
    }

    /** The same for given data. */
    public void encode(byte[] bits, byte[] coded) {
        code.encode(bits, coded);
    }

    /** The latest decisions, one in each byte. */
    public byte[] decided() {
        return decided;
    }

    /** Decides the data, and replaces each soft bit by its extrinsic. */
    public void decode(byte[] soft) {
        decoder.decode(soft, soft, decided);
    }

    /** Counts the latest decisions. */
    public void count(Tally tally, Priority layer, double... figures) {
        tally.count(layer, data.length, BitErrors.between(data, decided), figures);
    }
}
