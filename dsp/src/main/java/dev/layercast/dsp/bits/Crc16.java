package dev.layercast.dsp.bits;

/** The CRC of x^16 + x^12 + x^5 + 1, preset to all ones, with no reflection and no final inversion. */
public final class Crc16 {
    private static final int POLYNOMIAL = 0x1021;

    /** Bytes that are taken in at once. Only the first two wait for the register. */
    private static final int STEP = 6;

    /** At {@code 256 n + b}: what byte b leaves in a cleared register when n zero bytes follow it. */
    private static final char[] TABLE = table();

    private Crc16() {}

    /** The CRC of a run of bits, which need not start or end on a byte. A run that ends in its own CRC gives 0. */
    public static int of(byte[] data, int firstBit, int bitCount) {
        int end = firstBit + bitCount;
        int crc = 0xFFFF;
        int bit = firstBit;
        for (; bit < end && (bit & 7) != 0; bit++) {
            crc = shift(crc, data[bit >> 3] >> (~bit & 7));
        }
        int at = bit >> 3;
        for (; at + STEP <= end >> 3; at += STEP) {
            int later = (TABLE[3 << 8 | data[at + 2] & 0xFF] ^ TABLE[2 << 8 | data[at + 3] & 0xFF])
                    ^ (TABLE[1 << 8 | data[at + 4] & 0xFF] ^ TABLE[data[at + 5] & 0xFF]);
            crc = later ^ TABLE[5 << 8 | (crc >> 8 ^ data[at]) & 0xFF] ^ TABLE[4 << 8 | (crc ^ data[at + 1]) & 0xFF];
        }
        for (; at < end >> 3; at++) {
            crc = crc << 8 & 0xFFFF ^ TABLE[(crc >> 8 ^ data[at]) & 0xFF];
        }
        for (bit = Math.max(bit, 8 * at); bit < end; bit++) {
            crc = shift(crc, data[bit >> 3] >> (~bit & 7));
        }
        return crc;
    }

    /** Takes in the lowest bit of {@code input}. */
    private static int shift(int crc, int input) {
        return (crc << 1 ^ -((crc >> 15 ^ input) & 1) & POLYNOMIAL) & 0xFFFF;
    }

    private static char[] table() {
        char[] table = new char[256 * STEP];
        for (int at = 0; at < table.length; at++) {
            int crc = at < 256 ? at << 8 : table[at - 256];
            for (int i = 0; i < Byte.SIZE; i++) {
                crc = shift(crc, 0);
            }
            table[at] = (char) crc;
        }
        return table;
    }
}
