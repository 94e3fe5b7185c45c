package dev.layercast.dsp.bits;

/** The pseudo-random binary sequence of 1 + x^14 + x^15. */
public final class Prbs {
    /** Stages 1 to 15, stage 1 highest. */
    private static final int PRESET = 0b100101010000000;

    private Prbs() {}

    /** The start of the energy dispersal sequence, 03 F6 08 34 and so on, in a new array. */
    public static byte[] dispersal(int bytes) {
        byte[] sequence = new byte[bytes];
        int stages = PRESET;
        for (int bit = 0; bit < 8 * bytes; bit++) {
            int out = (stages ^ stages >> 1) & 1;
            stages = stages >> 1 | out << 14;
            sequence[bit >> 3] |= (byte) (out << (~bit & 7));
        }
        return sequence;
    }
}
