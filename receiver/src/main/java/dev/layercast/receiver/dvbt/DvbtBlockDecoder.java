package dev.layercast.receiver.dvbt;

import static dev.layercast.receiver.dvbt.DvbtCodes.BRANCHES;
import static dev.layercast.receiver.dvbt.DvbtCodes.PACKET_BYTES;
import static dev.layercast.receiver.dvbt.DvbtCodes.WORD_BYTES;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import dev.layercast.dsp.rs.ReedSolomon;
import dev.layercast.dsp.viterbi.ConvolutionalCode;
import dev.layercast.dsp.viterbi.ConvolutionalEncoder;
import dev.layercast.dsp.viterbi.ViterbiDecoder;
import dev.layercast.receiver.CodeRate;

/**
 * Turns soft bits of one stream into scrambled packets: Viterbi decoder, byte deinterleaver and Reed-Solomon decoder.
 * Each block is decoded alone, so its soft bits overlap those of its neighbours. Coded bit 0 and the sync byte of packet
 * 0 start a super-frame; numbers may be negative. Allocates nothing; one thread at a time.
 */
public final class DvbtBlockDecoder {
    /** Packets in a block. A multiple of 5 and of 7, so that every block starts a puncturing period at every rate. */
    public static final int PACKETS = 210;

    private static final long WORD_BITS = Byte.SIZE * WORD_BYTES;

    /** The raw bit errors are counted over so many packets, from a multiple of the stride, which starts a puncturing period. */
    private static final int RAW_PACKETS = 12;

    private static final int RAW_STRIDE_PACKETS = 35;

    /** Coded bits that depend on the encoder's state before the stretch. */
    private static final int UNKNOWN_STATE_BITS = 12;

    private final byte[] rawBytes = new byte[RAW_PACKETS * WORD_BYTES];
    private final byte[] rawSent = new byte[2 * Byte.SIZE * rawBytes.length];
    private final ConvolutionalCode code;
    private final ViterbiDecoder innerDecoder;
    private final ConvolutionalEncoder innerEncoder;
    private final ReedSolomon outerCode = DvbtCodes.newOuterCode();
    private final byte[] interleaved;
    private final byte[] word = new byte[WORD_BYTES];

    /** By packet, of those that needed every correction: the word as it was before them. */
    private final byte[] uncorrected = new byte[PACKETS * WORD_BYTES];

    /** Where each byte of the block's first word lies in {@link #interleaved}. */
    private final int[] offsets = new int[WORD_BYTES];

    public DvbtBlockDecoder(CodeRate rate, Kernel kernel) {
        code = DvbtCodes.innerCode(rate);
        innerDecoder = new ViterbiDecoder(code, (PACKETS + BRANCHES - 1) * WORD_BYTES, kernel);
        innerEncoder = new ConvolutionalEncoder(code);
        interleaved = new byte[innerDecoder.dataBytes()];
        for (int i = 0; i < WORD_BYTES; i++) {
            offsets[i] = innerDecoder.marginBytes() + i + i % BRANCHES * WORD_BYTES;
        }
    }

    /** The first of the coded bits that a block needs. */
    public long firstCodedBit(long block) {
        return code.codedBits(block * PACKETS * WORD_BITS - (long) Byte.SIZE * innerDecoder.marginBytes());
    }

    /** How many coded bits a block needs. */
    public int codedBits() {
        return innerDecoder.codedBits();
    }

    /** The coded bit at which a packet's first byte starts. */
    public long firstCodedBitOf(long packet) {
        return code.codedBits(packet * WORD_BITS);
    }

    /** The coded bit just behind a packet's last byte, which the interleaver delays by 11 packets. */
    public long codedBitsThrough(long packet) {
        return firstCodedBitOf(packet + BRANCHES);
    }

    /**
     * Decodes one block. Block n holds the packets from number {@code n * PACKETS} on.
     *
     * @param soft {@link #codedBits} soft bits from {@link #firstCodedBit} on, with 0 for any that are missing
     * @param packets takes {@link #PACKETS} packets end to end, still scrambled
     * @param corrections takes the number of bytes corrected in each packet, or {@link ReedSolomon#FAILED}
     */
    public void decode(byte[] soft, byte[] packets, byte[] corrections) {
        innerDecoder.decode(soft, interleaved);
        for (int packet = 0; packet < PACKETS; packet++) {
            correct(packet, packets, corrections);
        }
    }

    /** Runs Reed-Solomon on one packet of the {@link #stream}, where it also leaves its corrections. */
    void correct(int packet, byte[] packets, byte[] corrections) {
        corrections[packet] = (byte) correctWord(packet);
        System.arraycopy(word, 0, packets, packet * PACKET_BYTES, PACKET_BYTES);
    }

    /** Takes the corrections of a packet that needed all of them out of the {@link #stream} again. */
    void undoCorrections(int packet) {
        int offset = packet * WORD_BYTES;
        for (int i = 0; i < WORD_BYTES; i++) {
            interleaved[offset + offsets[i]] = uncorrected[offset + i];
        }
    }

    /** The Viterbi decoder's output for the block last decoded: the interleaved bytes, between its margins. */
    byte[] stream() {
        return interleaved;
    }

    /** Where in that the block's first packet starts. */
    int streamOrigin() {
        return innerDecoder.marginBytes();
    }

    /**
     * Stores the coded bits of the block last decoded, as bytes that are 0 or 1, in the order of its soft bits. They
     * include the corrections of this block's packets. The first and last 12 packets' worth of them also carry bytes of
     * the neighbouring blocks, which are as the Viterbi decoder left them.
     */
    public void reencode(byte[] bits) {
        innerEncoder.restart(0);
        innerEncoder.encode(interleaved, bits);
    }

    /**
     * Counts the wrong soft bits in a stretch of the block last decoded. It is the first of a few stretches whose packets
     * all decoded; there may be none.
     */
    void countRawErrors(byte[] soft, DvbtBlock block) {
        for (int first = RAW_STRIDE_PACKETS; first < PACKETS; first += RAW_STRIDE_PACKETS) {
            if (!block.hasFailure(first - BRANCHES, first + RAW_PACKETS)) {
                int from = innerDecoder.marginBytes() + first * WORD_BYTES;
                System.arraycopy(interleaved, from, rawBytes, 0, rawBytes.length);
                innerEncoder.restart(0);
                block.rawBits = innerEncoder.encode(rawBytes, rawSent) - UNKNOWN_STATE_BITS;
                SoftBits.makeCertain(rawSent, UNKNOWN_STATE_BITS, block.rawBits);
                block.rawErrors = SoftBits.errors(
                        soft,
                        (int) code.codedBits((long) Byte.SIZE * from) + UNKNOWN_STATE_BITS,
                        rawSent,
                        UNKNOWN_STATE_BITS,
                        block.rawBits);
                return;
            }
        }
    }

    private int correctWord(int packet) {
        int offset = packet * WORD_BYTES;
        for (int i = 0; i < WORD_BYTES; i++) {
            word[i] = interleaved[offset + offsets[i]];
        }
        int corrected = outerCode.correct(word);
        if (corrected == ReedSolomon.CORRECTABLE) {
            for (int i = 0; i < WORD_BYTES; i++) {
                uncorrected[offset + i] = interleaved[offset + offsets[i]];
            }
        }
        if (corrected > 0) {
            for (int i = 0; i < WORD_BYTES; i++) {
                interleaved[offset + offsets[i]] = word[i];
            }
        }
        return corrected;
    }
}
