package dev.layercast.receiver.grid;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.samples.SamplePasses;

/** Complex values in one int each, as the upper halves of two floats. The rounding stays 50 dB below each value. */
public final class PackedCells {
    private static final int UPPER_HALF = 0xFFFF0000;

    private PackedCells() {}

    public static int pack(float re, float im) {
        return SamplePasses.pack(re, im);
    }

    public static float re(int packed) {
        return Float.intBitsToFloat(packed & UPPER_HALF);
    }

    public static float im(int packed) {
        return Float.intBitsToFloat(packed << 16);
    }

    public static void unpack(int[] packed, Cells cells) {
        for (int k = 0; k < packed.length; k++) {
            cells.re[k] = re(packed[k]);
            cells.im[k] = im(packed[k]);
        }
    }
}
