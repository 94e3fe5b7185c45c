package dev.layercast.receiver.links.mimo;

import dev.layercast.dsp.bcjr.TerminatedCode;
import dev.layercast.receiver.links.ConvolutionalBlock;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.RandomValues;
import dev.layercast.receiver.links.Tally;
import java.util.SplittableRandom;

/** A block of the code 1 + D + D³ + D⁴, 1 + D³ + D⁴ behind a random interleaver, at both ends of the link. */
final class Codeword {
    private final ConvolutionalBlock block;
    private final int[] interleaver;
    private final byte[] coded;
    private final byte[] sent;
    private final byte[] soft;
    private final byte[] extrinsics;

    Codeword(int codedBits, SplittableRandom random) {
        block = new ConvolutionalBlock(code(codedBits));
        interleaver = RandomValues.permutation(codedBits, random);
        coded = new byte[codedBits];
        sent = new byte[codedBits];
        soft = new byte[codedBits];
        extrinsics = new byte[codedBits];
    }

    static TerminatedCode code(int codedBits) {
        return TerminatedCode.filling(033, 023, codedBits);
    }

    /** Draws a block, and returns its bits in the order in which they are sent. */
    byte[] send(SplittableRandom random) {
        block.draw(random, coded);
        return interleaved();
    }

    /** The same for given data, one bit in each byte. */
    byte[] send(byte[] data) {
        block.encode(data, coded);
        return interleaved();
    }

    /** The data as last decoded. */
    byte[] decided() {
        return block.decided();
    }

    private byte[] interleaved() {
        for (int i = 0; i < interleaver.length; i++) {
            sent[interleaver[i]] = coded[i];
        }
        return sent;
    }

    /** Where the detectors put their soft bits. */
    byte[] soft() {
        return soft;
    }

    /** Returns the extrinsic of each bit that was sent. */
    byte[] decode() {
        for (int i = 0; i < interleaver.length; i++) {
            coded[i] = soft[interleaver[i]];
        }
        block.decode(coded);
        for (int i = 0; i < interleaver.length; i++) {
            extrinsics[interleaver[i]] = coded[i];
        }
        return extrinsics;
    }

    void count(Tally tally, double interference) {
        block.count(tally, Priority.HP, (double) rawErrors() / sent.length, interference);
    }

    /** The detector's latest soft bits that contradict what was last sent. */
    int rawErrors() {
        int rawErrors = 0;
        for (int i = 0; i < sent.length; i++) {
            rawErrors += sent[i] ^ soft[i] >>> 31;
        }
        return rawErrors;
    }
}
