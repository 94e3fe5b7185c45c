package dev.layercast.receiver.dvbt;

import dev.layercast.dsp.bits.Prbs;
import dev.layercast.dsp.rs.ReedSolomon;
import dev.layercast.dsp.viterbi.ConvolutionalCode;
import dev.layercast.io.PacketSource;
import dev.layercast.io.ts.Packets;
import dev.layercast.receiver.CodeRate;

/** What the transmit and receive halves of one stream's coding share: EN 300 744 clauses 4.3.1 to 4.3.3. */
final class DvbtCodes {
    static final int PACKET_BYTES = PacketSource.PACKET_BYTES;

    /** A packet with its Reed-Solomon parity. */
    static final int WORD_BYTES = PACKET_BYTES + ReedSolomon.PARITY_BYTES;

    /** Branches of the byte interleaver. It delays byte i of a word by i mod 12 whole words. */
    static final int BRANCHES = 12;

    /** Packets in one period of the energy dispersal. */
    static final int GROUP_PACKETS = 8;

    static final byte SYNC = Packets.SYNC;

    /** The sync byte of a group's first packet. */
    static final byte GROUP_SYNC = (byte) 0xB8;

    /** The sequence starts after a group's first sync byte and runs on, unused, through the other seven. */
    private static final byte[] DISPERSAL = Prbs.dispersal(GROUP_PACKETS * PACKET_BYTES - 1);

    private static final ConvolutionalCode RATE_1_2 = punctured("1", "1");
    private static final ConvolutionalCode RATE_2_3 = punctured("10", "11");
    private static final ConvolutionalCode RATE_3_4 = punctured("101", "110");
    private static final ConvolutionalCode RATE_5_6 = punctured("10101", "11010");
    private static final ConvolutionalCode RATE_7_8 = punctured("1000101", "1111010");

    private DvbtCodes() {}

    /** Adds or removes the energy dispersal of the packet at {@code offset}, leaving its sync byte alone. */
    static void disperse(byte[] packets, int offset, int indexInGroup) {
        int sequence = indexInGroup * PACKET_BYTES - 1;
        for (int i = 1; i < PACKET_BYTES; i++) {
            packets[offset + i] ^= DISPERSAL[sequence + i];
        }
    }

    static ReedSolomon newOuterCode() {
        return new ReedSolomon(0x11D, WORD_BYTES);
    }

    static ConvolutionalCode innerCode(CodeRate rate) {
        return switch (rate) {
            case R1_2 -> RATE_1_2;
            case R2_3 -> RATE_2_3;
            case R3_4 -> RATE_3_4;
            case R5_6 -> RATE_5_6;
            case R7_8 -> RATE_7_8;
            default -> throw new IllegalArgumentException("DVB-T has no code rate " + rate);
        };
    }

    private static ConvolutionalCode punctured(String keepX, String keepY) {
        return new ConvolutionalCode(0171, 0133, keepX, keepY);
    }
}
