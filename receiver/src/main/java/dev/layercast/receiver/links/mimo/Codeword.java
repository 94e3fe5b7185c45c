package dev.layercast.receiver.links.mimo;

import dev.layercast.dsp.bcjr.MapDecoder;
import dev.layercast.dsp.bcjr.TerminatedCode;
import dev.layercast.receiver.links.Draws;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.Tally;
import java.util.SplittableRandom;

/** A block of the code 1 + D + D³ + D⁴, 1 + D³ + D⁴ behind a random interleaver, at both ends of the link. */
final class Codeword {
    private static final int TAIL_BITS = 4;

    private final TerminatedCode code;
    private final MapDecoder decoder;
    private final int[] places;
    private final byte[] data;
    private final byte[] decided;
    private final byte[] coded;
    private final byte[] sent;
    private final byte[] soft;
    private final byte[] extrinsics;

    Codeword(int codedBits, SplittableRandom random) {
        code = new TerminatedCode(033, 023, codedBits / 2 - TAIL_BITS);
        decoder = new MapDecoder(code);
        places = Draws.permutation(codedBits, random);
        data = new byte[code.dataBits()];
        decided = new byte[data.length];
        coded = new byte[codedBits];
        sent = new byte[codedBits];
        soft = new byte[codedBits];
        extrinsics = new byte[codedBits];
    }

    /** Draws a block, and returns its bits in the order in which they are sent. */
    byte[] send(SplittableRandom random) {
        Draws.bits(data, random);
        code.encode(data, coded);
        for (int i = 0; i < places.length; i++) {
            sent[places[i]] = coded[i];
        }
        return sent;
    }

    /** Where the detectors put their soft bits. */
    byte[] soft() {
        return soft;
    }

    /** Returns what the rest of the codeword says about each bit that was sent. */
    byte[] decode() {
        for (int i = 0; i < places.length; i++) {
            coded[i] = soft[places[i]];
        }
        decoder.decode(coded, coded, decided);
        for (int i = 0; i < places.length; i++) {
            extrinsics[places[i]] = coded[i];
        }
        return extrinsics;
    }

    void count(Tally tally, double interference) {
        int rawErrors = 0;
        for (int i = 0; i < sent.length; i++) {
            rawErrors += sent[i] ^ soft[i] >>> 31;
        }
        tally.compare(Priority.HP, data, decided, (double) rawErrors / sent.length, interference);
    }
}
