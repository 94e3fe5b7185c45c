package dev.layercast.dsp.bits;

/** The CRC of x^16 + x^12 + x^5 + 1, preset to all ones, with no reflection and no final inversion. */
public final class Crc16 {
    private static final int POLYNOMIAL = 0x1021;

    /** What a byte leaves in a cleared register, and what it leaves when a zero byte follows it. */
    private static final char[] LAST_BYTE = table(8);

    private static final char[] BYTE_BEFORE_LAST = table(16);

    private Crc16() {}

    /** The CRC of a run of bits, which need not start or end on a byte. A run that ends in its own CRC gives 0. */
    public static int of(byte[] data, int firstBit, int bitCount) {
        int end = firstBit + bitCount;
        int crc = 0xFFFF;
        int bit = firstBit;
        for (; bit < end && (bit & 7) != 0; bit++) {
            crc = shift(crc, data[bit >> 3] >> (~bit & 7));
        }
        for (; bit + 16 <= end; bit += 16) {
            crc = BYTE_BEFORE_LAST[(crc >> 8 ^ data[bit >> 3]) & 0xFF] ^ LAST_BYTE[(crc ^ data[(bit >> 3) + 1]) & 0xFF];
        }
        for (; bit < end; bit++) {
            crc = shift(crc, data[bit >> 3] >> (~bit & 7));
        }
        return crc;
    }

    /** Takes in the lowest bit of {@code input}. */
    private static int shift(int crc, int input) {
        return (crc << 1 ^ -((crc >> 15 ^ input) & 1) & POLYNOMIAL) & 0xFFFF;
    }

    private static char[] table(int shifts) {
        char[] table = new char[256];
        for (int value = 0; value < table.length; value++) {
            int crc = value << 8;
            for (int i = 0; i < shifts; i++) {
                crc = shift(crc, 0);
            }
            table[value] = (char) crc;
        }
        return table;
    }
}
