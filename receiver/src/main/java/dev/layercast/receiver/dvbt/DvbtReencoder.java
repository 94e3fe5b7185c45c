package dev.layercast.receiver.dvbt;

import static dev.layercast.io.PacketSource.PACKET_BYTES;
import static dev.layercast.receiver.dvbt.DvbtCodes.BRANCHES;
import static dev.layercast.receiver.dvbt.DvbtCodes.WORD_BYTES;

import dev.layercast.dsp.SoftBits;
import dev.layercast.dsp.rs.ReedSolomon;
import dev.layercast.dsp.viterbi.ConvolutionalCode;
import dev.layercast.dsp.viterbi.ConvolutionalEncoder;
import dev.layercast.receiver.CodeRate;
import java.util.Arrays;

/** Encodes the good packets of one layer again, in order. The coded bits that a bad packet touches stay unknown. */
final class DvbtReencoder {
    /** Takes consecutive coded bits, as {@link DecisionSink#bits} does. */
    interface Target {
        void bits(long firstBit, int count, byte[] soft);
    }

    private final ConvolutionalCode code;
    private final ConvolutionalEncoder innerCode;
    private final ReedSolomon outerCode = DvbtCodes.newOuterCode();
    private final byte[][] words = new byte[BRANCHES][WORD_BYTES];
    private final boolean[] good = new boolean[BRANCHES];
    private final byte[] interleaved = new byte[DvbtBlockDecoder.PACKETS * WORD_BYTES];
    private final boolean[] known = new boolean[interleaved.length];
    private final byte[] soft = new byte[2 * Byte.SIZE * interleaved.length];
    private long nextBlock = Long.MIN_VALUE;

    DvbtReencoder(CodeRate rate) {
        code = DvbtCodes.innerCode(rate);
        innerCode = new ConvolutionalEncoder(code);
    }

    /** Gives the coded bits that begin with a block's first packet. They take in the last 11 packets of the block before. */
    void encode(DvbtBlock block, Target target) {
        boolean follows = block.number == nextBlock;
        boolean previousKnown = follows && known[known.length - 1];
        innerCode.restart(interleaved[interleaved.length - 1] & 0x3F);
        if (!follows) {
            Arrays.fill(good, false);
        }
        nextBlock = block.number + 1;
        interleave(block);
        int count = innerCode.encode(interleaved, soft);
        SoftBits.makeCertain(soft, 0, count);
        for (int i = 0; i < known.length; i++) {
            // The encoder's memory reaches into the byte before.
            if (!known[i] || !previousKnown) {
                Arrays.fill(soft, (int) code.codedBits(8L * i), (int) code.codedBits(8L * i + 8), (byte) 0);
            }
            previousKnown = known[i];
        }
        target.bits(block.number * count, count, soft);
    }

    private void interleave(DvbtBlock block) {
        for (int packet = 0; packet < DvbtBlockDecoder.PACKETS; packet++) {
            long number = block.number * DvbtBlockDecoder.PACKETS + packet;
            int newest = Math.floorMod(number, BRANCHES);
            System.arraycopy(block.packets, packet * PACKET_BYTES, words[newest], 0, PACKET_BYTES);
            outerCode.encode(words[newest]);
            good[newest] = block.isGood(packet);
            for (int i = 0; i < WORD_BYTES; i++) {
                int word = Math.floorMod(number - i % BRANCHES, BRANCHES);
                interleaved[packet * WORD_BYTES + i] = words[word][i];
                known[packet * WORD_BYTES + i] = good[word];
            }
        }
    }
}
