package dev.layercast.dsp.samples;

import dev.layercast.dsp.Cells;

/** The loops of {@link SamplePasses}; the plain version, which also finishes what does not fill a vector. */
class SampleKernel {
    static final int HALF_STEP = 0x8000;
    static final int UPPER_HALF = 0xFFFF0000;

    void scale(float[] from, int fromAt, int count, float factor, float[] to, int toAt) {
        scaleFrom(0, from, fromAt, count, factor, to, toAt);
    }

    static void scaleFrom(int first, float[] from, int fromAt, int count, float factor, float[] to, int toAt) {
        for (int i = first; i < count; i++) {
            to[toAt + i] = from[fromAt + i] * factor;
        }
    }

    void weigh(float[] from, int fromAt, int count, float[] weights, float[] to, int toAt) {
        weighFrom(0, from, fromAt, count, weights, to, toAt);
    }

    static void weighFrom(int first, float[] from, int fromAt, int count, float[] weights, float[] to, int toAt) {
        for (int i = first; i < count; i++) {
            to[toAt + i] = from[fromAt + i] * weights[toAt + i];
        }
    }

    void addColumns(float[] values, int at, int count, float[] sums) {
        addColumnsFrom(0, values, at, count, sums);
    }

    static void addColumnsFrom(int first, float[] values, int at, int count, float[] sums) {
        for (int i = first; i < count; i++) {
            sums[i & sums.length - 1] += values[at + i];
        }
    }

    /** {@code offsets} and {@code keeps} hold the values for I and Q in turn, as many as fill a vector. */
    void unmix(float[] iq, int at, int count, float[] offsets, float[] keeps, float across, float[] out) {
        unmixFrom(0, iq, at, count, offsets, keeps, across, out);
    }

    static void unmixFrom(
            int first, float[] iq, int at, int count, float[] offsets, float[] keeps, float across, float[] out) {
        for (int i = first; i < count; i += 2) {
            float re = iq[at + i] - offsets[0];
            float im = iq[at + i + 1] - offsets[1];
            out[i] = keeps[0] * re - across * im;
            out[i + 1] = keeps[1] * im - across * re;
        }
    }

    void pack(Cells cells, int[] packed) {
        packFrom(0, cells, packed);
    }

    static void packFrom(int first, Cells cells, int[] packed) {
        for (int k = first; k < packed.length; k++) {
            packed[k] = SamplePasses.pack(cells.re[k], cells.im[k]);
        }
    }
}
