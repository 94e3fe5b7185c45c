package dev.layercast.receiver.dvbsh;

import static dev.layercast.io.PacketSource.PACKET_BYTES;

import dev.layercast.dsp.bits.Crc16;
import dev.layercast.dsp.bits.Prbs;
import dev.layercast.io.ts.Packets;
import java.util.Arrays;

/**
 * The input of one turbo codeword (EN 302 583 clauses 5.1 and 5.2): a header, eight packets that each trade their sync
 * byte for a CRC, and padding, all scrambled. A frame is held in {@link #BYTES} bytes, first bit highest, with the
 * last six bits zero. Nothing here allocates.
 */
public final class EFrame {
    public static final int BITS = 12282;
    public static final int BYTES = 1536;
    public static final int PACKETS = 8;

    private static final int TRANSPORT_STREAM = 0b11;
    private static final int CRC_BITS = 16;
    private static final int HEADER_BITS = 114;
    private static final int INDEX_AT = 88;
    private static final int INDEX_BITS = 10;
    private static final int PAYLOAD_BITS = 8 * (PACKET_BYTES - 1);
    private static final int SLOT_BITS = PAYLOAD_BITS + CRC_BITS;

    /** Every packet starts this many bits into a byte. */
    private static final int SKEW = HEADER_BITS % 8;

    private static final byte[] SCRAMBLER = Prbs.dispersal(BYTES);

    /**
     * A CRC is linear, so over a sound field and its CRC the scrambler leaves a remainder that does not depend on the
     * data. These are the remainders of the header and then of the packets.
     */
    private static final int[] REMAINDERS = new int[1 + PACKETS];

    static {
        SCRAMBLER[BYTES - 1] &= (byte) (0xFF << (8 * BYTES - BITS));
        byte[] sound = new byte[BYTES];
        pack(new byte[PACKETS * PACKET_BYTES], 0, sound);
        Arrays.setAll(REMAINDERS, field -> remainder(sound, field));
    }

    private EFrame() {}

    /** Builds a frame from eight packets that lie end to end. Their sync bytes are not looked at. */
    public static void pack(byte[] packets, int indexInShFrame, byte[] scrambled) {
        Arrays.fill(scrambled, 0, BYTES, (byte) 0);
        put(scrambled, 0, 2, TRANSPORT_STREAM); // TIS
        put(scrambled, 2, 16, 8 * PACKET_BYTES); // UPL
        put(scrambled, 18, 16, PACKETS * SLOT_BITS); // DFL
        put(scrambled, 34, 8, Packets.SYNC);
        put(scrambled, INDEX_AT, INDEX_BITS, indexInShFrame); // CBCOUNTER_FB
        put(scrambled, HEADER_BITS - CRC_BITS, CRC_BITS, Crc16.of(scrambled, 0, HEADER_BITS - CRC_BITS));
        for (int packet = 0; packet < PACKETS; packet++) {
            int slot = slot(packet);
            int from = packet * PACKET_BYTES + 1;
            for (int i = 0; i < PACKET_BYTES - 1; i++) {
                int value = packets[from + i] & 0xFF;
                scrambled[slot / 8 + i] |= (byte) (value >> SKEW);
                scrambled[slot / 8 + i + 1] = (byte) (value << (8 - SKEW));
            }
            put(scrambled, slot + PAYLOAD_BITS, CRC_BITS, Crc16.of(packets, 8 * from, PAYLOAD_BITS));
        }
        for (int i = 0; i < BYTES; i++) {
            scrambled[i] ^= SCRAMBLER[i];
        }
    }

    /** Whether all nine CRCs hold. It starts with the header and leaves at the first failure. */
    public static boolean check(byte[] scrambled) {
        for (int field = 0; field < REMAINDERS.length; field++) {
            if (remainder(scrambled, field) != REMAINDERS[field]) {
                return false;
            }
        }
        return true;
    }

    /** The header's CBCOUNTER_FB: how many codewords come before this one in its SH frame. */
    public static int indexInShFrame(byte[] scrambled) {
        return twoBytes(scrambled, INDEX_AT / 8) >> (16 - INDEX_BITS);
    }

    /** Stores the eight packets end to end, with sync bytes, whether or not their CRCs hold. */
    public static void unpack(byte[] scrambled, byte[] packets) {
        for (int packet = 0; packet < PACKETS; packet++) {
            int from = slot(packet) / 8;
            int to = packet * PACKET_BYTES;
            packets[to] = Packets.SYNC;
            for (int i = 0; i < PACKET_BYTES - 1; i++) {
                packets[to + 1 + i] = (byte) (twoBytes(scrambled, from + i) >> (8 - SKEW));
            }
        }
    }

    private static int slot(int packet) {
        return HEADER_BITS + packet * SLOT_BITS;
    }

    private static int remainder(byte[] frame, int field) {
        return field == 0 ? Crc16.of(frame, 0, HEADER_BITS) : Crc16.of(frame, slot(field - 1), SLOT_BITS);
    }

    private static int twoBytes(byte[] scrambled, int at) {
        return ((scrambled[at] ^ SCRAMBLER[at]) & 0xFF) << 8 | (scrambled[at + 1] ^ SCRAMBLER[at + 1]) & 0xFF;
    }

    /** Writes a field over zeros. */
    private static void put(byte[] frame, int firstBit, int width, int value) {
        for (int i = 0; i < width; i++) {
            int bit = firstBit + i;
            frame[bit >> 3] |= (byte) ((value >> (width - 1 - i) & 1) << (~bit & 7));
        }
    }
}
