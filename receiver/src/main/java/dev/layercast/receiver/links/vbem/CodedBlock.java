package dev.layercast.receiver.links.vbem;

import dev.layercast.dsp.bcjr.TerminatedCode;
import dev.layercast.receiver.links.ConvolutionalBlock;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.RandomValues;
import dev.layercast.receiver.links.RayleighFrame;
import dev.layercast.receiver.links.Tally;
import java.util.SplittableRandom;

/** One layer's codeword, which fills its share of the frame through a random interleaver. */
final class CodedBlock {
    private final Priority layer;
    private final RayleighFrame frame;
    private final int[] bitIndices;
    private final ConvolutionalBlock block;
    private final byte[] coded;

    CodedBlock(Priority layer, RayleighFrame frame, SplittableRandom random) {
        this.layer = layer;
        this.frame = frame;
        bitIndices = RandomValues.shuffled(frame.bitIndices(layer), random);
        block = new ConvolutionalBlock(TerminatedCode.filling(05, 07, bitIndices.length));
        coded = new byte[bitIndices.length];
    }

    void send(SplittableRandom random) {
        block.draw(random, coded);
        frame.put(bitIndices, coded);
    }

    void demap() {
        frame.demap(bitIndices, true, coded);
    }

    /** Decodes what was demapped, and gives the frame its extrinsics as priors. */
    void decode() {
        block.decode(coded);
        frame.setPriors(bitIndices, coded);
    }

    void count(Tally tally, double channelMse) {
        block.count(tally, layer, channelMse);
    }
}
