package dev.layercast.receiver.links.hierarchical;

import dev.layercast.dsp.SoftBits;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.decode.Strategy;
import dev.layercast.receiver.links.BitErrors;
import dev.layercast.receiver.links.RayleighFrame;
import dev.layercast.receiver.links.TurboCodec;
import java.util.SplittableRandom;

/**
 * A codeword without a check. It has one try in each pass, and is settled by a try after which it is not asked for
 * extrinsics.
 */
final class PaperCodeword implements Strategy.Codeword {
    private final Layer layer;
    private final TurboCodec codec;
    private final int iterations;
    private final RayleighFrame frame;
    private final int[] bitIndices;
    private final byte[] data;
    private final byte[] decided;
    private final byte[] coded;
    private boolean tried;
    private boolean settled;

    PaperCodeword(Layer layer, TurboCodec codec, int iterations, RayleighFrame frame, int[] bitIndices) {
        this.layer = layer;
        this.codec = codec;
        this.iterations = iterations;
        this.frame = frame;
        this.bitIndices = bitIndices;
        data = new byte[codec.dataBits() / Byte.SIZE];
        decided = new byte[data.length];
        coded = new byte[bitIndices.length];
    }

    /** Puts a new block into the frame. */
    void send(SplittableRandom random) {
        random.nextBytes(data);
        codec.encode(data, coded);
        frame.put(bitIndices, coded);
        tried = false;
        settled = false;
    }

    void allowAnotherTry() {
        tried = false;
    }

    int bitErrors() {
        return BitErrors.between(data, decided);
    }

    @Override
    public Layer layer() {
        return layer;
    }

    @Override
    public boolean isDecoded() {
        return settled;
    }

    @Override
    public boolean decode(boolean withPriors, boolean feedBackExtrinsics) {
        if (tried) {
            return false;
        }
        frame.demap(bitIndices, withPriors, coded);
        codec.decode(coded, iterations, decided);
        if (feedBackExtrinsics) {
            codec.extrinsics(coded);
            frame.setPriors(bitIndices, coded);
        }
        tried = true;
        settled = !feedBackExtrinsics;
        return true;
    }

    @Override
    public void feedBackDecisions() {
        codec.encode(decided, coded);
        for (int i = 0; i < coded.length; i++) {
            coded[i] = (byte) ((1 - 2 * coded[i]) * SoftBits.CERTAIN);
        }
        frame.setPriors(bitIndices, coded);
    }
}
