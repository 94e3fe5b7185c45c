package dev.layercast.receiver.links.vbem;

import dev.layercast.dsp.bcjr.MapDecoder;
import dev.layercast.dsp.bcjr.TerminatedCode;
import dev.layercast.receiver.links.Draws;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.RayleighFrame;
import dev.layercast.receiver.links.Tally;
import java.util.SplittableRandom;

/** One layer's codeword, which fills its share of the frame through a random interleaver. */
final class CodedBlock {
    private static final int TAIL_BITS = 2;

    private final Priority layer;
    private final RayleighFrame frame;
    private final int[] places;
    private final TerminatedCode code;
    private final MapDecoder decoder;
    private final byte[] data;
    private final byte[] decided;
    private final byte[] coded;

    CodedBlock(Priority layer, RayleighFrame frame, SplittableRandom random) {
        this.layer = layer;
        this.frame = frame;
        places = Draws.shuffled(frame.places(layer), random);
        code = new TerminatedCode(05, 07, places.length / 2 - TAIL_BITS);
        decoder = new MapDecoder(code);
        data = new byte[code.dataBits()];
        decided = new byte[data.length];
        coded = new byte[places.length];
    }

    void send(SplittableRandom random) {
        Draws.bits(data, random);
        code.encode(data, coded);
        for (int i = 0; i < places.length; i++) {
            frame.put(places[i], coded[i]);
        }
    }

    void demap() {
        frame.demap(places, true, coded);
    }

    /** Decodes what was demapped, and tells the frame its extrinsics. */
    void decode() {
        decoder.decode(coded, coded, decided);
        frame.tell(places, coded);
    }

    void count(Tally tally, double channelMse) {
        tally.compare(layer, data, decided, channelMse);
    }
}
