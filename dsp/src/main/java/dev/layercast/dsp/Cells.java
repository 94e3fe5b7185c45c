package dev.layercast.dsp;

import java.util.Arrays;

/** A row of complex values, such as the carriers of one symbol, padded with room for whole vectors. */
public final class Cells {
    /** Floats in the widest vector that a kernel uses. */
    public static final int LANES = 16;

    public final float[] re;
    public final float[] im;

    public Cells(int count) {
        re = new float[padded(count)];
        im = new float[padded(count)];
    }

    /** The length of the arrays for so many cells. */
    public static int padded(int count) {
        return (count + LANES - 1) / LANES * LANES;
    }

    public float power(int i) {
        return re[i] * re[i] + im[i] * im[i];
    }

    public void copyFrom(Cells other, int count) {
        System.arraycopy(other.re, 0, re, 0, count);
        System.arraycopy(other.im, 0, im, 0, count);
    }

    public void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }
}
