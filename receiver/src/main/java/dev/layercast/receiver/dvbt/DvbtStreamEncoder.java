package dev.layercast.receiver.dvbt;

import static dev.layercast.receiver.dvbt.DvbtCodes.BRANCHES;
import static dev.layercast.receiver.dvbt.DvbtCodes.GROUP_PACKETS;
import static dev.layercast.receiver.dvbt.DvbtCodes.PACKET_BYTES;
import static dev.layercast.receiver.dvbt.DvbtCodes.WORD_BYTES;

import dev.layercast.dsp.rs.ReedSolomon;
import dev.layercast.dsp.viterbi.ConvolutionalEncoder;
import dev.layercast.io.PacketSource;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.ofdm.StreamEncoder;
import java.io.EOFException;
import java.io.IOException;

/**
 * Turns one transport stream into coded bits: energy dispersal, Reed-Solomon code, byte interleaver and convolutional
 * code (EN 300 744 clauses 4.3.1 to 4.3.3). It starts a super-frame and a dispersal group, with zeros in the interleaver
 * and the encoder. Allocates nothing; one thread at a time.
 */
public final class DvbtStreamEncoder implements StreamEncoder {
    private final PacketSource source;
    private final ReedSolomon outerCode = DvbtCodes.newOuterCode();
    private final ConvolutionalEncoder innerCode;
    private final byte[] packet = new byte[PACKET_BYTES];
    private final byte[][] recentWords = new byte[BRANCHES][WORD_BYTES];
    private final byte[] interleaved = new byte[WORD_BYTES];
    private final byte[] coded = new byte[2 * Byte.SIZE * WORD_BYTES];
    private int codedCount;
    private int codedTaken;
    private long packets;

    /** {@code source} must never end. A packet is read from it only when the first of its bits is due. */
    public DvbtStreamEncoder(CodeRate rate, PacketSource source) {
        this.source = source;
        innerCode = new ConvolutionalEncoder(DvbtCodes.innerCode(rate));
    }

    @Override
    public void next(byte[] bits, int count) throws IOException {
        int done = 0;
        while (done < count) {
            if (codedTaken == codedCount) {
                encodePacket();
            }
            int now = Math.min(count - done, codedCount - codedTaken);
            System.arraycopy(coded, codedTaken, bits, done, now);
            codedTaken += now;
            done += now;
        }
    }

    private void encodePacket() throws IOException {
        if (!source.read(packet)) {
            throw new EOFException("the transport stream ended inside the DVB-T encoder");
        }
        int indexInGroup = Math.floorMod(packets, GROUP_PACKETS);
        byte[] word = recentWords[Math.floorMod(packets, BRANCHES)];
        System.arraycopy(packet, 0, word, 0, PACKET_BYTES);
        word[0] = indexInGroup == 0 ? DvbtCodes.GROUP_SYNC : DvbtCodes.SYNC;
        DvbtCodes.disperse(word, 0, indexInGroup);
        outerCode.encode(word);
        for (int branch = 0; branch < BRANCHES; branch++) {
            byte[] delayed = recentWords[Math.floorMod(packets - branch, BRANCHES)];
            for (int i = branch; i < WORD_BYTES; i += BRANCHES) {
                interleaved[i] = delayed[i];
            }
        }
        codedCount = innerCode.encode(interleaved, coded);
        codedTaken = 0;
        packets++;
    }
}
